#pragma once

#include <array>

#include "cpu/cohort.h"

namespace mandelscope {

/// The start that all pixels within a circle have in common.
///
/// zₙ is a polynomial in the pixel's position, and for long its first terms describe it across the circle.
/// Sixteen probes are iterated in place of the pixels: fifteen on the circle, whose Fourier transform gives
/// those terms, and one in the middle, which shows when they no longer suffice.
class Disc {
 public:
  static constexpr std::size_t kTerms = 15;

  /// Every pixel, before the first step.
  Disc(const Picture& picture, const Reference& reference);
  /// The pixels of a rectangle within the parent, carried on as far as they stay together.
  Disc(const Disc& parent, Rect area, const Picture& picture, const Stepper& stepper, const Job& job);

  /// Sets the z and slope of lanes whose c holds their p.
  void seed(Cohort& cohort) const;

  /// About how many plain steps' worth of work it spares each pixel, over its parent.
  [[nodiscard]] std::int64_t gain() const { return gain_; }

 private:
  Place place_;
  Complex centre_;
  double radius_ = 1;
  std::array<Complex, kTerms> coefficients_{};
  std::size_t terms_ = 2;
  std::int64_t gain_ = 0;
};

}  // namespace mandelscope
