#include <gmock/gmock.h>

#include <thread>

#include "explorer/navigation_commands.h"
#include "formats/formula_text.h"
#include "support/exact.h"
#include "support/rig.h"

namespace mandelscope {
namespace {

class Steering : public testing::Test {
 protected:
  static constexpr Size kSize{1280, 720};

  Steering() { add_navigation_commands(model); }
  void type(std::string_view key) { input.type(key, false, false); }
  void run_for(double seconds) {
    for (int frame = 0; frame < seconds * 50; ++frame) model.advance(0.02);
  }
  void run_until(const std::function<bool()>& done) {
    while (!done()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      model.attempt([&] { model.search.poll(); });
      model.advance(0.05);
    }
  }
  void search_with(std::string_view key) {
    type(key);
    run_until([&] { return !model.search.running(); });
  }
  [[nodiscard]] const Scene& target() const { return model.navigator.target(); }
  [[nodiscard]] double doublings() const { return target().view.zoom.to_extended().log2(); }

  Model model{[] {}};
  Input input{model};
};

TEST_F(Steering, HoldingZoomsAboutTheCursorWhereverThatGoes) {
  model.navigator.reset(scene_at_i("1e400"));
  const Scene start = target();
  input.press(Button::kMiddle, 0);
  for (const Vec2 cursor : {Vec2{900, 200}, Vec2{450, 600}}) {
    input.move(cursor);
    model.cursor = cursor;
    const double before = doublings();
    const Point point = point_at(model.navigator.scene().view, kSize, cursor);
    run_for(2);
    const Vec2 drift = position_of(model.navigator.scene().view, kSize, point) - cursor;
    EXPECT_LT(std::hypot(drift.x, drift.y), 1);
    EXPECT_GT(doublings(), before + 2);
  }
  input.release(Button::kMiddle);
  run_for(1);
  EXPECT_FALSE(model.is_moving());
  type("Ctrl+Z");
  EXPECT_EQ(target(), start);
}

TEST_F(Steering, AKeyZoomsUntilItAloneIsLetGo) {
  const double start = doublings();
  type("Z");
  input.lift("X");
  run_for(2);
  EXPECT_GT(doublings(), start + 2);
  type("Shift+Z");
  run_for(4);
  input.lift("Z");
  EXPECT_LT(doublings(), start - 2);
  EXPECT_FALSE(model.held_zoom.is_held());
}

TEST_F(Steering, ShiftChangesNoKeyThatHasNoUseForIt) {
  type("Shift+C");
  EXPECT_NE(target().color.cycling, 0);
}

TEST_F(Steering, TheAutopilotDivesWithAnAutomaticLimitAsOneStepOfHistory) {
  const Scene start{.fractal = {.iterations = 50}};
  model.navigator.reset(start);
  model.autopilot.start(1);
  run_until([&] { return doublings() > 15 || !model.autopilot.is_flying(); });
  EXPECT_TRUE(model.autopilot.is_flying());
  EXPECT_EQ(target().fractal.iterations, std::nullopt);
  type("Ctrl+Z");
  run_for(1);
  EXPECT_EQ(target(), start);
}

TEST_F(Steering, AnyInputTakesOverFromTheAutopilot) {
  const std::vector<std::function<void()>> inputs{[&] { type("P"); },
                                                  [&] { type("Q"); },
                                                  [&] { type("Escape"); },
                                                  [&] {
                                                    input.scroll({0, 1}, false);
                                                  },
                                                  [&] { input.press(Button::kLeft, 0); },
                                                  [&] { model.navigator.go_to(scene_at_i("5")); }};
  for (const auto& take_over : inputs) {
    type("P");
    input.move({10, 10});
    input.type("P", true, false);
    run_for(0.1);
    ASSERT_TRUE(model.autopilot.is_flying());
    take_over();
    const Scene taken = target();
    run_for(1);
    EXPECT_FALSE(model.autopilot.is_flying());
    EXPECT_EQ(target(), taken);
  }
}

TEST_F(Steering, TheAutopilotSaysWhyItCannotFly) {
  model.navigator.reset({.fractal = {.start = {Decimal("100"), {}}}});
  model.autopilot.start(1);
  run_until([&] { return !model.autopilot.is_flying(); });
  EXPECT_THAT(model.notices.take(),
              testing::ElementsAre(testing::Field(&Notice::severity, Severity::kWarning)));
}

TEST_F(Steering, GoesToASpiralsCentreAndPartOfTheWayToAMinibrot) {
  model.navigator.reset({.view = {.centre = {Decimal("0.01"), Decimal("1.01")}, .zoom = Decimal("50")}});
  search_with("Shift+M");
  EXPECT_EQ(target().view, scene_at_i("50").view);

  model.navigator.reset(scene_at_i("1e20"));
  const double start = doublings();
  search_with("M");
  const Scene whole_way = target();
  const double way = doublings() - start;
  type("Ctrl+Z");
  model.minibrot_depth = 0.75;
  search_with("M");
  EXPECT_EQ(target().view.centre, whole_way.view.centre);
  EXPECT_NEAR(doublings(), start + 0.75 * way, 0.02);
}

TEST_F(Steering, TheJuliaSetInPlaceKeepsTheViewAndLeadsBack) {
  const Scene start = scene_at_i("1e300");
  model.navigator.reset(start);
  model.cursor = Vec2{100, 100};
  type("Shift+J");
  EXPECT_TRUE(target().fractal.is_julia());
  EXPECT_EQ(target().fractal.julia, start.view.centre);
  EXPECT_EQ(target().view, start.view);
  type("Shift+J");
  EXPECT_FALSE(target().fractal.is_julia());
  EXPECT_EQ(target().view, start.view);
}

TEST_F(Steering, AHybridsJuliaSetOpensWhereTheOrbitHasDoneOneCycle) {
  const Scene start{
      .view = {.centre = {Decimal("0.61"), Decimal("0.62")}, .zoom = Decimal("1e9"), .stretch = 3},
      .fractal = {.formula = parse_formula("burning-ship,mandelbrot:3")}};
  const auto count_in_the_middle = [&] {
    return exact_escape({target().view, target().fractal, 1000, kSize}, kSize.middle()).count;
  };
  model.navigator.reset(start);
  const std::int64_t count = count_in_the_middle();
  ASSERT_GT(count, 2);
  type("Shift+J");
  EXPECT_EQ(count_in_the_middle(), count - 2);
  EXPECT_EQ(target().view.stretch, 1);
}

}  // namespace
}  // namespace mandelscope
