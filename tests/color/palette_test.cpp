#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "color/gradient.h"
#include "color/palettes.h"
#include "core/error.h"

namespace mandelscope {
namespace {

Palette black_and_white(Blend blend) {
  return {.stops = {{0.25, Rgb::hex(0)}, {0.75, Rgb::hex(0xffffff)}}, .blend = blend};
}

TEST(Oklab, MatchesPublishedValuesAndReturns) {
  const Oklab red = to_oklab({1, 0, 0});
  EXPECT_NEAR(red.lightness, 0.62796, 1e-4);
  EXPECT_NEAR(red.a, 0.22486, 1e-4);
  EXPECT_NEAR(red.b, 0.12585, 1e-4);
  for (std::uint32_t value = 0; value <= 0xffffff; value += 9973) {
    ASSERT_EQ(to_rgb(from_oklab(to_oklab(to_color(Rgb::hex(value))))), Rgb::hex(value));
  }
}

TEST(Gradient, BlendsInThePalettesSpaceAndAroundTheRing) {
  for (const double middle : {0.5, 0.0, 1.0, -2.5}) {
    EXPECT_EQ(color_at(black_and_white(Blend::kSrgb), middle), Rgb::hex(0x808080));
    EXPECT_EQ(color_at(black_and_white(Blend::kOklab), middle),
              Rgb::hex(0x636363));  // Lightness ½ is light ⅛.
  }
}

TEST(Gradient, TwoStopsAtOnePositionMakeAHardEdge) {
  const Rgb red = Rgb::hex(0xff0000);
  const Rgb blue = Rgb::hex(0x0000ff);
  for (const auto& blend : kBlends) {
    const Palette flag{.stops = {{0, red}, {0.5, red}, {0.5, blue}, {1, blue}}, .blend = blend.value};
    const std::vector<Color> colors = sample_palette(flag, 100);
    for (int step = 0; step < 100; ++step) ASSERT_EQ(to_rgb(colors[step]), step < 50 ? red : blue) << step;
  }
}

TEST(Gradient, OneStopColoursTheWholeRing) {
  for (const auto& blend : kBlends) {
    EXPECT_EQ(color_at({.stops = {{0.3, Rgb::hex(0x336699)}}, .blend = blend.value}, 0.1),
              Rgb::hex(0x336699));
  }
}

TEST(BuiltinPalettes, AreValidAndPassThroughTheirStops) {
  EXPECT_GE(builtin_palettes().size(), 10);
  EXPECT_EQ(builtin_palettes().front(), Coloring{}.palette);
  for (const Palette& palette : builtin_palettes()) {
    EXPECT_NO_THROW(check_coloring({.palette = palette})) << palette.name;
    EXPECT_GE(palette.stops.size(), 2) << palette.name;
    for (const Stop& stop : palette.stops)
      EXPECT_EQ(color_at(palette, stop.position), stop.color) << palette.name;
  }
  const auto names = palette_names();
  EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size());
}

TEST(BuiltinPalettes, ColorblindKeepsItsColoursWithoutTheRedGreenAxis) {
  Coloring coloring;
  ASSERT_TRUE(use_named_palette(coloring, "colorblind"));
  const std::vector<Color> colors = sample_palette(coloring.palette, 10);
  for (int i = 0; i < 10; ++i) {
    for (int j = 0; j < i; ++j) {
      const Oklab one = to_oklab(colors[i]);
      const Oklab other = to_oklab(colors[j]);
      EXPECT_GT(std::hypot(one.lightness - other.lightness, one.b - other.b), 0.08) << i << " and " << j;
    }
  }
}

TEST(NamedPalettes, AGradientLeavesAClassicModeAndAnUnknownNameChangesNothing) {
  Coloring coloring{.mode = ColorMode::kEngraving};
  EXPECT_FALSE(use_named_palette(coloring, "smooth"));
  EXPECT_EQ(coloring, Coloring{.mode = ColorMode::kEngraving});
  EXPECT_TRUE(use_named_palette(coloring, "ember"));
  EXPECT_EQ(coloring.mode, ColorMode::kSmooth);
  EXPECT_EQ(coloring.curve, Curve::kEngraving);
}

TEST(CheckColoring, RefusesWhatCannotBeDrawn) {
  EXPECT_THROW(check_coloring({.palette = {}}), InputError);
  EXPECT_THROW(check_coloring({.palette = {.stops = {{0.6, {}}, {0.4, {}}}}}), InputError);
  EXPECT_THROW(check_coloring({.cycle_length = 0}), InputError);
  EXPECT_THROW(check_coloring({.density = std::nan("")}), InputError);
}

}  // namespace
}  // namespace mandelscope
