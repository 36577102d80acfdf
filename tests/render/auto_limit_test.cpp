#include "render/auto_limit.h"

#include <gtest/gtest.h>

#include "cpu/cpu_engine.h"

namespace mandelscope {
namespace {

constexpr Size kSurveyedPicture{160, 90};

Scene scene_to_survey(const char* re, const char* im, const char* zoom) {
  return {.view = {.centre = {Decimal(re), Decimal(im)}, .zoom = Decimal(zoom)}};
}

/// The share of pixels that look bounded at the automatic limit but escape at a far higher one.
double false_interior(const Scene& scene) {
  CpuEngine engine;
  const std::int64_t limit = survey(scene, kSurveyedPicture, engine, {}).limit;
  Field field(Rect::of(kSurveyedPicture));
  engine.render(
      {.view = scene.view, .fractal = scene.fractal, .limit = 100 * limit, .size = kSurveyedPicture}, field,
      {});
  const auto late = std::ranges::count_if(field.counts, [&](std::int64_t count) { return count > limit; });
  return static_cast<double>(late) / static_cast<double>(kSurveyedPicture.area());
}

TEST(AutoLimit, LeavesNoFalseInteriorOnTheWayOutOfADeepZoom) {
  // From rust-fractal's e50.toml.
  for (int exponent = 50; exponent >= 0; exponent -= 5) {
    const Scene scene =
        scene_to_survey("-0.0494700290631040937516922267273536301187457124882248793181049402326421",
                        "-0.6747875758446753640113920531305976563347707068224034806979997947909941",
                        ("1e" + std::to_string(exponent)).c_str());
    EXPECT_LT(false_interior(scene), 0.003) << exponent;
  }
}

TEST(AutoLimit, ResolvesMinibrotsAndSlowEscapes) {
  EXPECT_LT(false_interior(
                scene_to_survey("-0.7436438870371588707780645", "0.1318259042053122928210973", "1.6e15")),
            0.003);
  EXPECT_LT(false_interior(scene_to_survey("-0.75", "0.01", "3000")), 0.003);
}

TEST(AutoLimit, StopsRisingDeepInACusp) {
  CpuEngine engine;
  const std::int64_t limit =
      survey(scene_to_survey("-0.7500000003", "0.00003", "1e9"), kSurveyedPicture, engine, {}).limit;
  EXPECT_GT(limit, 1'000'000);
  EXPECT_LT(limit, 10'000'000);
}

TEST(AutoLimit, StaysLowForTheWholeSetAndIgnoresThePicturesSize) {
  CpuEngine engine;
  const Survey small = survey({}, {640, 360}, engine, {});
  EXPECT_LE(small.limit, 8192);
  EXPECT_EQ(survey({}, {38400, 21600}, engine, {}).field.counts, small.field.counts);
}

TEST(AutoLimit, KeepsALimitThatTheSceneGives) {
  CpuEngine engine;
  const Survey given = survey({.fractal = {.iterations = 30}}, kSurveyedPicture, engine, {});
  EXPECT_EQ(given.limit, 30);
  EXPECT_LE(std::ranges::max(given.field.counts), 30);
  EXPECT_GT(std::ranges::max(given.field.counts), 20);
}

}  // namespace
}  // namespace mandelscope
