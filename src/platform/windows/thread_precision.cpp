// MinGW's long double, pow, exp and their kin use the x87 unit. Windows starts each thread with that unit
// rounding to 53 bits, and MinGW raises it to 64 only in its own threads, not in oneTBB's. A result's last
// bit would then depend on which thread computed it. So the linker sends the calls that start a thread here.

#include <cfenv>
#include <new>

#include "platform/windows/win32.h"

namespace {

struct ThreadStart {
  LPTHREAD_START_ROUTINE routine;
  void* argument;
};

DWORD WINAPI run_with_full_precision(void* given) {
  const ThreadStart start = *static_cast<ThreadStart*>(given);
  delete static_cast<ThreadStart*>(given);  // Now, since the routine need not return.
  std::fesetenv(FE_PC64_ENV);
  return start.routine(start.argument);
}

}  // namespace

/// lld's __real__beginthreadex would lead back here. CreateThread serves as well, because the C library is a
/// DLL, which hears of every thread.
extern "C" HANDLE __wrap__beginthreadex(SECURITY_ATTRIBUTES* security, DWORD stack_size,
                                        LPTHREAD_START_ROUTINE routine, void* argument, DWORD flags,
                                        DWORD* id) {
  auto* start = new (std::nothrow) ThreadStart{routine, argument};
  if (start == nullptr) return nullptr;
  HANDLE thread = CreateThread(security, stack_size, run_with_full_precision, start, flags, id);
  if (thread == nullptr) delete start;
  return thread;
}
