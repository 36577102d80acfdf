#include "formats/formula_text.h"
#include "support/shell.h"

namespace mandelscope {
namespace {

TEST_F(Shell, AFormulaAStartAndAStretchAreOptions) {
  const Scene scene =
      info("--formula Burning-Ship:3,absx+negy/absx --start 0.25-0.5i --stretch 1.7 -55 --re 0");
  EXPECT_EQ(formula_text(scene.fractal.formula), "burning-ship:3,perpendicular-celtic");
  EXPECT_EQ(scene.fractal.start, (Point{Decimal("0.25"), Decimal("-0.5")}));
  EXPECT_EQ(scene.view, (View{.centre = {}, .stretch = 1.7, .stretch_angle = -55}));
  EXPECT_EQ(info("--formula mandelbrot --start 0 0 --stretch 1 0"), Scene());
}

TEST_F(Shell, AFormulaAloneShowsItsWholeSet) {
  const View ship = info("--formula burning-ship").view;
  EXPECT_TRUE(ship.mirror);
  for (const Complex extreme : {Complex(-2, 0), Complex(1, -1.6)}) {
    const Vec2 at = position_of(ship, {1920, 1080},
                                {Decimal::from_double(extreme.real()), Decimal::from_double(extreme.imag())});
    EXPECT_TRUE(at.x > 0 && at.x < 1920 && at.y > 0 && at.y < 1080) << extreme;
  }
  EXPECT_FALSE(info("--formula burning-ship --no-mirror").view.mirror);
  EXPECT_EQ(info("--formula mandelbrot:5").view.centre, Point());
}

TEST_F(Shell, ABadFormulaPowerOrStretchIsNamed) {
  expect_failure("mandelscope info --formula burning", 2, "--formula: \"burning\" is no formula");
  expect_failure("mandelscope info --formula tricorn:17", 2, "the power");
  expect_failure("mandelscope info --formula tricorn,", 2, "has no name");
  expect_failure("mandelscope info --stretch 0 10", 2, "--stretch: the stretch 0 is out of range");
  expect_failure("mandelscope info --stretch 2 up", 2, "--stretch");
  expect_failure("mandelscope info --start 1e7 0", 2, "--start");
  expect_failure("mandelscope info --stretch 2 0 --fit-stretch", 2, "not both");
  expect_failure("mandelscope find --start 0.3 0.3 --re -1.75 --im 0 --zoom 50", 1, "set the start to 0");
}

TEST_F(Shell, TheFittedStretchIsTheOneThatAnArtistChose) {
  // Fraktaler 3.1's example saturated-boundary, which stretches by 23.2 along 41.4°.
  const View view =
      info(
          "--formula mandelbrot,absy --re 0.216369453769794830101708169855704878 "
          "--im 0.546207922452972406074398692990483065 --zoom 6.66e23 --rotate 69.3845 --fit-stretch")
          .view;
  EXPECT_NEAR(view.stretch, 23.2, 1);
  EXPECT_NEAR(view.stretch_angle, 41.4, 0.1);
}

TEST_F(Shell, OrbitAndListKnowTheFormulas) {
  EXPECT_THAT(output_of("mandelscope orbit 1 -3 --formula burning-ship --start -1 2"),
              HasSubstr("\n1 -2 1 "));
  EXPECT_EQ(output_of("for f in $(mandelscope list formulas); do mandelscope render --formula $f:3 "
                      "--iterations 99 --size "
                      "8x8 -o $f.png; done; ls *.png | wc -l"),
            "10\n");
}

}  // namespace
}  // namespace mandelscope
