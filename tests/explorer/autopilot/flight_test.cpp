#include "explorer/autopilot/flight.h"

#include <gtest/gtest.h>

#include "explorer/autopilot/dive.h"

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
  Dive dive(view, {}, kCockpit, 3);
  Flight flight;
  View goal = dive.next({});
  for (double time = 0; time < 45; time += kFrameSeconds) {
    if (Flight::is_closing_in(view, goal, kCockpit)) goal = dive.next({});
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

}  // namespace
}  // namespace mandelscope
