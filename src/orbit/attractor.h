#pragma once

#include <optional>

#include "orbit/lap.h"

namespace mandelscope {

/// Follows an orbit into its attracting cycle.
///
/// The landmark is the orbit's point nearest to zero, where a cycle's points differ most against their size.
/// It is renewed at doubling intervals, as in Brent's method. Once the orbit comes back near to it, laps are
/// measured, and Newton's method closes them.
template <typename Walker>
class AttractorSearch {
 public:
  using Number = typename Walker::Number;
  using Real = typename Walker::Real;

  AttractorSearch(Walker& walker, double escape_radius, const Job& job)
      : walker_(walker), circle_(escape_radius * escape_radius), job_(job) {}

  /// A lap of the least period, with the walker at its start. Empty if the orbit escapes, or does not settle
  /// within so many iterations. A walker that starts near to a cycle may give its period as a `hint`.
  std::optional<Lap<Number>> run(std::int64_t limit, std::int64_t hint = 0) {
    std::int64_t patience = std::max<std::int64_t>(2 * hint, kFirstPatience);
    bool measures = hint > 0;
    std::int64_t renewed = 0;
    set_landmark();
    for (std::int64_t done = 0, steps = 1; done < limit; ++steps) {
      if (steps % kStepsBetweenStops == 0) job_.throw_if_stopped();
      done += measures ? measured_step() : walker_.step();
      const Real norm = squared_modulus(walker_.z());
      if (!(norm <= circle_)) return std::nullopt;
      if (has_come_back()) {
        const Verdict verdict = measures ? close_lap() : Verdict::kMoved;
        if (verdict == Verdict::kClosed) return lap_;
        if (verdict == Verdict::kMoved) {
          if (!std::exchange(measures, true)) renewed = done;
          set_landmark();
          continue;
        }
      }
      if (done - renewed > patience) {
        patience = 2 * (done - renewed);
        renewed = done;
        measures = false;
        set_landmark();
      } else if (norm < norm_) {
        set_landmark();
      }
    }
    return std::nullopt;
  }

 private:
  enum class Verdict { kOpen, kMoved, kClosed };

  static constexpr std::int64_t kFirstPatience = 8;
  static constexpr std::int64_t kStepsBetweenStops = 1 << 14;
  // Shares of the landmark's modulus.
  static constexpr double kNear = 0x1p-4;
  static constexpr double kLongestJump = 0x1p-3;
  /// Times 1 − |multiplier|², which the distance to the edge needs to that precision.
  static constexpr double kClosed = 0x1p-10;

  void set_landmark() {
    landmark_ = walker_.z();
    norm_ = squared_modulus(landmark_);
    phase_ = walker_.phase();
    lap_ = {};
  }

  /// The margin is the image of a disc round the landmark, so no BLA step skips the way back into it.
  std::int64_t measured_step() {
    const Number z = walker_.z();
    const auto stride =
        walker_.measured_step(squared_modulus(lap_.multiplier.factor) * norm_ * (kNear * kNear));
    lap_.add(z, stride);
    return stride.length;
  }

  [[nodiscard]] bool has_come_back() const {
    return walker_.phase() == phase_ && squared_modulus(walker_.z() - landmark_) <= norm_ * (kNear * kNear);
  }

  Verdict close_lap() {
    const Real contraction = 1.0 - squared_modulus(lap_.multiplier.factor);
    if (!(contraction > 0.0)) return Verdict::kOpen;
    const Number gap = walker_.z() - landmark_;
    const Number jump = lap_.closing(gap);
    if (!(squared_modulus(jump) <= norm_ * (kLongestJump * kLongestJump))) return Verdict::kOpen;
    walker_.shift(jump - gap);
    const Real tolerance = contraction * kClosed;
    return squared_modulus(jump) <= norm_ * tolerance * tolerance ? Verdict::kClosed : Verdict::kMoved;
  }

  Walker& walker_;
  Real circle_;
  const Job& job_;
  Number landmark_{};
  Real norm_{};
  int phase_ = 0;
  Lap<Number> lap_;
};

}  // namespace mandelscope
