#include <gtest/gtest.h>

#include <functional>
#include <set>

#include "color/colorer.h"
#include "color/palettes.h"
#include "support/plain_field.h"

namespace mandelscope {
namespace {

constexpr Rgb kBlack = Rgb::hex(0);
constexpr Rgb kWhite = Rgb::hex(0xffffff);

Rgb rounded(double red, double green, double blue) {
  const auto level = [](double value) { return static_cast<std::uint8_t>(std::floor(value + 0.5)); };
  return {level(red), level(green), level(blue)};
}

Rgb grey(double level) { return rounded(level, level, level); }

Coloring classic(std::string_view name) {
  // None of these settings may show.
  Coloring coloring{.density = 3, .offset = 0.3, .interior = Rgb::hex(0x123456)};
  EXPECT_TRUE(use_named_palette(coloring, name));
  return coloring;
}

/// Checks the colour of every count from −1 to the limit.
void expect_palette(const Coloring& coloring, int limit, Rgb interior,
                    const std::function<Rgb(int)>& outside) {
  Field field({0, 0, limit + 2, 1});
  for (int n = -1; n <= limit; ++n) field.counts[n + 1] = n;
  std::ranges::fill(field.fractions, 0.7F);
  const auto pixels = Colorer(coloring, measure_counts(field, limit, 2), field.area.size()).picture(field);
  EXPECT_EQ(pixels[0], interior);
  for (int n = 0; n <= limit; ++n) ASSERT_EQ(pixels[n + 1], outside(n)) << "count " << n;
}

TEST(ClassicPalette, Silhouette) {
  expect_palette(classic("silhouette"), 100, kBlack, [](int) { return kWhite; });
}

TEST(ClassicPalette, CountGreyAndRed) {
  expect_palette(classic("count-grey"), 400, kBlack, [](int n) { return grey(std::min(255, n)); });
  Coloring red = classic("count-red");
  red.count_scale = 10;
  expect_palette(red, 400, kBlack, [](int n) { return rounded(std::min(255, 10 * n), 0, 0); });
  red.count_scale.reset();
  expect_palette(red, 85, kBlack, [](int n) { return rounded(3 * n, 0, 0); });
}

TEST(ClassicPalette, SixtyFour) {
  const std::array<int, 4> levels{0, 64, 128, 196};
  expect_palette(classic("sixty-four"), 1000, kBlack,
                 [&](int n) { return rounded(levels[n / 16 % 4], levels[n / 4 % 4], levels[n % 4]); });
}

TEST(ClassicPalette, Fuzzy) {
  for (const int limit : {200, 255, 1000}) {
    expect_palette(classic("fuzzy"), limit, kBlack, [&](int n) { return grey(255.0 * (limit - n) / limit); });
  }
}

TEST(ClassicPalette, Rainbow) {
  std::vector<Rgb> table;
  const auto add_ramp = [&](const std::function<Rgb(double)>& color) {
    for (int step = 0; step < 16; ++step) table.push_back(color(255.0 * step / 16));
  };
  add_ramp([](double up) { return rounded(255 - up, 0, 255); });
  add_ramp([](double up) { return rounded(0, up, 255); });
  add_ramp([](double up) { return rounded(0, 255, 255 - up); });
  add_ramp([](double up) { return rounded(up, 255, 0); });
  add_ramp([](double up) { return rounded(255, 255 - up, 0); });
  expect_palette(classic("rainbow"), 200, table[0],
                 [&](int n) { return table[std::min(79, (200 - n) * 80 / 200)]; });
}

TEST(ClassicPalette, Engraving) {
  const PlainField plain;
  const CountStatistics statistics{.limit = PlainField::kLimit, .escape_radius = PlainField::kRadius};
  std::vector<Color> colors(plain.field.counts.size());
  Colorer(classic("engraving"), statistics, PlainField::kSize).color(plain.field, 0, colors);
  std::set<long> levels;
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const auto n = static_cast<double>(plain.field.counts[i]);
    const double v = 1 - (n - std::log(std::log(plain.last_modulus[i]))) / PlainField::kLimit;
    const double expected = n < 0 ? 1 : 1 - std::exp(-std::exp((v - 0.92) / 0.031));
    ASSERT_NEAR(colors[i].green, expected, 1e-5) << "count " << n;
    levels.insert(std::lround(255 * expected));
  }
  EXPECT_GT(levels.size(), 50);
}

}  // namespace
}  // namespace mandelscope
