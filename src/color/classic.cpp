#include "color/classic.h"

#include <algorithm>
#include <array>

namespace mandelscope {
namespace {

Color sixty_four(std::int64_t count) {
  constexpr std::array<float, 4> kLevels{0, 64 / 255.0F, 128 / 255.0F, 196 / 255.0F};
  return {kLevels[count / 16 % 4], kLevels[count / 4 % 4], kLevels[count % 4]};
}

Color rainbow(std::int64_t count, std::int64_t limit) {
  constexpr std::array<Color, 6> kCorners{{{1, 0, 1}, {0, 0, 1}, {0, 1, 1}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}}};
  const auto index = std::clamp<std::int64_t>(80 * (limit - count) / limit, 0, 79);
  return mix(kCorners[index / 16], kCorners[index / 16 + 1], static_cast<float>(index % 16) / 16);
}

}  // namespace

Color classic_color(const ColorRecipe& recipe, std::int64_t count) {
  const float level = std::min(255.0F, static_cast<float>(count) * recipe.count_scale) / 255;
  switch (recipe.mode) {
    case ColorMode::kCountGrey:
      return {level, level, level};
    case ColorMode::kCountRed:
      return {level, 0, 0};
    case ColorMode::kSixtyFour:
      return sixty_four(count);
    case ColorMode::kFuzzy: {
      const float grey =
          std::max(0.0F, static_cast<float>(recipe.limit - count) / static_cast<float>(recipe.limit));
      return {grey, grey, grey};
    }
    case ColorMode::kRainbow:
      return rainbow(count, recipe.limit);
    default:
      return {1, 1, 1};
  }
}

}  // namespace mandelscope
