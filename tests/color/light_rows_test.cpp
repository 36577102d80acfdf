#include "color/light_rows.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

namespace mandelscope {
namespace {

/// No whole number of vectors, so that the ends of the loops run too.
constexpr int kRowLength = 23;

std::vector<Color> random_row(unsigned seed, int length = kRowLength) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<float> channel;
  std::vector<Color> row(length);
  for (Color& color : row) color = {channel(random), channel(random), channel(random)};
  return row;
}

TEST(LightRows, LightIsTheSquareOfColour) {
  const std::vector<Color> colors = random_row(1);
  std::vector<Color> row = colors;
  colors_to_light(row);
  for (int x = 0; x < kRowLength; ++x) EXPECT_FLOAT_EQ(row[x].blue, colors[x].blue * colors[x].blue);
  light_to_colors(row);
  for (int x = 0; x < kRowLength; ++x) EXPECT_FLOAT_EQ(row[x].red, colors[x].red);
}

TEST(LightRows, ScalingSumsAnyNumberOfTaps) {
  const std::vector<Color> source = random_row(2, 60);
  std::vector<std::uint16_t> backwards;
  for (int i = 59; i >= 0; --i) backwards.push_back(i);
  for (int count = 1; count <= 6; ++count) {
    std::vector<int> firsts(kRowLength);
    std::vector<float> weights;
    for (int x = 0; x < kRowLength; ++x) firsts[x] = 2 * x;
    for (const Color& color : random_row(3, kRowLength * count)) weights.push_back(color.red);
    std::vector<Color> plain(kRowLength);
    std::vector<Color> indexed(kRowLength);
    scale_row(source.data(), {count, firsts.data(), weights.data()}, plain);
    scale_indexed_row(source.data(), backwards.data(), {count, firsts.data(), weights.data()}, indexed);
    for (int x = 0; x < kRowLength; ++x) {
      double forward_sum = 0;
      double backward_sum = 0;
      for (int tap = 0; tap < count; ++tap) {
        forward_sum += source[2 * x + tap].green * weights[x * count + tap];
        backward_sum += source[59 - 2 * x - tap].blue * weights[x * count + tap];
      }
      EXPECT_NEAR(plain[x].green, forward_sum, 1e-5) << count << " taps";
      EXPECT_NEAR(indexed[x].blue, backward_sum, 1e-5) << count << " taps";
    }
  }
}

TEST(LightRows, RowsAreSummedAndFaded) {
  const std::vector<Color> a = random_row(4);
  const std::vector<Color> b = random_row(5);
  const std::vector<Color> shares = random_row(6);
  std::vector<Color> sum(kRowLength);
  sum_weighted_rows(std::vector<WeightedRow>{{a.data(), 0.25F}, {b.data(), 0.75F}}, sum);
  std::vector<Color> faded = a;
  fade_row(b.data(), shares.data(), 0.5F, faded);
  for (int x = 0; x < kRowLength; ++x) {
    EXPECT_NEAR(sum[x].red, mix(a[x], b[x], 0.75F).red, 1e-6);
    EXPECT_NEAR(faded[x].green, mix(a[x], b[x], shares[x].green / 2).green, 1e-6);
  }
}

}  // namespace
}  // namespace mandelscope
