#include "color/gradient.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace mandelscope {
namespace {

/// A stop, in the coordinates in which it is blended.
struct Knot {
  double position = 0;
  std::array<double, 3> value{};
};

/// The stop with this index on the ring unrolled in both directions.
Knot knot_of(const Palette& palette, std::ptrdiff_t index) {
  const auto count = std::ssize(palette.stops);
  const auto wrapped = (index % count + count) % count;
  const auto turns = (index - wrapped) / count;
  const Stop& stop = palette.stops[wrapped];
  const double position = stop.position + static_cast<double>(turns);
  const Color color = to_color(stop.color);
  if (palette.blend == Blend::kSrgb) return {position, {color.red, color.green, color.blue}};
  const Oklab lab = to_oklab(color);
  return {position, {lab.lightness, lab.a, lab.b}};
}

/// The slope at a knot between two chords. Their harmonic mean never lets the curve overshoot a stop.
double monotone_slope(double before, double after) {
  return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

/// The part of the ring between two neighbouring stops.
class Segment {
 public:
  Segment(const Palette& palette, double position) : blend_(palette.blend) {
    const auto next =
        std::ranges::upper_bound(palette.stops, position, {}, &Stop::position) - palette.stops.begin();
    for (int k = 0; k < 4; ++k) knots_[k] = knot_of(palette, next - 2 + k);
  }

  [[nodiscard]] double end() const { return knots_[2].position; }

  [[nodiscard]] Color at(double position) const {
    const double length = end() - knots_[1].position;
    const double t = length > 0 ? (position - knots_[1].position) / length : 0;
    std::array<double, 3> value{};
    for (int channel = 0; channel < 3; ++channel) {
      value[channel] = std::lerp(knots_[1].value[channel], knots_[2].value[channel], t);
      if (blend_ == Blend::kSpline) value[channel] += length * bulge(channel, t);
    }
    if (blend_ != Blend::kSrgb) return from_oklab({value[0], value[1], value[2]});
    return {static_cast<float>(value[0]), static_cast<float>(value[1]), static_cast<float>(value[2])};
  }

 private:
  [[nodiscard]] double chord(int first, int channel) const {
    const double run = knots_[first + 1].position - knots_[first].position;
    return run > 0 ? (knots_[first + 1].value[channel] - knots_[first].value[channel]) / run : 0;
  }

  /// How far a cubic Hermite curve lies from its chord.
  [[nodiscard]] double bulge(int channel, double t) const {
    const double middle = chord(1, channel);
    const double leaving = monotone_slope(chord(0, channel), middle) - middle;
    const double arriving = monotone_slope(middle, chord(2, channel)) - middle;
    return t * (1 - t) * (leaving * (1 - t) - arriving * t);
  }

  Blend blend_;
  std::array<Knot, 4> knots_;
};

}  // namespace

Rgb color_at(const Palette& palette, double position) {
  if (palette.stops.empty()) return {};
  const double wrapped = position - std::floor(position);
  return to_rgb(Segment(palette, wrapped).at(wrapped));
}

std::vector<Color> sample_palette(const Palette& palette, int steps) {
  std::vector<Color> colors(steps + 1);
  if (palette.stops.empty()) return colors;
  Segment segment(palette, 0);
  for (int step = 0; step < steps; ++step) {
    const double position = static_cast<double>(step) / steps;
    if (position >= segment.end()) segment = Segment(palette, position);
    colors[step] = segment.at(position);
  }
  colors.back() = colors.front();
  return colors;
}

}  // namespace mandelscope
