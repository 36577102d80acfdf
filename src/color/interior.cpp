#include "color/interior.h"

#include <algorithm>
#include <cmath>

namespace mandelscope {
namespace {

/// Steps of the golden section, so that no two small periods look alike. Floats hold whole periods up to
/// 2^24.
float turns_for_period(float period) {
  constexpr std::uint32_t kGoldenTurn = 0x9e3779b9;
  const auto whole = static_cast<std::uint32_t>(period - 0x1p24F * std::floor(period * 0x1p-24F));
  return static_cast<float>(whole * kGoldenTurn) * 0x1p-32F;
}

/// Lights the region like a dome, whose sides are as steep as the cycle's slope.
Color lit(Color plain, float facing, float strength, float slope) {
  const float light = facing * slope;
  const float highlight = std::max(light, 0.0F);
  const Color shaded = mix(plain, Color(), 0.7F * (highlight - light) + 0.4F * strength * slope * slope);
  return mix(shaded, {1, 1, 1}, highlight * (1 - slope * slope * slope * slope));
}

}  // namespace

Color interior_color(const ColorRecipe& recipe, const Color* gradient, const Cycle& cycle) {
  if (cycle.period <= 0) return recipe.interior;
  const auto [x, y] = cycle.distance;
  const float pixels = std::clamp(std::sqrt(x * x + y * y), 1e-12F, 1e12F);
  const float distance = pixels * recipe.per_height;
  const float turns = recipe.interior_mode == InteriorMode::kPeriod
                          ? turns_for_period(cycle.period)
                          : 0.4F - std::log(distance) * recipe.interior_gain;
  const float place = (turns + recipe.offset - std::floor(turns + recipe.offset)) * kGradientSteps;
  const int step = std::min(static_cast<int>(place), kGradientSteps - 1);
  Color color = mix(gradient[step], gradient[step + 1], place - static_cast<float>(step));
  if (recipe.has_relief()) {
    const float strength = std::sqrt(recipe.light_x * recipe.light_x + recipe.light_y * recipe.light_y);
    color = lit(color, -(x * recipe.light_x + y * recipe.light_y) / pixels, strength, cycle.slope);
  }
  // The edge is drawn in the interior's own colour, which the pixels too near to it to settle have anyway.
  const float nearness = std::max(0.0F, 1 - distance / recipe.edge_width);
  return mix(color, recipe.interior, nearness * nearness);
}

}  // namespace mandelscope
