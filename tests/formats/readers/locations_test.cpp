#include <numbers>

#include "formats/opening.h"

namespace mandelscope {
namespace {

/// Where the picture's directions "right" and "up" point in the plane.
void expect_axes(const std::string& text, Complex right, Complex up) {
  const Projection projection(scene_in(text).view, {4, 3});
  EXPECT_LT(std::abs(projection.to_plane({1, 0}) - right), 1e-9) << text;
  EXPECT_LT(std::abs(projection.to_plane({0, -1}) - up), 1e-9) << text;
}

TEST(Locations, TwinsGiveTheSameView) {
  const View view{point_of("-0.743643887037158704752191506114774", "0.131825904205311970493132056385139"),
                  Decimal("2.5e10"), 12.5, true};
  for (const char* name : {"valley.kfr", "valley.f3.toml", "valley.rust.toml", "valley.xpf", "valley.par"}) {
    const Scene scene = scene_in(fixture(name));
    EXPECT_EQ(scene.view, view) << name;
    EXPECT_EQ(scene.fractal.iterations, 4500) << name;
    EXPECT_THAT(entry_in(fixture(name)).warnings, IsEmpty()) << name;
  }
}

TEST(Locations, EachProgramHasItsOwnAxes) {
  const Complex i(0, 1);
  const Complex turn = std::polar(1.0, std::numbers::pi / 6);
  const Complex back = std::conj(turn);
  expect_axes("Zoom: 1\nRotateAngle: 30", turn, -i * turn);
  expect_axes("Zoom: 1\nRotateAngle: 30\nImagPointsUp: 1", back, i * back);
  expect_axes("Zoom: 1\nRotate: 0.5235987755982988", back, -i * back);
  expect_axes("transform.rotate = 30", turn, i * turn);
  expect_axes("transform.rotate = 30\ntransform.reflect = true", back, -i * back);
  expect_axes("real = \"0\"\nrotate = 30", turn, -i * turn);
  expect_axes("(initstate)(angle 390)", back, -i * back);
  expect_axes(par("center-mag=0/0/1/1/30"), back, i * back);
  expect_axes(par("center-mag=0/0/1/-1/30"), -back, i * back);
  expect_axes(par("corners=-2/2/1.5/-1.5"), 1, -i);
  expect_axes(par("corners=3/0/0/4/0/4"), -i, 1);
}

/// Where a point of a picture that is 4 high lies, by its offset from the middle, y upwards.
Complex offset_in(const std::string& text, double x, double y) {
  return Projection(scene_in(text).view, {4, 4}).offset_at({2 + x, 2 - y}).to_complex();
}

void expect_corners(const std::string& text, Complex top_left, Complex bottom_right, Complex bottom_left) {
  const Complex centre = scene_in(text).view.centre.to_complex();
  EXPECT_LT(std::abs(centre + offset_in(text, -8.0 / 3, 2) - top_left), 1e-9) << text;
  EXPECT_LT(std::abs(centre + offset_in(text, 8.0 / 3, -2) - bottom_right), 1e-9) << text;
  EXPECT_LT(std::abs(centre + offset_in(text, -8.0 / 3, -2) - bottom_left), 1e-9) << text;
  EXPECT_EQ(warnings_of(text), "");
}

Complex turn_by(double degrees) { return std::polar(1.0, degrees * std::numbers::pi / 180); }

Complex doubled_along(Complex point, double degrees) {
  const Complex along = point / turn_by(degrees);
  return Complex(along.real() * 2, along.imag() / 2) * turn_by(degrees);
}

TEST(Stretch, KallesFraktalerRotatesThenStretchesThenMirrors) {
  const std::string text = "Zoom: 1\nRotateAngle: 25\nStretchAngle: 70\nStretchAmount: 1";
  const Complex right = doubled_along(turn_by(25), 70);
  const Complex up = doubled_along(Complex(0, -1) * turn_by(25), 70);
  expect_axes(text, right, up);
  expect_axes(text + "\nImagPointsUp: 1", std::conj(right), std::conj(up));
}

TEST(Stretch, TheOldRatioChangesOnlyTheWidth) {
  const std::string text = "Zoom: 1\nRotate: 0.5\nRatio: 120";
  EXPECT_LT(std::abs(offset_in(text, 1, 0) - std::polar(3.0, -0.5)), 1e-9);
  EXPECT_LT(std::abs(offset_in(text, 0, -1) - Complex(std::sin(0.5), std::cos(0.5))), 1e-9);
}

TEST(Stretch, Fraktaler3MirrorsThenStretchesThenRotates) {
  const std::string text = "[transform]\nrotate = 25\nstretch_angle = 70\nstretch_amount = 100";
  expect_axes(text, doubled_along(1, 70) * turn_by(25), doubled_along({0, 1}, 70) * turn_by(25));
  expect_axes(text + "\nreflect = true", doubled_along(1, 70) * turn_by(-25),
              doubled_along({0, -1}, 70) * turn_by(-25));
}

TEST(Stretch, FractintsCornersAreThePictures) {
  expect_corners(par("corners=0/1/0/1"), {0, 1}, 1, 0);
  expect_corners(par("corners=0.5/2/0.25/1/-1/-0.5"), {0.5, 1}, {2, 0.25}, {-1, -0.5});
  expect_corners(par("corners=0.5/2/0.25/-1/-1/0.5"), {0.5, -1}, {2, 0.25}, {-1, 0.5});
  for (const double magnification : {2.0, -2.0}) {
    for (const double x_magnification : {0.5, -3.0, 1.0}) {
      const double h = 1 / magnification;
      const double w = h / (0.75 * x_magnification);
      const double shift = h * std::tan(std::numbers::pi / 9);
      expect_corners(par("center-mag=0/0/" + std::to_string(magnification) + "/" +
                         std::to_string(x_magnification) + "/30/20"),
                     Complex(shift - w, h) * turn_by(-30), Complex(w - shift, -h) * turn_by(-30),
                     Complex(-w - shift, -h) * turn_by(-30));
    }
  }
  EXPECT_EQ(scene_in(par("center-mag=0/0/1/1.01/0/0.2")).view.stretch, 1);
}

TEST(KallesFraktaler, MissingKeysKeepThePresentPlace) {
  Scene present;
  present.view.centre = point_of("0.3", "0.4");
  present.fractal = {.kind = FractalKind::kJulia, .iterations = 99};
  const Scene scene =
      applied(entry_in("Im: 1\nIm: 2\nreal: 5\nimag: 6\nZoom: 4.00000000000E533"), present, {1, 1});
  EXPECT_EQ(scene.view.centre, point_of("0.3", "1"));
  EXPECT_EQ(scene.view.zoom, Decimal("4e533"));
  EXPECT_EQ(scene.fractal, (Fractal{.iterations = 99}));
  EXPECT_EQ(scene_in("Iterations: 5000000000").fractal.iterations, 5'000'000'000);
}

TEST(KallesFraktaler, OddLinesAreReported) {
  EXPECT_THAT(entry_in("Re: 1\nzoom: 5").warnings, ElementsAre(HasSubstr("did you mean \"Zoom\"")));
  EXPECT_THAT(refusal_of("Re: 0.1234\n5678\nIm: 0"), AllOf(StartsWith("f:2: "), HasSubstr("folded")));
  EXPECT_EQ(refusal_of("Re: 1\r\nIm: x\r\n"), "f:2: Im: \"x\" is not a number");
}

TEST(Fraktaler3, OmittedValuesAreItsDefaults) {
  const Scene scene = scene_in("program = \"fraktaler-3\"\nreference.real = \"1\"");
  EXPECT_EQ(scene.view, (View{{}, Decimal("1")}));
  EXPECT_EQ(scene.fractal, (Fractal{.iterations = 1024, .escape_radius = 625}));
  EXPECT_EQ(scene_in("[location]\nreal = \"\"\"\\\n-1.2\\\n5\\\n\"\"\"").view.centre.re, Decimal("-1.25"));
}

TEST(RustFractal, HasDefaultsAndLongLines) {
  const std::string im = "0." + repeated("987", 40'000);
  const Scene scene = scene_in("imag = \"" + im + "\"\nzoom = \"0.95E943\"");
  EXPECT_EQ(scene.view, (View{point_of("-0.75", im), Decimal("9.5e942"), 0, true}));
  EXPECT_EQ(scene.fractal.iterations, 1000);
}

TEST(Xaos, IsAScript) {
  const Scene reset =
      scene_in("(maxiter 5)(formula 'newton) ; (view 1 1 1 1)\n(initstate)\n(text \"(;\")(usleep 0)");
  EXPECT_EQ(reset.view, (View{point_of("-0.75", "0"), Decimal("1.6"), 0, true}));
  EXPECT_EQ(reset.fractal.iterations, 170);
  EXPECT_EQ(scene_in("(view 1 1 1 1)\n(view 0 -1.351727E-05 1 1)").view.centre,
            point_of("0", "-0.00001351727"));
  EXPECT_THAT(refusal_of("(initstate)\n(view 0 0 1"), StartsWith("f:2: a closing bracket is missing"));
  EXPECT_THAT(refusal_of("(view 0 0 1 0)"), HasSubstr("above 0"));
}

TEST(Xaos, BothSpansAreVisible) {
  EXPECT_EQ(scene_in("(view 0 0 2 0.5)", {8, 1}).view.zoom, Decimal("8"));
  EXPECT_EQ(scene_in("(view 0 0 2 0.5)", {2, 1}).view.zoom, Decimal("4"));
}

TEST(Xaos, ASeedAloneIsNoJuliaSet) {
  EXPECT_FALSE(scene_in("(initstate)(juliaseed 0.25 -0.5)").fractal.is_julia());
  EXPECT_EQ(scene_in("(initstate)(juliaseed 0.25 -0.5)(julia #t)").fractal,
            (Fractal{FractalKind::kJulia, point_of("0.25", "-0.5"), 170}));
}

TEST(Locations, WhatIsLostGetsOneWarning) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"Re: 0\nStretchAmount: 30", "a stretch by more than 1e+06"},
      {"Re: 0\nRatio: 0", "a stretch by more than 1e+06"},
      {"Power: 3\nBailoutRadiusPreset: 2", "an escape radius below 2"},
      {"Colors: 0,0,0,\nUseOpenGL: 1\nMultiColor: 1\nGLSL: " + repeated("a\\n", 4000),
       "infinite waves (MultiColor), custom shader colouring"},
      {"transform.rotate = 5\ncolour.shader = '''\nvec3 f() {}'''", "custom shader colouring"},
      {"transform.exponential_map = true", "exponential map"},
      {"(initstate)(palette 1 2 0)", "XaoS's random palette"},
      {par("corners=0/1/0/1e-20"), "a stretch by more than 1e+06"}};
  for (const auto& [text, losses] : cases)
    EXPECT_THAT(entry_in(text).warnings, ElementsAre("f: not carried over: " + losses));
  EXPECT_THAT(entry_in(par("center-mag=0/0/1/0/0/3.9e-16")).warnings, IsEmpty());
}

}  // namespace
}  // namespace mandelscope
