#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "support/exact.h"
#include "support/formulas.h"

// What both engines must do with any formula.

namespace mandelscope {

/// Seeded, so each run is the same. `--gtest_shuffle --gtest_repeat=N` draws other seeds.
inline std::mt19937 seeded_random() {
  return std::mt19937(GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 1);
}

/// A fraction and a distance, against the exact smooth count and its gradient. Returns whether the pixel was
/// far enough from the boundary and from folds to be judged.
inline bool expect_exact_slope(const Request& request, const Field& field, int x, int y) {
  constexpr double kStep = 1e-3;
  const ExactEscape here = exact_escape(request, {x + 0.5, y + 0.5});
  const std::size_t pixel = field.index(x, y);
  if (here.count <= 0 || here.count != field.counts[pixel]) return false;
  const auto fall = [&](double right, double down) {
    const ExactEscape there = exact_escape(request, {x + 0.5 + right * kStep, y + 0.5 + down * kStep});
    return there.count == here.count ? (here.fraction - there.fraction) / kStep : HUGE_VAL;
  };
  const Complex downhill(fall(1, 0), fall(0, 1));
  const Complex uphill(fall(-20, 0), fall(0, -20));
  if (!(std::abs(downhill) < 0.5 && std::abs(downhill + uphill / 20.0) < 0.01 * std::abs(downhill)))
    return false;

  // The smooth count falls by 1/(d ln power) for each pixel along the distance vector d.
  const Formula& formula = request.fractal.formula;
  const Complex expected = 1.0 / (std::conj(downhill) * std::log(formula.step_from(here.count - 1).power));
  const Distance distance = field.distances[pixel];
  EXPECT_NEAR(field.fractions[pixel], here.fraction, 0.01) << x << ", " << y;
  EXPECT_LT(std::abs(Complex(distance.x, distance.y) - expected), 0.05 * std::abs(expected))
      << x << ", " << y;
  return true;
}

/// One random place at each depth.
inline void expect_exact_formulas(Engine& engine, std::initializer_list<double> log10_zooms, Size size) {
  std::mt19937 random = seeded_random();
  int slopes = 0;
  int varied = 0;
  for (const double depth : log10_zooms) {
    const Request request = random_formula_request(depth, size, random);
    SCOPED_TRACE(options_of(request));
    Field field(Rect::of(size), kWithDistances);
    engine.render(request, field, {});
    const Comparison comparison = compare_with_exact(request, field, 24);
    EXPECT_EQ(comparison.wrong, 0);
    EXPECT_GT(comparison.checked, 12);
    for (int x = 2; x < size.width; x += size.width / 3)
      slopes += expect_exact_slope(request, field, x, 3) ? 1 : 0;
    varied += std::ranges::min(field.counts) + 2 < std::ranges::max(field.counts) ? 1 : 0;
  }
  EXPECT_GE(slopes, std::ssize(log10_zooms));
  EXPECT_GE(varied, std::ssize(log10_zooms) * 2 / 3);
}

}  // namespace mandelscope
