#include <gmock/gmock.h>

#include <random>

#include "orbit/minibrot.h"
#include "ui/logic/grid_lines.h"
#include "ui/logic/orbit_summary.h"

namespace mandelscope::ui {
namespace {

constexpr Size kGridded{1280, 720};

std::vector<std::string> labels_of(const View& view, Part part) {
  std::vector<std::string> labels;
  for (const GridLine& line : grid_lines(view, kGridded, part, 80).lines) labels.push_back(line.label);
  return labels;
}

TEST(GridLines, HaveRoundValues) {
  EXPECT_THAT(labels_of({}, Part::kReal),
              testing::ElementsAre("-2.5", "-2", "-1.5", "-1", "-0.5", "0", "0.5", "1"));
  EXPECT_THAT(labels_of({}, Part::kImaginary), testing::ElementsAre("-i", "-0.5i", "0", "0.5i", "i"));
}

TEST(GridLines, ShowOnlyTheDigitsThatChange) {
  const View tip{.centre = {Decimal("-2"), {}}, .zoom = Decimal("1.6e50")};
  EXPECT_THAT(labels_of(tip, Part::kReal), testing::IsSupersetOf({"-…00005", "-…00000", "-…99995"}));
  EXPECT_THAT(labels_of(tip, Part::kImaginary),
              testing::ElementsAre("-1e-50i", "-5e-51i", "0", "5e-51i", "1e-50i"));
}

TEST(GridLines, LieWhereTheirValueIsInAnyView) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> share(0, 1);
  for (int trial = 0; trial < 40; ++trial) {
    View view{.zoom = Decimal::from_extended(Extended::from_log2(trial * trial * share(random) - 5)),
              .rotate = 360 * share(random),
              .mirror = trial % 2 == 0,
              .stretch = 1 + trial % 3 * 20 * share(random),
              .stretch_angle = 180 * share(random)};
    view.centre = point_at(view, kGridded, {1e3 * share(random), 1e3 * share(random)});
    for (const Part part : {Part::kReal, Part::kImaginary}) {
      const GridLines grid = grid_lines(view, kGridded, part, 80);
      EXPECT_THAT(grid.lines.size(), testing::AllOf(testing::Ge(3), testing::Le(19)));
      for (const GridLine& line : grid.lines) {
        for (const Vec2 end : {line.segment.from, line.segment.to}) {
          const Point point = point_at(view, kGridded, end);
          const Decimal error = (part == Part::kReal ? point.re : point.im) - line.value;
          ASSERT_NEAR((error.to_extended() / grid.step.to_extended()).to_double(), 0, 1e-6);
        }
      }
    }
  }
}

TEST(Segment, KeepsItsNearEndHoweverFarTheOtherIs) {
  const Segment inside = clipped({{3e100, 4e100}, {10, 20}}, {}, {100, 100}).value_or(Segment());
  EXPECT_NEAR(inside.from.x, 70, 1e-9);
  EXPECT_NEAR(inside.from.y, 100, 1e-9);
  EXPECT_EQ(inside.to, (Vec2{10, 20}));
  EXPECT_FALSE(clipped({{-5, 0}, {-5, 100}}, {}, {100, 100}));
}

TEST(OrbitOffsets, PlaceEachReturnToADeepMinibrot) {
  const Minibrot minibrot =
      find_minibrot({.view = {.centre = {{}, Decimal("1")}, .zoom = Decimal("1e200")}}, kGridded, {});
  const View view = scene_of(minibrot, {}).view;
  const Point point = point_at(view, kGridded, kGridded.middle() + Vec2{12, 5});
  const OrbitSummary orbit = summarise_orbit({point, {}, 20 * minibrot.period, places_for(view)}, {});

  // The copy's orbit is that of a small c: its returns settle a little way from z₁, which is the point
  // itself.
  std::vector<std::int64_t> steps_in_view;
  for (const auto& [step, offset] : orbit.offsets) {
    const double pixels = (modulus(offset) / Projection(view, kGridded).pixel_size()).to_double();
    if (pixels < 360) steps_in_view.push_back(step);
    if (step > 1) {
      EXPECT_GT(pixels, 0.01);
    }
  }
  ASSERT_EQ(steps_in_view.size(), 20);
  for (int i = 0; i < 20; ++i) EXPECT_EQ(steps_in_view[i], 1 + i * minibrot.period);
  EXPECT_GT(steps_in_view.back(), kOrbitPointsShown);
}

}  // namespace
}  // namespace mandelscope::ui
