#include "support/shell.h"

namespace mandelscope {
namespace {

using Find = Shell;

TEST_F(Find, CentresAMisiurewiczPointAndKeepsTheZoom) {
  const Outcome outcome = run("mandelscope find --misiurewicz --re 1e-71 --im 1 --zoom 1e70");
  EXPECT_EQ(outcome.err, "preperiod 2, period 2\n");
  EXPECT_EQ(parse_scene(outcome.out).view, (View{.centre = {{}, Decimal("1")}, .zoom = Decimal("1e70")}));
  expect_failure("mandelscope find --misiurewicz --re 1 --im 1 --zoom 100", 1, "no preperiodic point");
}

TEST_F(Find, StopsAtAShareOfTheWayInTheLogarithmOfTheZoom) {
  const auto view_at = [&](const std::string& depth) {
    return parse_scene(output_of("mandelscope find --re 0 --im 1 --zoom 1e40 2>/dev/null " + depth)).view;
  };
  const View end = view_at("");
  EXPECT_EQ(view_at("--depth 1"), end);
  EXPECT_EQ(view_at("--depth 0").zoom, Decimal("1e40"));
  const View between = view_at("--depth 0.75");
  EXPECT_EQ(between.centre, end.centre);
  EXPECT_NEAR(between.zoom.to_extended().log10(), 10 + 0.75 * end.zoom.to_extended().log10(), 0.01);
  EXPECT_EQ(view_at("--depth 75%"), between);
}

TEST_F(Find, DivesAsFarAsAskedAndTheSameWayOnAnyNumberOfThreads) {
  const std::string dive = "mandelscope find --autopilot 40 --zoom 1 2>/dev/null --seed ";
  const std::string scene = output_of(dive + "3");
  EXPECT_NEAR(parse_scene(scene).view.zoom.to_extended().log2(), 40, 0.01);
  EXPECT_EQ(output_of(dive + "3 --threads 1"), scene);
  EXPECT_NE(output_of(dive + "4"), scene);
}

TEST_F(Find, NamesWhatIsWrongWithItsOptions) {
  expect_failure("mandelscope find --depth 1.5", 2, "from 0 to 1");
  expect_failure("mandelscope find --depth half", 2, "--depth");
  expect_failure("mandelscope find --depth 0.5 --misiurewicz", 2, "give only one");
  expect_failure("mandelscope find --autopilot 0", 2, "--autopilot");
  expect_failure("mandelscope find --seed 2", 2, "--seed needs --autopilot");
}

}  // namespace
}  // namespace mandelscope
