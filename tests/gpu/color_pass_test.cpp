#include "gpu/color_pass.h"

#include <gtest/gtest.h>

#include "color/colorer.h"
#include "gpu/framebuffer.h"
#include "gpu/headless_context.h"
#include "support/plain_field.h"

namespace mandelscope {
namespace {

class ColorPassTest : public testing::Test {
 protected:
  ColorPassTest() {
    target.bind();
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
  }

  std::vector<Rgb> draw() {
    pass.draw(textures, passes);
    std::vector<std::array<std::uint8_t, 4>> texels(PlainField::kSize.area());
    target.read(Rect::of(PlainField::kSize), texels.data());
    check_gl("colouring");
    std::vector<Rgb> pixels(texels.size());
    std::ranges::transform(texels, pixels.begin(), [](auto texel) {
      return Rgb{texel[0], texel[1], texel[2]};
    });
    return pixels;
  }

  void expect_same_as_cpu(const Coloring& coloring) {
    for (const std::int64_t extra : {0LL, (1LL << 32) - 10}) {
      const Field field = with_higher_counts(plain.field, extra);
      const CountStatistics statistics =
          measure_counts(field, PlainField::kLimit + extra, PlainField::kRadius);
      textures.upload(field, field.area);
      pass.set_coloring(coloring, statistics, PlainField::kSize);
      EXPECT_LE(largest_difference(draw(), Colorer(coloring, statistics, PlainField::kSize).picture(field)),
                1)
          << entry_for(kColorModes, coloring.mode).name << ", " << entry_for(kCurves, coloring.curve).name
          << ", counts from " << extra;
    }
  }

  HeadlessContext context;
  Framebuffer target{PlainField::kSize, {kRgba8}};
  ColorPass pass;
  Passes passes;
  PlainField plain;
  CardField textures{Rect::of(PlainField::kSize), plain.field.channels};
};

TEST_F(ColorPassTest, EveryModeMatchesTheCpu) {
  for (const auto& mode : kColorModes) {
    for (const bool relief : {false, true}) {
      expect_same_as_cpu({.mode = mode.value,
                          .density = 2.5,
                          .offset = 0.37,
                          .interior = Rgb::hex(0x204060),
                          .relief = {.enabled = relief},
                          .line_width = 10,
                          .count_scale = 10,
                          .distance_reach = relief ? 0.05 : 0});
    }
  }
}

TEST_F(ColorPassTest, EveryInteriorAndMixMatchesTheCpu) {
  for (const auto& interior : kInteriorModes) {
    for (const double mix : {0.0, 0.8}) {
      expect_same_as_cpu({.mode = ColorMode::kStripes,
                          .offset = 0.2,
                          .relief = {.enabled = mix > 0},
                          .line_width = 20,
                          .mix = mix,
                          .interior_mode = interior.value});
    }
  }
}

TEST_F(ColorPassTest, EveryCurveMatchesTheCpu) {
  for (const auto& curve : kCurves) {
    expect_same_as_cpu({.curve = curve.value, .density = 3});
    expect_same_as_cpu({.curve = curve.value, .cycle_length = 37.3});
  }
}

TEST_F(ColorPassTest, EveryLogmapMatchesTheCpu) {
  for (const ColorMode mode : {ColorMode::kSmooth, ColorMode::kBanded}) {
    for (const Logmap logmap : {Logmap{0}, {1}, {-1}, {7, 1920}, {-5}, {(1LL << 32) - 5}}) {
      expect_same_as_cpu({.mode = mode, .curve = Curve::kFractint, .logmap = logmap});
    }
  }
}

TEST_F(ColorPassTest, APaletteOfManyStopsMatchesTheCpu) {
  Palette stripes{.blend = Blend::kSrgb};
  for (std::uint32_t i = 0; i < 1024; ++i) stripes.stops.push_back({i / 1024.0, Rgb::hex(i * 2654435761U)});
  expect_same_as_cpu({});
  expect_same_as_cpu({.palette = stripes});
  expect_same_as_cpu({.palette = stripes, .curve = Curve::kLinear, .cycle_length = 1024});
}

TEST_F(ColorPassTest, LeavesPendingPixelsUntilTheyAreUploaded) {
  Field field({100, 200, PlainField::kSize.width, PlainField::kSize.height});
  field.counts[1] = kUnwanted;
  textures = CardField(field.area, {});
  textures.upload(field, field.area);
  std::ranges::fill(field.counts, 3);
  textures.upload(field, {102, 201, 1, 1});
  pass.set_coloring({.mode = ColorMode::kSilhouette}, {}, PlainField::kSize);
  std::vector<Rgb> expected(field.counts.size(), Rgb::hex(0xff0000));
  expected[field.index(102, 201)] = Rgb::hex(0xffffff);
  EXPECT_EQ(draw(), expected);
}

}  // namespace
}  // namespace mandelscope
