#pragma once

#include <optional>

#include "render/live_status.h"

namespace mandelscope::ui {

/// Estimates the rest of a job's present phase from the pace at which it has gone.
class TimeLeft {
 public:
  /// In seconds, with `now` on any steady clock. Empty until there is enough to go by.
  std::optional<double> estimate(const Progress& progress, double now) {
    if (!first_ || progress.phase != first_->phase || progress.share < first_->share) {
      first_ = progress;
      start_ = now;
    }
    const double done = progress.share - first_->share;
    const double elapsed = now - start_;
    if (elapsed < 1 || done <= 0) return std::nullopt;
    return (1 - progress.share) * elapsed / done;
  }

 private:
  std::optional<Progress> first_;
  double start_ = 0;
};

}  // namespace mandelscope::ui
