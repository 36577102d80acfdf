#pragma once

#include <atomic>
#include <csignal>
#include <stop_token>
#include <thread>

#include "cli/terminal.h"
#include "core/job.h"

namespace mandelscope {

/// A command's long work: it shows progress, and Ctrl+C, SIGTERM and SIGHUP stop it. Once the work has
/// unwound, the destructor ends the process by that signal, so that a shell's loop ends too. A second signal,
/// or a few seconds, end it regardless.
///
/// Make it before any thread, and before whatever must clean up. The signals are blocked meanwhile, so a
/// child process needs its mask reset.
class ForegroundJob {
 public:
  ForegroundJob();
  ForegroundJob(const ForegroundJob&) = delete;
  ForegroundJob& operator=(const ForegroundJob&) = delete;
  ~ForegroundJob();

  [[nodiscard]] const Job& job() const { return job_; }
  /// Before printing anything else.
  void clear_progress() { progress_.clear(); }

 private:
  void watch();

  ProgressLine progress_;
  std::stop_source stop_;
  Job job_;
  sigset_t watched_{};
  sigset_t old_mask_{};
  std::atomic<int> received_ = 0;
  std::atomic<bool> finished_ = false;
  std::thread watcher_;
};

}  // namespace mandelscope
