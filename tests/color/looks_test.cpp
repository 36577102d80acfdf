#include "color/looks.h"

#include <gtest/gtest.h>

#include <set>

#include "color/colorer.h"
#include "color/random_palette.h"
#include "core/error.h"
#include "support/plain_field.h"

namespace mandelscope {
namespace {

std::vector<Rgb> plain_picture(const Coloring& coloring) {
  const PlainField plain;
  const CountStatistics statistics = measure_counts(plain.field, PlainField::kLimit, PlainField::kRadius);
  return Colorer(coloring, statistics, PlainField::kSize).picture(plain.field);
}

TEST(Looks, AreValidAndEachHasItsOwnPalette) {
  std::set<std::string> palettes;
  for (const FinishedLook& look : looks()) {
    EXPECT_NO_THROW(check_coloring(look.coloring));
    EXPECT_EQ(&find_look(look.name), &look);
    EXPECT_TRUE(palettes.insert(look.coloring.palette.name).second) << look.name;
  }
  EXPECT_THROW(find_look("velvet"), InputError);
}

TEST(Looks, TheMixEndsInTheSmoothColouring) {
  EXPECT_EQ(plain_picture({.mode = ColorMode::kStripes, .mix = 1}), plain_picture({}));
  EXPECT_GT(largest_difference(plain_picture({.mode = ColorMode::kStripes}), plain_picture({})), 50);
}

TEST(Looks, DistanceColoursHoldStillBeyondTheirReach) {
  const auto change_at_the_corner = [](double reach) {
    const std::vector<Rgb> pixels =
        plain_picture({.mode = ColorMode::kDistance, .density = 4, .distance_reach = reach});
    return largest_difference({pixels[0]}, {pixels[12]});
  };
  EXPECT_LE(change_at_the_corner(0.002), 1);
  EXPECT_GT(change_at_the_corner(0), 10);
}

TEST(RandomPalette, RisesOnceFromDarkToLightAndHasColour) {
  std::set<std::pair<long, long>> hues;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    const Palette palette = random_palette(seed);
    ASSERT_NO_THROW(check_coloring({.palette = palette}));
    std::vector<double> lightness;
    for (const Stop& stop : palette.stops) lightness.push_back(to_oklab(to_color(stop.color)).lightness);
    const auto top = std::ranges::max_element(lightness);
    EXPECT_GT(*top - lightness.front(), 0.7);
    EXPECT_TRUE(std::is_sorted(lightness.begin(), top));
    EXPECT_TRUE(std::is_sorted(top, lightness.end(), std::greater()));
    const Oklab middle = to_oklab(to_color(palette.stops[2].color));
    EXPECT_GT(std::hypot(middle.a, middle.b), 0.05) << seed;
    hues.emplace(std::lround(middle.a * 20), std::lround(middle.b * 20));
  }
  EXPECT_GT(hues.size(), 20);
  EXPECT_EQ(random_palette(7), random_palette(7));
}

}  // namespace
}  // namespace mandelscope
