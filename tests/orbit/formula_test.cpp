#include <gmock/gmock.h>

#include "orbit/minibrot.h"
#include "orbit/reference.h"
#include "orbit/stretch_fit.h"
#include "orbit/trace.h"
#include "support/exact.h"

namespace mandelscope {
namespace {

const Formula kShip{{{.before = {.abs_x = true, .abs_y = true}}}};

Scene scene_with(const Formula& formula, const char* re, const char* im, const char* zoom) {
  return {.view = {.centre = {Decimal(re), Decimal(im)}, .zoom = Decimal(zoom)},
          .fractal = {.formula = formula}};
}

TEST(FormulaOrbit, TakesItsStepsInTurnFromItsStart) {
  const Fractal fractal{.formula = {{kShip.steps[0], {.power = 3, .after = {.negate_y = true}}}},
                        .start = {Decimal("-1"), Decimal("2")}};
  std::vector<Complex> points;
  const auto count =
      trace_orbit({Decimal("1"), Decimal("-3")}, fractal, 9, 20,
                  [&](std::int64_t, ExtendedComplex z) { points.push_back(z.to_complex()); }, {});
  EXPECT_EQ(count, 4);
  points.pop_back();
  EXPECT_THAT(points,
              testing::ElementsAre(Complex(-1, 2), Complex(-2, 1), Complex(-1, -14), Complex(-194, 25)));
}

TEST(SmallCopy, OfTheShipIsTheAirplaneOnTheRealAxis) {
  const Minibrot found = find_minibrot(scene_with(kShip, "-1.76", "-0.02", "30"), {1280, 720}, {});
  EXPECT_EQ(found.period, 3);
  EXPECT_EQ(found.nucleus.re.rounded_to_places(16), Decimal("-1.7548776662466928"));
  EXPECT_NEAR(found.nucleus.im.to_double(), 0, 1e-18);
}

TEST(SmallCopy, OfACubeIsNoBulb) {
  // The bulbs at ±i have period 2. With w = c², period 3 means w (w + 1)³ = −1, whose roots are bulbs too.
  const Formula cube{{{.power = 3}}};
  const Minibrot found = find_minibrot(scene_with(cube, "0", "0", "1.5"), {1280, 720}, {});
  EXPECT_GT(found.period, 2);
  EXPECT_LT(found.size.to_double(), 0.05);
}

TEST(SmallCopy, IsFoundAtAnyDepthWithAnOrbitThatReturnsToZero) {
  // The orbit of −2 lands on a fixed point under each of these.
  const Formula hybrid{{kShip.steps[0], {}, {.after = {.abs_x = true}}}};
  for (const Formula& formula : {kShip, hybrid}) {
    for (const char* zoom : {"1e20", "1e400"}) {
      const Scene scene = scene_with(formula, "-2", "0", zoom);
      const Minibrot found = find_minibrot(scene, {160, 90}, {});
      EXPECT_EQ(found.period % formula.length(), 0);
      ExtendedComplex last;
      trace_orbit(found.nucleus, scene.fractal, found.period, 0,
                  [&](std::int64_t, ExtendedComplex z) { last = z; }, {});
      EXPECT_LT(modulus(last).log10(), -scene.view.zoom.to_extended().log10() - 10);
    }
  }
}

TEST(SmallCopy, OutlastsOnlyAStartThatItAttracts) {
  // The airplane's Julia set has an island of radius 0.1 around zero, and none off the real axis at 0.3.
  Scene scene = scene_with({}, "-1.75", "0", "50");
  scene.fractal.start.re = Decimal("0.01");
  EXPECT_EQ(find_minibrot(scene, {160, 90}, {}).period, 3);
  scene.fractal.start = {Decimal("0.3"), Decimal("0.3")};
  EXPECT_THAT(
      [&] {
        find_minibrot(scene, {160, 90}, {});
      },
      testing::ThrowsMessage<NoMinibrot>(testing::HasSubstr("set the start to 0")));
}

TEST(SmallCopy, IsGivenUpInTheChaosOfFolds) {
  EXPECT_THAT(
      [] {
        find_minibrot(scene_with(kShip, "0.3", "-0.9", "1e3"), {1920, 1080}, {});
      },
      testing::ThrowsMessage<NoMinibrot>(testing::HasSubstr("the folds leave no small copy")));
}

TEST(StretchFit, MakesAnyDerivativeKeepShapes) {
  const LinearMap derivative{Complex(3, -4), Complex(-1, 4.7)};
  for (const bool mirror : {false, true}) {
    const Projection projection(with_stretch_undoing(derivative, {.rotate = 25, .mirror = mirror}),
                                {100, 100});
    const auto image = [&](Vec2 step) {
      const Complex v = projection.to_plane(step);
      return derivative.straight.to_complex() * v + derivative.mirrored.to_complex() * std::conj(v);
    };
    const Complex ratio = image({1, 0}) / image({0, 1});
    EXPECT_NEAR(ratio.real(), 0, 0.005);
    EXPECT_NEAR(std::abs(ratio.imag()), 1, 0.005);
  }
}

TEST(StretchFit, IsNoneWithoutFolds) {
  Scene scene = scene_with({{{.power = 3}}}, "-0.6", "-0.2", "1e10");
  scene.view.stretch = 4;
  EXPECT_EQ(with_fitting_stretch(scene, {160, 90}, {}).stretch, 1);
}

TEST(FormulaReference, HasACriticalOrbitForEachPhaseAndSkipsAlongThem) {
  const Scene scene = scene_with({{kShip.steps[0], {}, {}}}, "-1.99", "1e-3", "1e200");
  const Reference reference =
      make_reference({.view = scene.view, .fractal = scene.fractal, .limit = 5000, .size = {160, 90}}, {});
  ASSERT_EQ(reference.critical.size(), 3);
  for (int phase = 0; phase < 3; ++phase) {
    EXPECT_EQ(reference.critical[phase].rule().phase_at(4), (phase + 1) % 3);
    EXPECT_EQ(reference.critical[phase].steps_over(0).back().length, reference.critical[phase].last());
  }
}

}  // namespace
}  // namespace mandelscope
