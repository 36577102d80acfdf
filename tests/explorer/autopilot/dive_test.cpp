#include "explorer/autopilot/dive.h"

#include <gtest/gtest.h>

#include <set>

#include "cpu/cpu_engine.h"
#include "formats/formula_text.h"
#include "orbit/not_found.h"
#include "render/auto_limit.h"

namespace mandelscope {
namespace {

constexpr Size kFlown{1280, 720};

View end_of_dive(const View& from, const Fractal& fractal, double doublings, std::uint64_t seed) {
  Dive dive(from, fractal, kFlown, seed);
  View view = dive.next({});
  while (view.zoom.to_extended().log2() < doublings) view = dive.next({});
  return view;
}

/// By the counts alone, which the route does not judge by.
void expect_detail(const View& view, const Fractal& fractal) {
  CpuEngine engine;
  const Size size{160, 90};
  Field field(Rect::of(size));
  engine.render({view, fractal, survey({view, fractal}, size, engine, {}).limit, size}, field, {});
  double black = 0;
  double smooth = 0;
  for (std::size_t i = 1; i < field.counts.size(); ++i) {
    black += field.counts[i] < 0 ? 1 : 0;
    smooth += field.counts[i] >= 0 && std::abs(field.counts[i] - field.counts[i - 1]) <= 2 ? 1 : 0;
  }
  const auto pixels = static_cast<double>(size.area());
  EXPECT_LT(black / pixels, 0.75) << "black";
  EXPECT_GT(std::set(field.counts.begin(), field.counts.end()).size(), 20) << "flat";
  EXPECT_GT(smooth / pixels, 0.1) << "noise";
}

TEST(Dive, EndsOnDetailAtADifferentPlaceForEachSeed) {
  std::set<std::string> places;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    SCOPED_TRACE(seed);
    const View end = end_of_dive({}, {}, seed == 1 ? 200 : 50, seed);
    expect_detail(end, {});
    places.insert(end.centre.re.rounded_to_places(4).text());
  }
  EXPECT_EQ(places.size(), 5);
}

TEST(Dive, IsTheSameForTheSameSeed) { EXPECT_EQ(end_of_dive({}, {}, 40, 7), end_of_dive({}, {}, 40, 7)); }

TEST(Dive, DivesInOtherFormulasAndJuliaSets) {
  const Point rabbit{Decimal("-0.123"), Decimal("0.745")};
  for (const Fractal& fractal :
       {Fractal{.formula = parse_formula("burning-ship")}, Fractal{.formula = parse_formula("mandelbrot:5")},
        Fractal{.formula = parse_formula("celtic,tricorn")},
        Fractal{.start = {Decimal("0.5"), Decimal("0.3")}}, Fractal{.kind = FractalKind::kJulia},
        Fractal{.kind = FractalKind::kJulia, .julia = rabbit}}) {
    SCOPED_TRACE(formula_text(fractal.formula));
    expect_detail(end_of_dive({.centre = {}, .zoom = Decimal("1")}, fractal, 40, 2), fractal);
  }
}

TEST(Dive, LeavesACoastThatIsSmoothAtEveryDepth) {
  const Fractal ship{.formula = parse_formula("burning-ship")};
  const View coast{.centre = {Decimal("0.3973956"), Decimal("-0.5854461")}, .zoom = Decimal("1e4")};
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Field field(Rect::of({160, 90}));
    CpuEngine().render({end_of_dive(coast, ship, 60, seed), ship, 20'000, field.area.size()}, field, {});
    EXPECT_LT(std::ranges::count(field.counts, -1), std::ssize(field.counts) / 50) << seed;
  }
}

TEST(Dive, BacksOutOfBlackAndOfFlatColour) {
  for (const char* re : {"-0.2", "0.6", "500"}) {
    Dive dive({.centre = {Decimal(re), {}}, .zoom = Decimal("1e40")}, {}, kFlown, 1);
    const View first = dive.next({});
    EXPECT_LT(first.zoom, Decimal("100"));
    expect_detail(first, {});
  }
}

TEST(Dive, SaysWhenASetHasNothingToShow) {
  EXPECT_THROW(end_of_dive({}, {.kind = FractalKind::kJulia, .julia = {Decimal("1e5"), {}}}, 60, 1),
               NotFound);
}

TEST(Appraisal, TellsDetailFromBlackFlatAndNoise) {
  const auto appraised = [](const char* formula, const char* re, const char* im, const char* zoom) {
    const Size size{96, 54};
    Field field(Rect::of(size), kWithDistances);
    CpuEngine().render({{.centre = {Decimal(re), Decimal(im)}, .zoom = Decimal(zoom)},
                        {.formula = parse_formula(formula)},
                        5000,
                        size},
                       field, {});
    return appraise(field, field.area);
  };
  EXPECT_TRUE(appraised("mandelbrot", "-0.7453", "0.1127", "500").has_detail());
  EXPECT_EQ(appraised("mandelbrot", "-0.1", "0", "100").black, 1);
  EXPECT_NEAR(appraised("mandelbrot", "1", "1", "100").empty, 1, 1e-9);
  const Appraisal chaos = appraised("burning-ship", "-0.9", "-0.6", "1e4");
  EXPECT_GT(chaos.noise, 0.5);
  EXPECT_FALSE(chaos.has_detail());
}

}  // namespace
}  // namespace mandelscope
