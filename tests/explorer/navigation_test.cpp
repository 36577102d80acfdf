#include <gtest/gtest.h>

#include <thread>

#include "core/limits.h"
#include "explorer/navigation_commands.h"
#include "support/rig.h"

namespace mandelscope {
namespace {

class Navigation : public testing::Test {
 protected:
  static constexpr Size kSize{1280, 720};

  Navigation() { add_navigation_commands(model); }
  void type(std::string_view key) { input.type(key, false, false); }
  [[nodiscard]] const View& target() const { return navigator.target().view; }
  /// How far, in pixels, a point is from a position on screen.
  [[nodiscard]] double gap(const Point& point, Vec2 position) const {
    const Vec2 away = position_of(navigator.scene().view, kSize, point) - position;
    return std::hypot(away.x, away.y);
  }
  void finish_search() {
    while (model.search.running()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      model.attempt([&] { model.search.poll(); });
    }
  }

  Model model{[] {}};
  Navigator& navigator = model.navigator;
  Input input{model};
};

TEST_F(Navigation, ThePointUnderTheCursorStaysPutInEveryFrame) {
  for (const char* zoom : {"1", "1e400"}) {
    Scene scene = scene_at_i(zoom);
    scene.view.rotate = 33;
    navigator.reset(scene);
    for (const Vec2 cursor : {Vec2{900, 200}, Vec2{450, 600}}) {  // The second starts while the first eases.
      input.move(cursor);
      const Point point = point_at(navigator.scene().view, kSize, cursor);
      for (int frame = 0; frame < 30; ++frame) {
        if (frame % 4 == 0) input.scroll({0, frame < 20 ? 1.0 : -1.0}, false);
        navigator.advance(0.016);
        ASSERT_LT(gap(point, cursor), 1e-3);
      }
    }
  }
}

TEST_F(Navigation, EasesByTimeAndNotByFrame) {
  type("+");
  Navigator slow = navigator;
  for (int frame = 0; frame < 10; ++frame) navigator.advance(0.01);
  slow.advance(0.1);
  const double zoom = navigator.scene().view.zoom.to_double();
  EXPECT_NEAR(slow.scene().view.zoom.to_double(), zoom, 1e-9);
  EXPECT_GT(zoom, 1.6);
  EXPECT_LT(zoom, 3.2);
  navigator.advance(1);
  EXPECT_EQ(navigator.scene(), navigator.target());
}

TEST_F(Navigation, ThreeHundredNotchesInAndOutReturnToTheFirstView) {
  input.move({777, 123});
  for (const double direction : {1.0, -1.0}) {
    for (int notch = 0; notch < 300; ++notch) {
      input.scroll({0, direction}, false);
      navigator.advance(0.005);
    }
    EXPECT_EQ(target().zoom > Decimal("1e29"), direction > 0);
  }
  navigator.advance(10);
  EXPECT_NEAR(target().zoom.to_double(), 1.6, 1e-9);
  EXPECT_LT(gap(View{}.centre, kSize.middle()), 1e-6);
}

TEST_F(Navigation, DraggingOnePixelAtGreatDepthMovesOnePixel) {
  navigator.reset(scene_at_i("1e400"));
  input.move({500, 500});
  input.press(Button::kLeft, 0);
  input.move({501, 500});
  EXPECT_LT(gap(scene_at_i("1").view.centre, kSize.middle() + Vec2{1, 0}), 1e-9);
}

TEST_F(Navigation, FractionsOfANotchCountAndSidewaysScrollingDoesNot) {
  input.scroll({1, 0}, false);
  input.scroll({-3, 0.1}, false);
  EXPECT_EQ(target(), View{});
  for (int event = 0; event < 100; ++event) input.scroll({0, 0.01}, false);
  EXPECT_NEAR(target().zoom.to_double(), 1.6 * kNotchZoom, 1e-9);
}

TEST_F(Navigation, BoxZoomFramesTheBoxUnlessItIsAClickOrCancelled) {
  const auto box = [&](Vec2 to, bool cancel) {
    input.move({800, 400});
    input.press(Button::kRight, 0);
    input.move(to);
    if (cancel) type("Escape");
    input.release(Button::kRight);
  };
  box({802, 401}, false);
  box({480, 220}, true);
  EXPECT_EQ(target(), View{});
  box({480, 220}, false);
  navigator.advance(10);
  EXPECT_LT(gap(point_at({}, kSize, {480, 220}), {0, 0}), 1e-6);
  EXPECT_LT(gap(point_at({}, kSize, {800, 400}), {1280, 720}), 1e-6);
}

TEST_F(Navigation, ArrowsLookWhereTheyPoint) {
  type("Up");
  type("Right");
  EXPECT_GT(target().centre.im, View{}.centre.im);
  EXPECT_GT(target().centre.re, View{}.centre.re);
}

TEST_F(Navigation, JuliaTakesThePointUnderTheCursorAndReturnsExactly) {
  const Scene scene = scene_at_i("1e80");
  navigator.reset(scene);
  model.cursor = {700, 300};
  type("J");
  EXPECT_TRUE(navigator.scene().fractal.is_julia());
  const Vec2 picked = position_of(scene.view, kSize, navigator.scene().fractal.julia);
  EXPECT_LT(std::hypot(picked.x - 700, picked.y - 300), 0.01);
  type("+");
  type("J");
  EXPECT_EQ(navigator.scene().view, scene.view);
  EXPECT_FALSE(navigator.scene().fractal.is_julia());
}

TEST_F(Navigation, ABurstOfMovesIsOneStepOfHistory) {
  for (int notch = 0; notch < 5; ++notch) input.scroll({0, 1}, false);
  const View first = target();
  navigator.advance(2);
  type("Left");
  const View second = target();
  type("Ctrl+Z");
  EXPECT_EQ(target(), first);
  type("Ctrl+Z");
  EXPECT_EQ(target(), View{});
  EXPECT_FALSE(navigator.can_go_back());
  type("Ctrl+Y");
  type("Ctrl+Y");
  EXPECT_EQ(target(), second);
  type("Ctrl+Z");
  type("Down");
  EXPECT_FALSE(navigator.can_go_forward());
}

TEST_F(Navigation, MovesStopAtTheLimitsAndEditsPastThemAreRefused) {
  for (int step = 0; step < 100; ++step) type("-");
  for (int step = 0; step < 100; ++step) type("Left");
  EXPECT_EQ(target().zoom, min_zoom());
  EXPECT_TRUE(model.notices.take().empty());
  const Scene before = navigator.target();
  EXPECT_FALSE(model.attempt([&] { navigator.go_to(scene_at_i("1e2000000")); }));
  EXPECT_EQ(navigator.target(), before);
  EXPECT_EQ(model.notices.take().at(0).severity, Severity::kError);
}

TEST_F(Navigation, TypingInAFieldAndHoldingASwitchFireNothing) {
  input.type("J", false, true);
  input.type("J", true, false);
  EXPECT_EQ(navigator.target(), Scene{});
  EXPECT_THROW(model.commands.add({.name = "Jump", .keys = {"J"}}), std::logic_error);
}

TEST_F(Navigation, FindsAMinibrotOrSaysThatThereIsNone) {
  navigator.reset({.view = {.centre = {Decimal("-1.75"), Decimal("0.001")}, .zoom = Decimal("50")}});
  type("M");
  finish_search();
  EXPECT_NEAR(target().centre.re.to_double(), -1.7549, 0.02);
  EXPECT_TRUE(model.notices.take().at(0).text.starts_with("Minibrot of period 3,"));

  const Scene outside{.view = {.centre = {Decimal("1"), Decimal("1")}, .zoom = Decimal("1000")}};
  navigator.reset(outside);
  type("M");
  finish_search();
  EXPECT_EQ(navigator.target(), outside);
  EXPECT_EQ(model.notices.take().at(0).severity, Severity::kWarning);
}

TEST_F(Navigation, EscapeCancelsTheSearchInSilence) {
  model.search.start([](const Job& job) -> BackgroundTask::Ending {
    for (;; job.throw_if_stopped()) job.report("period", 0.5);
  });
  while (model.search.progress().value_or(Progress{}).share != 0.5) std::this_thread::yield();
  type("Escape");
  finish_search();
  EXPECT_TRUE(model.notices.take().empty());
}

}  // namespace
}  // namespace mandelscope
