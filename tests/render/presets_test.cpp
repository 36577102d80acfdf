#include "render/presets.h"

#include <gtest/gtest.h>

#include <set>

#include "cpu/cpu_engine.h"
#include "render/still.h"

namespace mandelscope {
namespace {

TEST(Presets, ClassicsHaveTheirPublishedSettings) {
  struct Classic {
    const char* name;
    std::array<double, 4> region;
    std::int64_t iterations;
    double radius;
    ColorMode mode;
  };
  for (const Classic& classic : std::initializer_list<Classic>{
           {"main-bulb", {-2, -1.25, 2.5, 2.5}, 250, 2, ColorMode::kCountRed},
           {"silhouette", {-2, -1.5, 3, 3}, 1000, 2, ColorMode::kSilhouette},
           {"sixty-four", {-2, -1.5, 3, 3}, 1000, 2, ColorMode::kSixtyFour},
           {"grey-detail", {-0.56, -0.56, 0.01, 0.01}, 255, 2, ColorMode::kCountGrey},
           {"fuzzy", {-2.25, -1.5, 3, 3}, 200, 100, ColorMode::kFuzzy},
           {"rainbow", {-2.25, -1.5, 3, 3}, 200, 100, ColorMode::kRainbow},
           {"julia-rainbow", {-1.5, -1.5, 3, 3}, 200, 100, ColorMode::kRainbow},
           {"poster", {-0.8228, -0.2087, 0.0153, 0.0153 * std::sqrt(2.0)}, 1200, 2, ColorMode::kEngraving}}) {
    SCOPED_TRACE(classic.name);
    const Preset& preset = find_preset(classic.name);
    const auto [x, y, width, height] = classic.region;
    const Size size{10'000'000, static_cast<int>(10'000'000 * height / width)};
    for (const View& view : {preset.scene.view, preset.scene_for(size).view}) {
      const Point corner = point_at(view, size, {0, static_cast<double>(size.height)});
      EXPECT_NEAR(corner.re.to_double(), x, 1e-8);
      EXPECT_NEAR(corner.im.to_double(), y, 1e-8);
      EXPECT_NEAR(4 / view.zoom.to_double(), height, 1e-8);
    }
    EXPECT_TRUE(preset.classic);
    EXPECT_EQ(preset.scene.fractal.iterations, classic.iterations);
    EXPECT_EQ(preset.scene.fractal.escape_radius, classic.radius);
    EXPECT_EQ(preset.scene.color, Coloring{.mode = classic.mode});
  }
  EXPECT_TRUE(find_preset("julia-rainbow").scene.fractal.is_julia());
  EXPECT_EQ(find_preset("julia-rainbow").scene.fractal.julia, (Point{Decimal("0.32"), Decimal("0.043")}));
  EXPECT_EQ(find_preset("bulbs").scene.view.centre.re, Decimal("-1.401155189092"));
}

TEST(Presets, TheGalleryRunsFromTheWholeSetToAThousandDigits) {
  EXPECT_EQ(presets().front().scene, Scene{});
  EXPECT_TRUE(std::ranges::any_of(
      presets(), [](const Preset& one) { return one.scene.view.zoom >= Decimal("1e1000"); }));
  EXPECT_THROW(find_preset("nowhere"), InputError);
}

TEST(Presets, EachIsDescribedAndShowsSomething) {
  CpuEngine engine;
  std::set<std::string> names;
  for (const Preset& preset : presets()) {
    SCOPED_TRACE(preset.name);
    EXPECT_TRUE(names.insert(preset.name).second);
    EXPECT_FALSE(preset.title.empty() || preset.about.empty());
    const auto pixels = render_pixels(preset.scene, {.size = {16, 16}}, engine);
    const auto [darkest, lightest] = std::ranges::minmax(pixels, {}, &Rgb::red);
    EXPECT_GT(lightest.red - darkest.red, 15);
  }
}

}  // namespace
}  // namespace mandelscope
