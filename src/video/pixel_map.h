#pragma once

#include "core/view.h"

namespace mandelscope {

/// Where one picture lies in another: an affine map between their pixels.
struct PixelMap {
  Vec2 origin;
  Vec2 across;  ///< What a step of one pixel to the right becomes.
  Vec2 down;

  [[nodiscard]] Vec2 at(Vec2 position) const { return origin + across * position.x + down * position.y; }

  /// The least and the most that it lengthens anything by.
  [[nodiscard]] double least_scale() const;
  [[nodiscard]] double greatest_scale() const;

  /// The least and the greatest coordinates to which it takes a picture of this size.
  [[nodiscard]] std::pair<Vec2, Vec2> bounds_of(Size size) const;
  /// `extent`, grown by whole pixels until it holds those too.
  [[nodiscard]] Rect extent_with(Rect extent, Size size) const;
};

/// Of a picture of `view` in one of `other`. Both are mirrored alike.
PixelMap place(const View& view, Size size, const View& other, Size other_size);

}  // namespace mandelscope
