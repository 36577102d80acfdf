#include <cmath>

#include "color/gradient.h"
#include "color/recipe.h"
#include "formats/opening.h"
#include "formats/save.h"
#include "formats/scene_file.h"

namespace mandelscope {
namespace {

Scene fractint_scene(std::string_view settings) { return scene_in(par(settings)); }

TEST(ImportedLooks, KallesFraktalersLogarithmOfDistanceKeepsItsPlaceOnThePalette) {
  const std::string text = "Colors: 1,2,3,4,5,6,\nColorMethod: 7\nIterDiv: 0.01\nColorOffset: 256";
  const Coloring color = scene_in(text).color;
  EXPECT_EQ(color.mode, ColorMode::kDistance);
  EXPECT_EQ(warnings_of(text), "");
  // In its picture of 640 × 360, the slope is about 4 over the distance in pixels.
  for (const double pixels : {0.1, 3.0, 100.0}) {
    const double turns =
        color.offset + std::log(360 / pixels + 1 / color.distance_reach) * kDistanceTurns * color.density;
    EXPECT_NEAR(turns, (std::log(1 + 4 / pixels) / 0.01 + 256) / 1024, 0.001);
  }

  const Coloring again = scene_in(save_text({.color = color}, {SaveFormat::kKallesFraktaler}).text).color;
  EXPECT_EQ(again.mode, ColorMode::kDistance);
  EXPECT_NEAR(again.density, color.density, 1e-9);
  EXPECT_NEAR(std::remainder(again.offset - color.offset, 1), 0, 1e-3);
}

TEST(ImportedLooks, KallesFraktalersOtherDistanceMethodsAreNearlyKept) {
  for (const std::string method : {"5", "6", "8"}) {
    EXPECT_EQ(scene_in("Colors: 1,2,3\nColorMethod: " + method).color.mode, ColorMode::kDistance);
    EXPECT_THAT(warnings_of("Colors: 1,2,3\nColorMethod: " + method), HasSubstr("the exact curve"));
  }
}

TEST(ImportedLooks, SavingForKallesFraktalerNamesWhatItLacks) {
  const Scene scene{.color = {.mode = ColorMode::kStripes, .interior_mode = InteriorMode::kPeriod}};
  EXPECT_THAT(save_text(scene, {SaveFormat::kKallesFraktaler}).warnings,
              ElementsAre(HasSubstr("interior"), HasSubstr("stripes")));
}

TEST(ImportedLooks, FractintsDecompositionGivesEachSectorItsColour) {
  const Palette numbered = fractint_scene("inside=0").color.palette;
  const auto colour = [&](int number) { return numbered.stops.at(number).color; };
  const Coloring quarters = fractint_scene("decomp=4").color;
  EXPECT_EQ(quarters.channels().pattern().kind, PatternKind::kLastAngle);
  EXPECT_EQ(quarters.mix, 0);
  EXPECT_EQ(color_at(quarters.palette, 0.24), colour(1));
  EXPECT_EQ(color_at(quarters.palette, 0.26), colour(2));
  EXPECT_EQ(color_at(fractint_scene("decomp=256").color.palette, 40.5 / 256), colour(40));
  EXPECT_EQ(color_at(fractint_scene("outside=atan").color.palette, 1 - 40.5 / 360), colour(40));
  EXPECT_EQ(warnings_of(par("decomp=256")) + warnings_of(par("outside=atan")), "");
}

TEST(ImportedLooks, FractintsDistanceAndShadedInsideTakeTheNearestMode) {
  EXPECT_EQ(fractint_scene("distest=1/71").color.mode, ColorMode::kDistance);
  EXPECT_EQ(fractint_scene("inside=period").color.interior_mode, InteriorMode::kPeriod);
  EXPECT_EQ(fractint_scene("inside=bof60").color.interior_mode, InteriorMode::kDistance);
  EXPECT_THAT(warnings_of(par("inside=bof60 distest=1/71")),
              testing::AllOf(HasSubstr("colours of inside=bof60"), HasSubstr("colours of distest=1/71")));
}

TEST(ImportedLooks, XaosDecompositionsBecomeAngles) {
  const std::string start = "(initstate)\n(view 0 0 3 3)\n";
  EXPECT_EQ(scene_in(start + "(outcoloring 5)").color.channels().pattern().kind, PatternKind::kCells);
  EXPECT_EQ(scene_in(start + "(outcoloring 8)").color.channels().pattern().kind, PatternKind::kLastAngle);
  EXPECT_EQ(warnings_of(start + "(outcoloring 9)"), "");
}

TEST(StoredLooks, OpenWholeAndSayFormatTwo) {
  const Scene scene = scene_in(fixture("scene-2-look.toml"));
  EXPECT_EQ(scene.color.trap, (Trap{TrapShape::kRing, -0.25, 0.5, 1.5}));
  EXPECT_EQ(scene.color.mode, ColorMode::kTrap);
  EXPECT_EQ(scene.color.mix, 0.25);
  EXPECT_EQ(scene.color.stripe_density, 7);
  EXPECT_EQ(scene.color.angle_style, AngleStyle::kCells);
  EXPECT_EQ(scene.color.interior_mode, InteriorMode::kPeriod);
  EXPECT_EQ(scene_in(scene_text(scene)), scene);
  EXPECT_THAT(scene_text({.color = {.mode = ColorMode::kAngle}}), HasSubstr("format = 2"));
  EXPECT_THAT(scene_text({.color = {.interior_mode = InteriorMode::kPeriod}}), HasSubstr("format = 2"));
}

}  // namespace
}  // namespace mandelscope
