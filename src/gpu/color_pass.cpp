#include "gpu/color_pass.h"

#include <fmt/format.h>

#include "color/gradient.h"

namespace mandelscope {
namespace {

/// The gradient is folded into rows, because OpenGL 3.3 promises textures only 1024 wide.
constexpr Size kGradientTexture{128, kGradientSteps / 128 + 1};

void set_wide(const Program& program, const char* name, std::int64_t value) {
  program.set(name, static_cast<int>(value), static_cast<int>(value >> 32));
}

void set_recipe(const Program& program, const ColorRecipe& recipe) {
  glUniform3f(program.location("interior"), recipe.interior.red, recipe.interior.green, recipe.interior.blue);
  set_wide(program, "origin", recipe.origin);
  program.set("fraction_weight", recipe.fraction_weight);
  program.set("shift", recipe.shift);
  program.set("scale", recipe.scale);
  program.set("gain", recipe.gain);
  program.set("offset", recipe.offset);
  program.set("knee", recipe.knee);
  program.set("rank_scale", recipe.rank_scale);
  glUniform4uiv(program.location("turns_per_digit"), 1, recipe.turns_per_digit.data());
  program.set("pattern_gain", recipe.pattern_gain);
  program.set("interior_gain", recipe.interior_gain);
  program.set("edge_width", recipe.edge_width);
  program.set("per_height", recipe.per_height);
  program.set("line_width", recipe.line_width);
  program.set("light", Vec2{recipe.light_x, recipe.light_y});
  set_wide(program, "limit", recipe.limit);
  program.set("count_scale", recipe.count_scale);
}

}  // namespace

void ColorPass::set_coloring(const Coloring& coloring, const CountStatistics& statistics, Size picture) {
  recipe_ = make_recipe(coloring, statistics, picture);
  if (!palette_) {
    gradient_ = Texture(kGradientTexture, kRgba32f);
    ranks_ = Texture({kRankSteps + 1, 1}, kR32f);
  }
  if (palette_ != coloring.palette) {
    palette_ = coloring.palette;
    std::vector<Color> colors = sample_palette(coloring.palette, kGradientSteps);
    colors.resize(kGradientTexture.area());
    gradient_.upload(colors.data());
  }
  if (recipe_.reads_ranks()) ranks_.upload(recipe_.ranks.data());
}

void ColorPass::draw(const CardField& field, Passes& passes, ColorOutput output) const {
  const bool shaded =
      field.channels().has(Channel::kDistances) && (recipe_.has_relief() || recipe_.line_width > 0);
  const bool patterned = field.channels().has(Channel::kPatterns) && recipe_.pattern_gain != 0;
  const InteriorMode interior =
      field.channels().has(Channel::kCycles) ? recipe_.interior_mode : InteriorMode::kFlat;
  // The modes that read the palette differ only in their recipes.
  const ColorMode mode = recipe_.mode < ColorMode::kSilhouette ? ColorMode::kSmooth : recipe_.mode;
  const Program& program =
      passes.use("color.frag", {fmt::format("MODE {}", static_cast<int>(mode)),
                                fmt::format("TRANSFER {}", static_cast<int>(recipe_.transfer)),
                                fmt::format("SHADED {}", shaded), fmt::format("PATTERNED {}", patterned),
                                fmt::format("INTERIOR {}", static_cast<int>(interior)),
                                fmt::format("IN_LIGHT {}", output == ColorOutput::kLight)});
  program.set("counts", field.texture(Channel::kCounts), 0);
  program.set("fractions", field.texture(Channel::kFractions), 1);
  program.set("distances", field.texture(shaded ? Channel::kDistances : Channel::kFractions), 2);
  program.set("gradient", gradient_, 3);
  program.set("ranks", ranks_, 4);
  program.set("patterns", field.texture(patterned ? Channel::kPatterns : Channel::kFractions), 5);
  program.set("cycles",
              field.texture(interior != InteriorMode::kFlat ? Channel::kCycles : Channel::kFractions), 6);
  program.set("dither", output == ColorOutput::kLevels && recipe_.dither);
  set_recipe(program, recipe_);
  passes.draw();
}

}  // namespace mandelscope
