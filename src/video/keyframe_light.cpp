#include "video/keyframe_light.h"

namespace mandelscope {

KeyframeLight::KeyframeLight(const Keyframe& keyframe, const Coloring& coloring, Colorer colorer)
    : keyframe_(keyframe), colorer_(std::move(colorer)) {
  if (!keyframe.levels || !levels_suffice(coloring)) return;
  levels_.resize(keyframe.levels->levels.counts.size());
  colorer_.color(keyframe.levels->levels, 0, levels_);
  colors_to_light(levels_);
}

void KeyframeLight::read(int x, int y, std::span<Color> lights) const {
  const std::size_t start = keyframe_.field.index(x, y);
  if (levels_.empty()) {
    colorer_.color(keyframe_.field, start, lights);
    colors_to_light(lights);
  } else {
    const std::uint16_t* index = &keyframe_.levels->indices[start];
    const Color* const levels = levels_.data();
#pragma GCC unroll 4
    for (Color& light : lights) light = levels[*index++];
  }
}

void KeyframeLight::scale(int y, const Taps& taps, std::span<Color> scaled) {
  if (!levels_.empty())
    return scale_indexed_row(levels_.data(), &keyframe_.levels->indices[keyframe_.field.index(0, y)], taps,
                             scaled);
  row_.resize(keyframe_.size.width);
  const int left = taps.firsts[0];
  read(left, y, std::span(row_).subspan(left, taps.firsts[scaled.size() - 1] + taps.count - left));
  scale_row(row_.data(), taps, scaled);
}

}  // namespace mandelscope
