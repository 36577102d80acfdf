#include "color/antialias.h"

#include <gmock/gmock.h>

#include <cmath>

namespace mandelscope {
namespace {

TEST(Antialias, AveragesInLinearLight) {
  LightAverage average;
  average.add({0, 0.3F, 1});
  average.add({1, 0.3F, 1});
  EXPECT_EQ(to_rgb(average.mean()).red, 188);
  EXPECT_NEAR(average.mean().green, 0.3, 1e-5);
}

TEST(Antialias, SamplesCoverThePixelEvenly) {
  for (int side = 1; side <= kMaxSamplesPerSide; ++side) {
    std::vector<Vec2> samples = extra_sample_offsets(side);
    samples.emplace_back();
    ASSERT_EQ(samples.size(), side * side);
    for (std::size_t i = 0; i < samples.size(); ++i) {
      ASSERT_LE(std::max(std::abs(samples[i].x), std::abs(samples[i].y)), 0.5);
      for (std::size_t j = 0; j < i; ++j) {
        ASSERT_GT(std::hypot(samples[i].x - samples[j].x, samples[i].y - samples[j].y), 0.7 / side) << side;
      }
    }
  }
}

TEST(Antialias, RefinesOnlyWhereNeighboursDiffer) {
  std::vector<Color> colors(6 * 4);
  for (std::size_t i = 0; i < colors.size(); ++i) colors[i].green = static_cast<float>(i % 6) / 255;
  EXPECT_THAT(pixels_to_refine(colors, {6, 4}), testing::IsEmpty());
  colors[6 + 5].blue = 0.5;
  EXPECT_THAT(pixels_to_refine(colors, {6, 4}), testing::ElementsAre(4, 5, 10, 11, 16, 17));
}

}  // namespace
}  // namespace mandelscope
