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

  [[nodiscard]] int rounds_for(int lanes, double seconds) const {
    return static_cast<int>(std::clamp<double>(speed_ * seconds / lanes, kLeastRounds, kMostRounds));
  }

  /// Only lanes that ran to the end of the slice count, so quick pixels never inflate the speed.
  void record(int full_lanes, int rounds, double seconds) {
    speed_ = std::max(speed_, static_cast<double>(full_lanes) * rounds / std::max(seconds, 1e-4));
  }

 private:
  double speed_ = 1e8;  // Rounds of one lane a second.
};

}  // namespace mandelscope
