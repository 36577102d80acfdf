#include "video/tour/route.h"

#include <gmock/gmock.h>

#include <numbers>
#include <random>

#include "color/gradient.h"
#include "core/limits.h"

namespace mandelscope {
namespace {

using Kind = Move::Kind;
constexpr Size kScreen{1600, 900};

View view_at(const std::string& re, const std::string& im, const std::string& zoom) {
  return {.centre = {Decimal(re), Decimal(im)}, .zoom = Decimal(zoom)};
}

Tour tour_through(std::initializer_list<Scene> scenes) {
  Tour tour;
  for (const Scene& scene : scenes) tour.stops.push_back({.scene = scene});
  return tour;
}

Scene julia_at(const char* re, const View& view) {
  return {view, {.kind = FractalKind::kJulia, .julia = {Decimal(re), Decimal("0.156")}}};
}

std::vector<Kind> kinds_in(const Route& route) {
  std::vector<Kind> kinds;
  for (const Move& move : route.moves()) kinds.push_back(move.kind);
  return kinds;
}

/// In pixels: the farthest that a corner of one picture lies from that corner of the other.
double leap_between(const View& a, const View& b) {
  double leap = 0;
  for (const Vec2 corner : {Vec2{0, 0}, {1600, 0}, {0, 900}, {1600, 900}}) {
    const Vec2 moved = position_of(b, kScreen, point_at(a, kScreen, corner)) - corner;
    leap = std::max(leap, std::hypot(moved.x, moved.y));
  }
  return leap;
}

TEST(Glide, FollowsThePathOfVanWijkAndNuij) {
  // Equation 9 of "Smooth and efficient zooming and panning", as printed there.
  const double rho2 = 2.5;
  const double w0 = 0.01;
  const double w1 = 0.04;
  const double u1 = 0.5;
  const auto r = [&](double w, double sign) {
    const double b = (w1 * w1 - w0 * w0 + sign * rho2 * rho2 * u1 * u1) / (2 * w * rho2 * u1);
    return std::log(-b + std::sqrt(b * b + 1));
  };
  const double r0 = r(w0, 1);
  const double r1 = r(w1, -1);
  const Glide glide(view_at("-1", "0.2", "400"), view_at("-0.7", "0.6", "100"));
  EXPECT_NEAR(glide.length(), (r1 - r0) / std::numbers::ln2, 1e-9);
  for (const double share : {0.1, 0.45, 0.6, 0.99}) {
    const double at = r0 + share * (r1 - r0);
    const double u = w0 / rho2 * (std::cosh(r0) * std::tanh(at) - std::sinh(r0));
    const View view = glide.at(share);
    EXPECT_NEAR(4 / view.zoom.to_double(), w0 * std::cosh(r0) / std::cosh(at), 1e-9);
    EXPECT_NEAR(view.centre.re.to_double(), -1 + 0.6 * u, 1e-9);
    EXPECT_NEAR(view.centre.im.to_double(), 0.2 + 0.8 * u, 1e-9);
  }
}

TEST(Glide, PullsOutOnlyAsFarAsItNeeds) {
  const std::string place = "0." + std::string(2999, '3');
  const View from = view_at(place + "1", "0", "1e5000");
  const View to = view_at(place + "5", "0", "1e5000");
  const View top = Glide(from, to).at(0.5);
  EXPECT_NEAR(position_of(top, kScreen, from.centre).x, 800 - 0.4 * 900, 0.01);
  EXPECT_NEAR(position_of(top, kScreen, to.centre).x, 800 + 0.4 * 900, 0.01);

  const View dive = Glide(view_at(place, "0", "1"), view_at(place, "0", "1e5000")).at(0.25);
  EXPECT_NEAR(dive.zoom.to_extended().log10(), 1250, 1e-6);
  EXPECT_EQ(dive.centre.re, Decimal(place));
}

TEST(Glide, NeverLeapsOrStallsAtAnyDepth) {
  std::mt19937 random(18);
  const auto digits = [&](std::size_t count) {
    std::string text;
    while (text.size() < count) text += static_cast<char>('0' + random() % 10);
    return text;
  };
  for (int round = 0; round < 30; ++round) {
    const std::size_t depth = 1 + random() % (round % 2 == 0 ? 5 : 3000);
    const std::string shared = "0." + digits(random() % (depth + 1));
    const auto somewhere = [&] {
      View view = view_at(shared + digits(depth), shared + digits(depth),
                          "1e" + std::to_string(1 + random() % depth));
      view.rotate = static_cast<double>(random() % 360);
      view.stretch = round % 3 == 0 ? static_cast<double>(1 + random() % 4) : 1;
      view.stretch_angle = static_cast<double>(random() % 180);
      return view;
    };
    const Glide glide(somewhere(), somewhere());
    const double step = 1 / (30 * glide.length());
    // A thirtieth of a doubling moves a corner by 21 pixels.
    for (int i = 0; i <= 40; ++i) {
      const double share = std::min(i / 40.0, 1 - step);
      const double leap = leap_between(glide.at(share), glide.at(share + step));
      EXPECT_LT(leap, round % 3 == 0 ? 70 : 35) << "round " << round << " at " << share;
      EXPECT_GT(leap, 6) << "round " << round << " at " << share;
    }
  }
}

TEST(Glide, TurnsAndChangesAStrongStretchWithoutLeaping) {
  View from = view_at("0.3", "0.1", "1e30");
  View to = view_at("0.3", "0.1", "1e31");
  from.stretch = 1000;
  to.stretch = 0.01;
  to.stretch_angle = 20;
  to.rotate = 50;
  const Glide glide(from, to);
  const int frames = static_cast<int>(30 * glide.length());
  for (int frame = 0; frame < frames; ++frame)
    EXPECT_LT(leap_between(glide.at(1.0 * frame / frames), glide.at((frame + 1.0) / frames)), 45) << frame;
}

TEST(Glide, TurnsTheShortWayUnlessWholeTurnsAreAskedFor) {
  EXPECT_DOUBLE_EQ(Glide({.rotate = 170}, {.rotate = -170}).at(0.5).rotate, 180);
  EXPECT_DOUBLE_EQ(Glide({.rotate = 0}, {.rotate = 720}).at(0.25).rotate, 180);
}

TEST(Route, KeepsTheGivenTimesAndStandsOnEachStop) {
  Tour tour = tour_through({{}, {view_at("-0.75", "0", "1638.4")}, {view_at("0", "1", "50")}});
  tour.stops[1].rest = 3;
  tour.stops[2].travel = 5;
  const Route route(tour);
  EXPECT_NEAR(route.arrival_at(1), 1 + 11, 1e-9) << "ten doublings, and a second to start and stop";
  EXPECT_NEAR(route.seconds(), 1 + 11 + 3 + 5 + 1, 1e-9);
  for (std::size_t stop = 0; stop < 3; ++stop) {
    EXPECT_EQ(route.scene_at(route.arrival_at(stop)), tour.stops[stop].scene);
    EXPECT_EQ(route.scene_at(route.departure_from(stop)), tour.stops[stop].scene);
  }
  EXPECT_LT(leap_between(route.scene_at(1).view, route.scene_at(1.1).view), 1) << "it sets off gently";

  const Route slower(tour, 100);
  EXPECT_NEAR(slower.seconds(), 100, 1e-9);
  EXPECT_NEAR(slower.departure_from(1) - slower.arrival_at(1), 3, 1e-9);
  EXPECT_NEAR(Route(tour, 2).departure_from(0), 0.1, 1e-9)
      << "five seconds of rest shrink to a quarter of it";
}

TEST(Route, MorphsWithAStillCameraUnlessThatIsTooDeep) {
  const View whole = view_at("0", "0", "1.5");
  const Route classic(tour_through({julia_at("-0.8", whole), julia_at("-0.4", whole)}));
  EXPECT_EQ(classic.scene_at(classic.seconds() / 2), julia_at("-0.6", whole));

  const Route deep(tour_through({julia_at("-0.8", view_at("0", "0", "1e30")), julia_at("-0.7", whole)}));
  ASSERT_THAT(kinds_in(deep), testing::ElementsAre(Kind::kRest, Kind::kGlide, Kind::kMorph, Kind::kRest));
  EXPECT_EQ(deep.moves()[2].from, julia_at("-0.8", view_at("0", "0", "40")));
}

TEST(Route, DissolvesWhereNoSceneLiesBetween) {
  const Scene ship{.fractal = {.formula = {{{.power = 3}}}}};
  for (const Scene& other : {ship, julia_at("0", {}), Scene{{.mirror = true}}}) {
    EXPECT_THAT(kinds_in(Route(tour_through({{}, other}))),
                testing::ElementsAre(Kind::kRest, Kind::kDissolve, Kind::kRest));
  }
  const Scene banded{.view = view_at("0", "1", "1e9"), .color = {.mode = ColorMode::kBanded}};
  EXPECT_THAT(kinds_in(Route(tour_through({{}, banded, {}}))),
              testing::ElementsAre(Kind::kRest, Kind::kDissolve, Kind::kGlide, Kind::kRest, Kind::kGlide,
                                   Kind::kDissolve, Kind::kRest));
}

TEST(Route, ColoursChangeLittleFromOneMomentToTheNext) {
  const Palette edged{
      .stops = {{0, Rgb::hex(0xff0000)}, {0.3, Rgb::hex(0xff0000)}, {0.3, Rgb::hex(0x0000ff)}},
      .blend = Blend::kSrgb};
  const Scene first{.color = {.density = 4, .offset = 0.9, .cycling = 0.3}};
  const Scene last{.color = {.palette = edged, .offset = 0.2, .cycling = -0.2, .relief = {.enabled = true}}};
  const Route route(tour_through({first, last}));
  EXPECT_EQ(route.scene_at(0), first);
  EXPECT_EQ(route.scene_at(route.seconds()), last);
  EXPECT_DOUBLE_EQ(route.scene_at(2).color.density, 2);
  EXPECT_NEAR(route.scene_at(2).color.relief.strength, 0.3, 1e-9);
  for (int step = 0; step < 200; ++step) {
    const Scene now = route.scene_at(step * 0.02);
    const Coloring next = route.scene_at((step + 1) * 0.02).color;
    check_scene(now);
    EXPECT_LT(std::abs(std::remainder(next.offset - now.color.offset, 1)), 0.02) << step;
    for (const double position : {0.1, 0.299, 0.301, 0.77})
      EXPECT_NEAR(color_at(now.color.palette, position).blue, color_at(next.palette, position).blue, 12)
          << step;
  }
}

}  // namespace
}  // namespace mandelscope
