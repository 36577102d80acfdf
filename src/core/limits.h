#pragma once

#include <cstdint>

#include "core/scene.h"

namespace mandelscope {

inline constexpr int kMaxZoomExponent = 1'000'000;
/// Below 2^53, so that SIMD lanes can count in doubles.
inline constexpr std::int64_t kMaxIterations = 1'000'000'000'000'000;
/// These keep the step that escapes within a float's range.
inline constexpr double kMaxEscapeRadius = 1e9;
inline constexpr double kMaxCoordinate = 1e6;
/// A pixel's two sides then differ by 1e12, which leaves a double just enough bits for the shorter.
inline constexpr double kMaxStretch = 1e6;

Decimal min_zoom();
Decimal max_zoom();

// These throw InputError, naming the first value that is out of range.
void check_formula_length(std::int64_t steps);
void check_formula(const Formula& formula);
void check_limits(const View& view, const Fractal& fractal);
void check_scene(const Scene& scene);

}  // namespace mandelscope
