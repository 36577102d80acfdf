#include "video/frame.h"

#include "color/quantize.h"
#include "video/frame_layer.h"

namespace mandelscope {

std::vector<Rgb> compose_frame(const FrameSources& sources, const FrameStyle& style,
                               const std::vector<Color>& gradient) {
  const FrameRecipe recipe(sources, style);
  const auto layer_of = [&](const Keyframe& keyframe, const KeyframeFit& fit) {
    KeyframeLight light(keyframe, style.coloring, {style.coloring, recipe.statistics, fit.picture, gradient});
    return (fit.is_upright() ? make_upright_layer : make_turned_layer)(std::move(light), fit);
  };
  const std::unique_ptr<FrameLayer> outer = layer_of(sources.outer, recipe.outer);
  const std::unique_ptr<FrameLayer> inner = recipe.fade > 0 ? layer_of(sources.inner, recipe.inner) : nullptr;
  const Rect reach = recipe.inner.reach;

  const Size size = style.size;
  std::vector<Rgb> pixels(size.area());
  std::vector<Color> row(size.width);
  std::vector<Color> inner_row(reach.width);
  for (int y = 0; y < size.height; ++y) {
    outer->scan(y, row);
    if (inner && y >= reach.y && y < reach.bottom()) {
      inner->scan(y, inner_row);
      const auto [shares, strength] = inner->feather(y);
      fade_row(inner_row.data(), shares, recipe.fade * strength,
               std::span(row).subspan(reach.x, reach.width));
    }
    light_to_colors(row);
    quantize(row, {.y = y, .enabled = !style.coloring.is_classic()}, &pixels[y * row.size()]);
  }
  return pixels;
}

void dissolve(std::span<Rgb> pixels, std::span<const Rgb> incoming, double share) {
  const int weight = static_cast<int>(std::lround(256 * share));
  const auto mixed = [weight](int from, int to) {
    return static_cast<std::uint8_t>((from * (256 - weight) + to * weight + 128) / 256);
  };
  std::ranges::transform(pixels, incoming, pixels.begin(), [&](Rgb from, Rgb to) {
    return Rgb{mixed(from.red, to.red), mixed(from.green, to.green), mixed(from.blue, to.blue)};
  });
}

}  // namespace mandelscope
