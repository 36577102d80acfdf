#include "explorer/autopilot/flight.h"

#include <gtest/gtest.h>

#include <random>

#include "explorer/autopilot/route.h"
#include "explorer/autopilot/stretch_step.h"

namespace mandelscope {
namespace {

constexpr Size kCockpit{1280, 720};
constexpr double kFrameSeconds = 1.0 / 30;

/// How far the picture's middle and its corner move from one view to the next.
double pixels_moved(const View& from, const View& to) {
  double most = 0;
  for (const Vec2 position : {kCockpit.middle(), Vec2{}}) {
    const Vec2 shift = position_of(to, kCockpit, point_at(from, kCockpit, position)) - position;
    most = std::max(most, std::hypot(shift.x, shift.y));
  }
  return most;
}

TEST(Flight, FollowsARouteSteadilyAndWithoutAJump) {
  View view;
  Route route(view, {}, kCockpit, 3);
  Flight flight;
  View goal = route.next({});
  for (double time = 0; time < 45; time += kFrameSeconds) {
    if (Flight::is_closing_in(view, goal, kCockpit)) goal = route.next({});
    const View next = flight.advance(view, goal, kCockpit, kFrameSeconds);
    ASSERT_LT(pixels_moved(view, next), 50) << "at " << time;
    view = next;
  }
  EXPECT_NEAR(view.zoom.to_extended().log2(), 42, 4);
}

TEST(Flight, BacksOutUntilItSeesTheGoalAndThenWaitsAboveIt) {
  View view{.centre = {Decimal("-0.2"), {}}, .zoom = Decimal("1e100")};
  const View goal{.centre = {Decimal("-0.75"), Decimal("0.1")}, .zoom = Decimal("1e3")};
  Flight flight;
  for (double time = 0; time < 40; time += kFrameSeconds)
    view = flight.advance(view, goal, kCockpit, kFrameSeconds);
  const Vec2 aside = position_of(view, kCockpit, goal.centre) - kCockpit.middle();
  EXPECT_LT(std::hypot(aside.x, aside.y), 1);
  EXPECT_NEAR((goal.zoom.to_extended() / view.zoom.to_extended()).log2(), 1.5, 0.5);
}

TEST(StretchStep, SharesTheDistortionEvenly) {
  // The logarithm of the most that a pixel's side is lengthened by, from one view to another.
  const auto distortion = [](const View& a, const View& b) {
    const auto image = [&](Vec2 step) {
      return Projection(b, kCockpit).to_picture(Projection(a, kCockpit).to_plane(step));
    };
    const Vec2 x = image({1, 0});
    const Vec2 y = image({0, 1});
    return std::acosh((x.x * x.x + x.y * x.y + y.x * y.x + y.y * y.y) / 2) / 2;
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
