#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/channels.h"
#include "core/palette.h"

namespace mandelscope {

enum class ColorMode {
  kSmooth,
  kBanded,
  kHistogram,
  kDistance,
  // These show a Pattern, mixed with the smooth mode.
  kStripes,
  kTrap,
  kAngle,
  // The classic palettes are formulas of the count. They read no palette, curve, density, offset or interior.
  kSilhouette,
  kCountGrey,
  kCountRed,
  kSixtyFour,
  kFuzzy,
  kRainbow,
  kEngraving,
};

/// How the smooth and banded modes turn a count into a position on the palette.
enum class Curve { kFitted, kLinear, kSquareRoot, kLogarithmic, kEngraving, kFractint };

/// The Fractint curve divides a turn of the palette into this many colours, and numbers them from 0.
inline constexpr int kFractintColors = 256;

/// How the Fractint curve squeezes all counts up to the limit into one turn of the palette.
struct Logmap {
  /// 0: it does not. 1: by a logarithm. Above 1: the same, from this count on. −1: by a logarithm that leaves
  /// colours out. Below −1: by a square root, from minus this count on.
  std::int64_t value = 0;
  std::int64_t release = 2004;  ///< Of Fractint, times 100. Its rule changed after 1920 and with 2002.

  friend bool operator==(const Logmap&, const Logmap&) = default;
};

/// Lighting that makes the counts look like a landscape.
struct Relief {
  bool enabled = false;
  double strength = 0.6;  ///< From 0 to 1.
  double angle = 135;     ///< Where the light comes from, in degrees anticlockwise from the picture's right.

  friend bool operator==(const Relief&, const Relief&) = default;
};

enum class TrapShape { kPoint, kCross, kRing };

/// A shape in the plane of z, which glows where an orbit passes near to it.
struct Trap {
  TrapShape shape = TrapShape::kCross;
  double re = 0;
  double im = 0;
  double size = 0.5;  ///< The radius of a ring, or of a point's glow.

  friend bool operator==(const Trap&, const Trap&) = default;
};

enum class AngleStyle { kLines, kCells, kWheel };

enum class InteriorMode { kFlat, kPeriod, kDistance };

/// How counts become colours. The position on the palette is `density · curve(count) + offset`, in turns.
struct Coloring {
  ColorMode mode = ColorMode::kSmooth;
  Palette palette = default_palette();
  Curve curve = Curve::kFitted;
  /// For the linear, square root and logarithmic curves: one turn takes this much of n, √n or ln n, whatever
  /// the picture shows. Empty: one turn spans the picture's range of counts.
  std::optional<double> cycle_length{};
  double density = 1;
  double offset = 0;
  double cycling = 0;  ///< Turns a second that the window and videos add to the offset.
  Rgb interior{};
  Relief relief{};
  double line_width = 1;  ///< Of the distance mode's filaments, in thousandths of the picture's height.
  /// Levels a count in count-grey and count-red. Empty: fitted to the highest count.
  std::optional<double> count_scale = 1;
  Logmap logmap{};
  double mix = 0.5;  ///< 0 shows the pattern alone, 1 the smooth colouring alone, and 0.5 both in full.
  std::int64_t stripe_density = 5;
  Trap trap{};
  AngleStyle angle_style = AngleStyle::kLines;
  InteriorMode interior_mode = InteriorMode::kFlat;
  /// In the distance mode, colours stop changing beyond about this share of the picture's height. 0: never.
  double distance_reach = 0;

  [[nodiscard]] bool is_classic() const { return mode >= ColorMode::kSilhouette; }
  [[nodiscard]] bool has_pattern() const { return mode >= ColorMode::kStripes && mode <= ColorMode::kAngle; }
  [[nodiscard]] bool colors_interior() const { return interior_mode != InteriorMode::kFlat && !is_classic(); }
  [[nodiscard]] bool uses_curve() const {
    return mode == ColorMode::kSmooth || mode == ColorMode::kBanded || has_pattern();
  }
  [[nodiscard]] bool curve_has_cycle() const {
    return curve == Curve::kLinear || curve == Curve::kSquareRoot || curve == Curve::kLogarithmic;
  }
  [[nodiscard]] bool needs_distances() const { return mode == ColorMode::kDistance || relief.enabled; }
  [[nodiscard]] Channels channels() const;
  friend bool operator==(const Coloring&, const Coloring&) = default;
};

inline constexpr int kMostStripes = 32;

/// Throws InputError, naming the first setting that is out of range.
void check_coloring(const Coloring& coloring);

/// A choice, with its name in files and options and its title in menus.
template <typename Enum>
struct Named {
  Enum value;
  std::string_view name;
  std::string_view title;
};

inline constexpr auto kColorModes = std::to_array<Named<ColorMode>>({
    {ColorMode::kSmooth, "smooth", "Smooth"},
    {ColorMode::kBanded, "banded", "Banded"},
    {ColorMode::kHistogram, "histogram", "Histogram"},
    {ColorMode::kDistance, "distance", "Distance estimate"},
    {ColorMode::kStripes, "stripes", "Stripes"},
    {ColorMode::kTrap, "trap", "Orbit trap"},
    {ColorMode::kAngle, "angle", "Angle"},
    {ColorMode::kSilhouette, "silhouette", "Silhouette"},
    {ColorMode::kCountGrey, "count-grey", "Count in grey"},
    {ColorMode::kCountRed, "count-red", "Count in red"},
    {ColorMode::kSixtyFour, "sixty-four", "Sixty-four colours"},
    {ColorMode::kFuzzy, "fuzzy", "Fuzzy"},
    {ColorMode::kRainbow, "rainbow", "Rainbow"},
    {ColorMode::kEngraving, "engraving", "Engraving"},
});

inline constexpr auto kCurves = std::to_array<Named<Curve>>({
    {Curve::kFitted, "fitted", "Fitted"},
    {Curve::kLinear, "linear", "Linear"},
    {Curve::kSquareRoot, "sqrt", "Square root"},
    {Curve::kLogarithmic, "log", "Logarithmic"},
    {Curve::kEngraving, "engraving", "Engraving"},
    {Curve::kFractint, "fractint", "Fractint"},
});

inline constexpr auto kTrapShapes = std::to_array<Named<TrapShape>>({
    {TrapShape::kPoint, "point", "Point"},
    {TrapShape::kCross, "cross", "Cross"},
    {TrapShape::kRing, "ring", "Ring"},
});

inline constexpr auto kAngleStyles = std::to_array<Named<AngleStyle>>({
    {AngleStyle::kLines, "lines", "Field lines"},
    {AngleStyle::kCells, "cells", "Binary cells"},
    {AngleStyle::kWheel, "wheel", "Colour wheel"},
});

inline constexpr auto kInteriorModes = std::to_array<Named<InteriorMode>>({
    {InteriorMode::kFlat, "flat", "One colour"},
    {InteriorMode::kPeriod, "period", "By period"},
    {InteriorMode::kDistance, "distance", "By distance to the edge"},
});

inline constexpr auto kBlends = std::to_array<Named<Blend>>({
    {Blend::kOklab, "oklab", "Oklab"},
    {Blend::kSrgb, "srgb", "sRGB"},
    {Blend::kSpline, "spline", "Oklab spline"},
});

template <typename Enum, std::size_t kCount>
std::optional<Enum> value_named(const std::array<Named<Enum>, kCount>& choices, std::string_view name) {
  const auto found = std::ranges::find(choices, name, &Named<Enum>::name);
  return found == choices.end() ? std::nullopt : std::optional(found->value);
}

template <typename Enum, std::size_t kCount>
const Named<Enum>& entry_for(const std::array<Named<Enum>, kCount>& choices, Enum value) {
  return *std::ranges::find(choices, value, &Named<Enum>::value);
}

}  // namespace mandelscope
