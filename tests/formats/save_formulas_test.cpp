#include "formats/save.h"
#include "opening.h"

namespace mandelscope {
namespace {

constexpr std::array kOtherFormats{SaveFormat::kKallesFraktaler, SaveFormat::kFraktaler3};

std::string saved_as(SaveFormat format, const Scene& scene) {
  return save_text(scene, {.format = format}).text;
}

Scene scene_of_formula(std::string_view text) { return {.fractal = {.formula = parse_formula(text)}}; }

TEST(SaveFormulas, EveryPairOfFoldsSurvives) {
  for (const FormulaStep& step : every_folding()) {
    // A palette of one colour is quick to save.
    Scene scene{.fractal = {.formula = {{step}}}};
    scene.color.palette.stops.resize(1);
    for (const SaveFormat format : kOtherFormats) {
      const std::string text = saved_as(format, scene);
      expect_step(text, [&step](Complex z) { return next_point(step, z, 0); });
    }
  }
}

TEST(SaveFormulas, HybridsAndStretchesSurvive) {
  Scene scene = scene_of_formula("burning-ship,burning-ship,celtic:7,mandelbrot:16,buffalo:3");
  for (const bool mirror : {false, true}) {
    scene.view = {.rotate = 20, .mirror = mirror, .stretch = 0.3, .stretch_angle = 50};
    for (const SaveFormat format : kOtherFormats) {
      const Scene back = scene_in(saved_as(format, scene));
      EXPECT_EQ(back.fractal.formula, scene.fractal.formula);
      EXPECT_EQ(back.view.rotate, 20);
      EXPECT_NEAR(back.view.stretch, 0.3, 1e-14);
      EXPECT_NEAR(back.view.stretch_angle, 50, 1e-12);
    }
  }
}

TEST(SaveFormulas, KallesFraktalerGetsItsOwnTypesAndTheSeed) {
  const SaveFormat format = SaveFormat::kKallesFraktaler;
  Scene scene = scene_of_formula("burning-ship:3");
  scene.fractal.start = point_of("0.1", "-0.25");
  EXPECT_THAT(saved_as(format, scene), HasSubstr("Power: 3\r\nFractalType: 1\r\n"));
  EXPECT_EQ(scene_in(saved_as(format, scene)).fractal.start, scene.fractal.start);
  EXPECT_THAT(saved_as(format, scene_of_formula("tricorn:3")), HasSubstr("UseHybridFormula: 1"));
}

TEST(SaveFormulas, WhatAFormatCannotHoldIsAnError) {
  const auto error_in = [](SaveFormat format, const Scene& scene) {
    return error_of([&] { saved_as(format, scene); });
  };
  const Scene started{.view = {.zoom = Decimal("1e30")}, .fractal = {.start = point_of("0.1", "0")}};
  for (const SaveFormat format : kOtherFormats) EXPECT_THAT(error_in(format, started), HasSubstr("start"));
  EXPECT_THAT(
      error_in(SaveFormat::kKallesFraktaler, scene_of_formula("celtic,tricorn,celtic,tricorn,buffalo")),
      HasSubstr("more than 4 runs"));
}

}  // namespace
}  // namespace mandelscope
