#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/channels.h"
#include "core/geometry.h"

namespace mandelscope {

// Counts that are no escape counts.
inline constexpr std::int64_t kBounded = -1;   ///< Did not escape within the limit.
inline constexpr std::int64_t kPending = -2;   ///< Waits for an engine.
inline constexpr std::int64_t kUnwanted = -3;  ///< Engines leave it alone.
/// In a survey, stands for kBounded where the orbit only reached the limit and was not shown to stay bounded.
inline constexpr std::int64_t kUndecided = -4;

/// Points away from the set, in the picture's pixels and axes. Its length is |z| ln|z| / |dz/dpixel|;
/// the true distance to the set lies between half and twice that.
struct Distance {
  float x = 0;
  float y = 0;
};

/// The attracting cycle that a bounded orbit falls into.
struct Cycle {
  static constexpr float kUnexamined = -1;

  float period = 0;     ///< Zero if it was not found.
  float slope = 0;      ///< From 0 in the middle of the region of such pixels to 1 at its edge.
  Distance distance{};  ///< From that edge, and pointing away from it.
};

/// What iteration found for a rectangle of a picture, row by row from the top.
struct Field {
  Field() = default;
  explicit Field(Rect covered, Channels wanted = {}) { reset(covered, wanted); }

  /// Calls `visit(channel, values...)` with each channel of these fields, whether they hold it or not. This
  /// is the one list of channels: code that copies, stores or sends pixels goes through it.
  template <typename Visit, typename... Fields>
  static void for_each_channel(const Visit& visit, Fields&... fields) {
    visit(Channel::kCounts, fields.counts...);
    visit(Channel::kFractions, fields.fractions...);
    visit(Channel::kDistances, fields.distances...);
    visit(Channel::kPatterns, fields.patterns...);
    visit(Channel::kCycles, fields.cycles...);
  }

  /// Makes every pixel pending, in the memory that the field already has.
  void reset(Rect covered, Channels wanted = {}) {
    counts.clear();
    resize(covered, wanted);
  }
  /// Keeps the pixels that it has, by index. New ones are pending.
  void resize(Rect covered, Channels wanted) {
    area = covered;
    channels = wanted;
    const auto pixels = static_cast<std::size_t>(area.size().area());
    counts.resize(pixels, kPending);
    for_each_channel([&](Channel channel, auto& values) { values.resize(wanted.has(channel) ? pixels : 0); },
                     *this);
  }

  /// Copies a run of pixels from a field that has at least this one's channels.
  void copy(std::size_t target, const Field& from, std::size_t source, std::size_t length = 1) {
    const auto copy_run = [&](Channel channel, auto& own, const auto& theirs) {
      if (channels.has(channel)) std::copy_n(&theirs[source], length, &own[target]);
    };
    for_each_channel(copy_run, *this, from);
  }
  /// For a pixel that came from a picture of another scale or rotation, whose axes point these ways here.
  void turn(std::size_t pixel, Vec2 x_axis, Vec2 y_axis) {
    const auto turned = [&](Distance distance) {
      const Vec2 away = x_axis * distance.x + y_axis * distance.y;
      return Distance{static_cast<float>(away.x), static_cast<float>(away.y)};
    };
    if (has_distances()) distances[pixel] = turned(distances[pixel]);
    if (channels.has(Channel::kCycles)) cycles[pixel].distance = turned(cycles[pixel].distance);
  }

  [[nodiscard]] bool has_distances() const { return channels.has(Channel::kDistances); }
  /// Where the picture's pixel (x, y) is kept.
  [[nodiscard]] std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y - area.y) * area.width + (x - area.x);
  }

  Rect area;
  Channels channels;
  std::vector<std::int64_t> counts;
  /// For escaped pixels: 2 − log2(ln|z| / ln R), with the z one step after the escape and ln|z| at least
  /// 2^-10. Count plus fraction is smooth. It lies within 0 to 1, give or take more for a small radius R.
  /// Other formulas have 1 − log_p(ln|z| / ln R), with the first z outside and the power p that led to it.
  std::vector<float> fractions;
  /// For escaped pixels.
  std::vector<Distance> distances;
  /// For escaped pixels: the value of `channels.pattern()`.
  std::vector<float> patterns;
  /// For bounded pixels.
  std::vector<Cycle> cycles;
};

}  // namespace mandelscope
