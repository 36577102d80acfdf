#include "cli/foreground_job.h"

#include <pthread.h>
#include <unistd.h>

#include <cstdlib>

namespace mandelscope {
namespace {

constexpr unsigned kSecondsToUnwind = 3;

[[noreturn]] void die_by(int signal) {
  std::signal(signal, SIG_DFL);
  sigset_t only{};
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  std::_Exit(128 + signal);
}

bool is_ignored(int signal) {
  struct sigaction action {};
  return sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

}  // namespace

ForegroundJob::ForegroundJob()
    : job_{stop_.get_token(),
           [this](std::string_view phase, double share) { progress_.show(phase, share); }} {
  sigemptyset(&watched_);
  for (const int signal : {SIGINT, SIGTERM, SIGALRM}) sigaddset(&watched_, signal);
  if (!is_ignored(SIGHUP)) sigaddset(&watched_, SIGHUP);  // As it is under nohup.
  pthread_sigmask(SIG_BLOCK, &watched_, &old_mask_);
  watcher_ = std::thread([this] { watch(); });
}

ForegroundJob::~ForegroundJob() {
  finished_ = true;
  pthread_kill(watcher_.native_handle(), SIGALRM);
  watcher_.join();
  progress_.clear();
  if (received_ != 0) die_by(received_);
  pthread_sigmask(SIG_SETMASK, &old_mask_, nullptr);
}

void ForegroundJob::watch() {
  int signal = 0;
  sigwait(&watched_, &signal);
  if (finished_ && signal == SIGALRM) return;
  received_ = signal;
  stop_.request_stop();
  alarm(kSecondsToUnwind);
  sigwait(&watched_, &signal);
  if (!finished_) die_by(received_);
}

}  // namespace mandelscope
