#include "render/video_ffmpeg.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>
#include <system_error>
#include <utility>

namespace mandelscope {
namespace {

/// Returns an error number, or 0.
int spawn_ffmpeg(std::vector<std::string> words, int input, const std::filesystem::path& log,
                 pid_t& process) {
  words.insert(words.begin(), {"ffmpeg", "-nostdin", "-loglevel", "error", "-y"});
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
  // In a group of its own it does not hear Ctrl+C, so that is not mistaken for its failure.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  sigset_t none_blocked;
  sigemptyset(&none_blocked);
  posix_spawnattr_setsigmask(&attributes, &none_blocked);
  const int error = posix_spawnp(&process, "ffmpeg", &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

}  // namespace

Ffmpeg::Ffmpeg(const std::vector<std::string>& arguments, std::filesystem::path log) : log_(std::move(log)) {
  // Unlike a pipe, a socket can be written without the risk of SIGPIPE.
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start ffmpeg");
  }
  const int error = spawn_ffmpeg(arguments, ends[0], log_, process_);
  close(ends[0]);
  input_ = ends[1];
  if (error == 0) return;
  close(input_);
  throw std::runtime_error(
      fmt::format("cannot start ffmpeg ({}): install it, or give a folder as the output for PNG frames",
                  std::generic_category().message(error)));
}

Ffmpeg::~Ffmpeg() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  wait_for_exit();
}

void Ffmpeg::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(input_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) fail(wait_for_exit());
    if (sent > 0) bytes.remove_prefix(sent);
  }
}

void Ffmpeg::finish() {
  if (const int status = wait_for_exit(); status != 0) fail(status);
}

std::string Ffmpeg::file_argument(const std::filesystem::path& path) {
  return "file:" + std::filesystem::absolute(path).string();
}

int Ffmpeg::wait_for_exit() {
  close(input_);
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
  process_ = 0;
  return status;
}

void Ffmpeg::fail(int status) const {
  std::string cause = WIFSIGNALED(status) ? fmt::format("signal {}", WTERMSIG(status))
                                          : fmt::format("exit status {}", WEXITSTATUS(status));
  // The first error is the cause; the rest follow from it.
  std::ifstream log(log_);
  if (std::string line; std::getline(log, line) && !line.empty()) cause = line;
  throw std::runtime_error(fmt::format(
      "ffmpeg failed ({}): mend that and repeat the command, or give a folder as the output for PNG frames",
      cause));
}

}  // namespace mandelscope
