#pragma once

#include <gtest/gtest.h>

#include <array>

#include "support/exact_looks.h"
#include "support/formula_checks.h"

// What both engines must do with patterns and cycles.

namespace mandelscope {

inline constexpr auto kSamplePatterns = std::to_array<Pattern>({
    {.kind = PatternKind::kStripes, .stripes = 5},
    {.kind = PatternKind::kPointTrap, .trap_centre = {-0.4, 0.3}, .trap_size = 0.8},
    {.kind = PatternKind::kCrossTrap, .trap_centre = {0.1, -0.2}, .trap_size = 0.5},
    {.kind = PatternKind::kRingTrap, .trap_size = 1},
    {.kind = PatternKind::kFieldLines},
    {.kind = PatternKind::kCells},
    {.kind = PatternKind::kLastAngle},
});

/// Judges random pixels whose exact count and value hold still within 1/1000 pixel, and returns how many
/// there were.
inline int expect_exact_pattern(const Request& request, const Field& field, int samples, double tolerance) {
  const Pattern& pattern = field.channels.pattern();
  SCOPED_TRACE(options_of(request) + ", pattern " + std::to_string(static_cast<int>(pattern.kind)));
  std::mt19937 random = seeded_random();
  int judged = 0;
  for (int i = 0; i < samples; ++i) {
    const int x = static_cast<int>(random() % request.size.width);
    const int y = static_cast<int>(random() % request.size.height);
    const Vec2 position{x + 0.5, y + 0.5};
    const std::optional<double> exact = exact_pattern(request, position, pattern);
    const auto holds_still = [&](Vec2 shift) {
      return exact_escape(request, position + shift).count == exact_escape(request, position).count &&
             std::abs(exact_pattern(request, position + shift, pattern).value_or(9) - *exact) < 0.01;
    };
    if (!exact || !holds_still({1e-3, 0}) || !holds_still({0, 1e-3})) continue;
    EXPECT_NEAR(field.patterns[field.index(x, y)], *exact, tolerance) << x << ", " << y;
    ++judged;
  }
  return judged;
}

/// Each pattern in z² + c, its Julia sets and other formulas, directly and by perturbation.
inline void expect_exact_patterns(Engine& engine, std::initializer_list<double> log10_zooms,
                                  double tolerance) {
  constexpr Size kSize{70, 40};
  constexpr int kSamples = 6;
  const Fractal julia{.kind = FractalKind::kJulia, .julia = {Decimal("-0.12"), Decimal("0.74")}};
  std::mt19937 random = seeded_random();
  for (const double depth : log10_zooms) {
    const std::array requests{random_boundary_request({}, depth, kSize, random),
                              random_boundary_request(julia, depth, kSize, random),
                              random_formula_request(std::min(depth, 30.0), kSize, random)};
    for (const Pattern& pattern : kSamplePatterns) {
      int judged = 0;
      for (const Request& request : requests) {
        Field field(Rect::of(kSize), Channels(pattern));
        engine.render(request, field, {});
        judged += expect_exact_pattern(request, field, kSamples, tolerance);
      }
      EXPECT_GE(judged, kSamples / 2) << depth;
    }
  }
}

/// Judges random pixels that have settled by the request's limit, and lie 1/20 pixel or more from the edge.
/// Periods are exact.
inline void expect_exact_cycles(Engine& engine, const Request& request, int least_judged) {
  SCOPED_TRACE(options_of(request));
  Field field(Rect::of(request.size), {Channel::kCycles});
  engine.render(request, field, {});
  std::mt19937 random = seeded_random();
  int judged = 0;
  for (int i = 0; i < 5000 && judged < least_judged; ++i) {
    const int x = static_cast<int>(random() % request.size.width);
    const int y = static_cast<int>(random() % request.size.height);
    if (field.counts[field.index(x, y)] != kBounded) continue;
    const std::optional<ExactCycle> exact = exact_cycle(request, {x + 0.5, y + 0.5});
    if (!exact || exact->pixels < 0.05) continue;
    const Cycle& cycle = field.cycles[field.index(x, y)];
    EXPECT_EQ(cycle.period, exact->period) << x << ", " << y;
    EXPECT_NEAR(std::hypot(cycle.distance.x, cycle.distance.y) / exact->pixels, 1, 0.02) << x << ", " << y;
    ++judged;
  }
  EXPECT_EQ(judged, least_judged);
}

}  // namespace mandelscope
