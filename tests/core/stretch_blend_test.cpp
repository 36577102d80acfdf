#include "core/stretch_blend.h"

#include <gtest/gtest.h>

#include <numbers>
#include <random>

namespace mandelscope {
namespace {

TEST(StretchBlend, SharesTheDistortionEvenly) {
  static constexpr Size kPicture{1280, 720};
  // The binary logarithm of the most that a pixel's side is lengthened by, from one view to another.
  const auto distortion = [](const View& a, const View& b) {
    const auto image = [&](Vec2 step) {
      return Projection(b, kPicture).to_picture(Projection(a, kPicture).to_plane(step));
    };
    const Vec2 x = image({1, 0});
    const Vec2 y = image({0, 1});
    return std::acosh((x.x * x.x + x.y * x.y + y.x * y.x + y.y * y.y) / 2) / (2 * std::numbers::ln2);
  };
  std::mt19937 random(1);
  std::uniform_real_distribution<double> log_factor(-4, 4);
  std::uniform_real_distribution<double> angle(-180, 180);
  for (int trial = 0; trial < 50; ++trial) {
    const View a{.stretch = std::exp(log_factor(random)), .stretch_angle = angle(random)};
    const View b{.stretch = std::exp(log_factor(random)), .stretch_angle = angle(random)};
    const View between = with_stretch_towards(a, b, 0.25);
    EXPECT_NEAR(stretch_gap(a, b), distortion(a, b), 1e-6);
    EXPECT_NEAR(distortion(a, between), 0.25 * distortion(a, b), 1e-6);
    EXPECT_NEAR(distortion(between, b), 0.75 * distortion(a, b), 1e-6);
    EXPECT_EQ(with_stretch_towards(a, b, 1), b);
  }
}

}  // namespace
}  // namespace mandelscope
