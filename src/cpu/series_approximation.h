#pragma once

#include <array>

#include "cpu/stepper.h"

namespace mandelscope {

/// Series approximation (K. I. Martin): zₙ as a short Taylor series in the pixel's position, which lets all
/// pixels within a circle start at iteration n.
///
/// The usual method iterates the coefficients. We iterate sixteen probe points instead, so that they can use
/// BLA steps and rebasing like any pixel. Fifteen lie on the circle, and their Fourier transform gives the
/// coefficients. The last lies in the middle, and shows when the terms that are left out begin to matter.
/// Formulas with folds have no such series, so theirs stays at n = 0.
class SeriesApproximation {
 public:
  static constexpr std::size_t kTerms = 15;

  /// For every pixel, at n = 0.
  SeriesApproximation(const Picture& picture, const Reference& reference);
  /// For a rectangle within the parent's circle, at the last n for which the series is accurate there.
  SeriesApproximation(const SeriesApproximation& parent, Rect area, const Picture& picture,
                      const Stepper& stepper, const Job& job);

  /// Starts the cohort at iteration n. Its lanes need only their p, as lay_out gives it.
  void seed(Cohort& cohort) const;

  /// The work that it spares each pixel beyond what its parent does, in single iterations.
  [[nodiscard]] std::int64_t gain() const { return gain_; }

 private:
  TrackPosition position_;
  Complex centre_;
  double radius_ = 1;
  std::array<Complex, kTerms> coefficients_{};
  std::size_t terms_ = 2;
  std::int64_t gain_ = 0;
};

}  // namespace mandelscope
