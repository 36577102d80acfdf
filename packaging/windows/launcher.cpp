// mandelscope.com, which a terminal prefers to mandelscope.exe. Shells do not wait for a window's program, so
// they would miss its exit status. They do wait for this one, which runs the other and passes the status on.

#include <windows.h>

#include <cstdio>
#include <cwchar>

namespace {

void explain_failure(DWORD error) {
  std::fputs("mandelscope: cannot start mandelscope.exe: ", stderr);
  if (error == ERROR_FILE_NOT_FOUND) {
    std::fputs("keep it in one folder with mandelscope.com\n", stderr);
  } else {
    std::fprintf(stderr, "Windows reports error %lu, which `net helpmsg %lu` explains\n", error, error);
  }
}

}  // namespace

int main() {
  constexpr DWORD kLongestPath = 32768;
  static wchar_t program[kLongestPath];
  const DWORD length = GetModuleFileNameW(nullptr, program, kLongestPath);
  std::wmemcpy(program + length - 3, L"exe", 3);

  // The program shares this console and hears Ctrl+C itself.
  SetConsoleCtrlHandler([](DWORD /*event*/) { return TRUE; }, TRUE);

  // Whoever kills this process means the program too.
  HANDLE job = CreateJobObjectW(nullptr, nullptr);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  PROCESS_INFORMATION process{};
  if (CreateProcessW(program, GetCommandLineW(), nullptr, nullptr, TRUE, CREATE_SUSPENDED, nullptr, nullptr,
                     &start, &process) == FALSE) {
    explain_failure(GetLastError());
    return 1;
  }
  AssignProcessToJobObject(job, process.hProcess);
  ResumeThread(process.hThread);
  WaitForSingleObject(process.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(process.hProcess, &status);
  return static_cast<int>(status);
}
