#pragma once

#include <algorithm>

namespace mandelscope {

/// Chooses the length of slices, so that a draw call is short even if none of its lanes ends early.
/// Drivers reset a GPU that is busy for about two seconds.
class SlicePace {
 public:
  /// llvmpipe silently ends a shader's loops after 65,535 rounds in all.
  static constexpr int kMostRounds = 16384;
  static constexpr int kLeastRounds = 16;

  explicit SlicePace(double target_seconds) : target_seconds_(target_seconds) {}

  [[nodiscard]] int rounds_for(int lanes) const {
    return static_cast<int>(std::clamp<double>(speed_ * target_seconds_ / lanes, kLeastRounds, kMostRounds));
  }

  /// Only lanes that ran to the end of the slice count, so quick pixels never inflate the speed.
  void record(int full_lanes, int rounds, double seconds) {
    const double speed = static_cast<double>(full_lanes) * rounds / std::max(seconds, 1e-4);
    best_speed_ = std::max(best_speed_, speed);
    // Some rounds cost more than others. But a delay may also be another program's, which no slice is short
    // enough to avoid, so the pace slows only so far.
    speed_ = std::max(speed, seconds > target_seconds_ ? std::max(speed_ / 2, best_speed_ / 8) : speed_);
  }

 private:
  double target_seconds_;
  double speed_ = 1e8;  // Rounds of one lane a second.
  double best_speed_ = speed_;
};

}  // namespace mandelscope
