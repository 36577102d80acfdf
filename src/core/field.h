#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/geometry.h"

namespace mandelscope {

// Counts that are no escape counts.
inline constexpr std::int64_t kBounded = -1;   ///< Did not escape within the limit.
inline constexpr std::int64_t kPending = -2;   ///< Waits for an engine.
inline constexpr std::int64_t kUnwanted = -3;  ///< Engines leave it alone.

/// Points away from the set, in the picture's pixels and axes. Its length is |z| ln|z| / |dz/dpixel|;
/// the true distance to the set lies between half and twice that.
struct Distance {
  float x = 0;
  float y = 0;
};

/// What iteration found for a rectangle of a picture, row by row from the top.
struct Field {
  Field() = default;
  explicit Field(Rect covered, bool with_distances = false) { reset(covered, with_distances); }

  /// Makes every pixel pending, in the memory that the field already has.
  void reset(Rect covered, bool with_distances = false) {
    area = covered;
    const auto pixels = static_cast<std::size_t>(area.size().area());
    counts.assign(pixels, kPending);
    fractions.resize(pixels);
    distances.resize(with_distances ? pixels : 0);
  }

  [[nodiscard]] bool has_distances() const { return !distances.empty(); }
  /// Where the picture's pixel (x, y) is kept.
  [[nodiscard]] std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y - area.y) * area.width + (x - area.x);
  }

  Rect area;
  std::vector<std::int64_t> counts;
  /// For escaped pixels: 2 − log2(ln|z| / ln R), with the z one step after the escape and ln|z| at least
  /// 2^-10. Count plus fraction is smooth. It lies within 0 to 1, give or take more for a small radius R.
  std::vector<float> fractions;
  /// For escaped pixels. Engines estimate distances only when this is not empty.
  std::vector<Distance> distances;
};

}  // namespace mandelscope
