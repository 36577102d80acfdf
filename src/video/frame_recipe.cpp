#include "video/frame_recipe.h"

#include <algorithm>
#include <cmath>

namespace mandelscope {
namespace {

/// A keyframe's pixel or less, across a whole frame, that no one can see.
constexpr double kUnseen = 1e-3;

/// `least` and `greatest` are the frame's bounds.
AxisFit fit_axis(int length, double footprint, double least, double greatest) {
  const double overhang = std::max(-least, greatest - length);
  return {length, footprint, std::max(kUnseen, std::min(overhang, length / 8.0))};
}

KeyframeFit fit_keyframe(const Keyframe& keyframe, const FrameStyle& style) {
  const PixelMap placement = place(style.view, style.size, keyframe.view, keyframe.size);
  const auto [across, down] = std::pair(placement.across, placement.down);
  const auto [least, greatest] = placement.bounds_of(style.size);
  const double scale = std::sqrt(placement.least_scale() * placement.greatest_scale());
  const PixelMap reverse = place(keyframe.view, keyframe.size, style.view, style.size);
  const Vec2 middle = reverse.at(keyframe.size.middle());
  const Rect reach =
      reverse.extent_with({static_cast<int>(middle.x), static_cast<int>(middle.y)}, keyframe.size);
  return {.placement = placement,
          .columns = fit_axis(keyframe.size.width, std::hypot(across.x, down.x), least.x, greatest.x),
          .rows = fit_axis(keyframe.size.height, std::hypot(across.y, down.y), least.y, greatest.y),
          .reach = intersection(reach, Rect::of(style.size)),
          .picture = {static_cast<int>(std::lround(style.size.width * scale)),
                      static_cast<int>(std::lround(style.size.height * scale))}};
}

/// The outer keyframe gives a pixel ever fewer samples, and serves alone for the first third of the way.
/// Fading at this rate then keeps the grain level.
float fade_at(double depth) {
  const double overdue = std::max(0.0, 1.5 * depth - 0.5);
  return static_cast<float>(overdue * overdue);
}

}  // namespace

bool KeyframeFit::is_upright() const {
  return placement.across.x > 0 && placement.down.y > 0 &&
         std::abs(placement.across.y) * reach.width + std::abs(placement.down.x) * reach.height < kUnseen;
}

FrameRecipe::FrameRecipe(const FrameSources& sources, const FrameStyle& style)
    : statistics(blend(sources.outer.statistics, sources.inner.statistics, sources.depth)),
      outer(fit_keyframe(sources.outer, style)),
      inner(fit_keyframe(sources.inner, style)),
      fade(inner.reach.empty() ? 0 : fade_at(sources.depth)) {
  outer.reach = Rect::of(style.size);
}

}  // namespace mandelscope
