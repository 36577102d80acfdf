#include "core/view.h"

#include <gtest/gtest.h>

#include "core/engine.h"
#include "core/limits.h"

namespace mandelscope {
namespace {

constexpr Size kWide{800, 400};

void expect_near(Vec2 actual, Vec2 expected) {
  EXPECT_NEAR(actual.x, expected.x, 1e-6);
  EXPECT_NEAR(actual.y, expected.y, 1e-6);
}

Point exact_point(const char* re, const char* im) { return {Decimal(re), Decimal(im)}; }

TEST(View, IsFourOverZoomHighWithImaginaryUp) {
  View view{.centre = exact_point("1", "1"), .zoom = Decimal("2")};
  EXPECT_EQ(point_at(view, kWide, {0, 0}), exact_point("-1", "2"));
  view.mirror = true;
  EXPECT_EQ(point_at(view, kWide, {0, 0}), exact_point("-1", "0"));
  view.rotate = 90;
  EXPECT_EQ(point_at(view, kWide, {800, 200}), exact_point("1", "3"));
  EXPECT_EQ(point_at(view, kWide, {400, 0}), exact_point("2", "1"));
}

TEST(View, ZoomKeepsItsAnchorAtAnyDepth) {
  for (const char* zoom : {"1", "1e12", "3e400", "1e20000"}) {
    const View view{.centre = exact_point("-0.1", "0.7"), .zoom = Decimal(zoom), .rotate = 33};
    const Vec2 anchor{123, 345};
    expect_near(position_of(zoomed(view, kWide, anchor, 1.37), kWide, point_at(view, kWide, anchor)), anchor);
  }
}

TEST(View, DragsByOnePixelAtAnyDepth) {
  const View view{.zoom = Decimal("1e400")};
  expect_near(position_of(panned(view, kWide, {1, 0}), kWide, view.centre), {401, 200});
}

TEST(View, ReturnsAfterManyNotchesInAndOut) {
  View view;
  for (const double factor : {1.25, 0.8}) {
    for (int notch = 0; notch < 300; ++notch) view = zoomed(view, kWide, {100, 50}, factor);
  }
  expect_near(position_of(view, kWide, View().centre), kWide.middle());
  EXPECT_NEAR(view.zoom.to_double(), 1.6, 1e-9);
}

TEST(View, ZoomingOutAboutTheCentreLosesNoDigit) {
  const View deep{.centre = {Decimal("0." + std::string(500, '7')), Decimal("1")}, .zoom = Decimal("1e480")};
  EXPECT_EQ(zoomed(deep, kWide, kWide.middle(), Extended(1, -1500)).centre, deep.centre);
}

TEST(View, StopsAtTheLimitsOfZoom) {
  EXPECT_EQ(zoomed(View(), kWide, kWide.middle(), 1e-30).zoom, min_zoom());
  EXPECT_EQ(zoomed(View(), kWide, kWide.middle(), Extended(1, 9'000'000)).zoom, max_zoom());
}

TEST(View, ShowsAllOfABoxOrARegion) {
  const View boxed = zoomed_to_box(View(), kWide, {300, 200}, {200, 100});
  expect_near(position_of(boxed, kWide, point_at(View(), kWide, {200, 100})), {200, 0});
  const View wide = view_of({exact_point("-2", "0"), Decimal("8"), Decimal("1")}, kWide);
  EXPECT_EQ(wide, (View{.centre = exact_point("2", "0.5"), .zoom = Decimal("1")}));
}

TEST(Limits, RefuseWhatIsOutOfRange) {
  EXPECT_NO_THROW(check_limits({.zoom = Decimal("1e100000")}, {.iterations = 1'000'000'000'000}));
  EXPECT_THROW(check_limits({.zoom = Decimal("1.1e1000000")}, {}), InputError);
  EXPECT_THROW(check_limits({.zoom = Decimal("-1")}, {}), InputError);
  EXPECT_THROW(check_limits({.centre = exact_point("1e400", "0")}, {}), InputError);
  EXPECT_THROW(check_limits({}, {.iterations = 0}), InputError);
  EXPECT_THROW(check_limits({}, {.escape_radius = 1.9}), InputError);
}

TEST(Precision, JuliaSetsRunOutSooner) {
  Request request{.view = {.zoom = Decimal("1e6")}, .size = kWide};
  EXPECT_TRUE(direct_iteration_resolves(request, 53, 16));
  EXPECT_FALSE(direct_iteration_resolves(request, 24, 4));
  request.fractal.kind = FractalKind::kJulia;
  EXPECT_FALSE(direct_iteration_resolves(request, 53, 16));
}

}  // namespace
}  // namespace mandelscope
