#include "video/pixel_map.h"

namespace mandelscope {
namespace {

// A 2×2 matrix is the sum of one that turns and one that mirrors. These are their scales.
double turning_scale(const PixelMap& map) {
  return std::hypot(map.across.x + map.down.y, map.across.y - map.down.x) / 2;
}
double mirroring_scale(const PixelMap& map) {
  return std::hypot(map.across.x - map.down.y, map.across.y + map.down.x) / 2;
}

}  // namespace

double PixelMap::least_scale() const { return std::abs(turning_scale(*this) - mirroring_scale(*this)); }
double PixelMap::greatest_scale() const { return turning_scale(*this) + mirroring_scale(*this); }

std::pair<Vec2, Vec2> PixelMap::bounds_of(Size size) const {
  const Vec2 half = size.middle();
  const Vec2 reach{std::abs(across.x) * half.x + std::abs(down.x) * half.y,
                   std::abs(across.y) * half.x + std::abs(down.y) * half.y};
  return {at(half) - reach, at(half) + reach};
}

Rect PixelMap::extent_with(Rect extent, Size size) const {
  constexpr double kRounding = 1e-3;
  const auto [least, greatest] = bounds_of(size);
  const int left = std::min(extent.x, static_cast<int>(std::floor(least.x + kRounding)));
  const int top = std::min(extent.y, static_cast<int>(std::floor(least.y + kRounding)));
  const int right = std::max(extent.right(), static_cast<int>(std::ceil(greatest.x - kRounding)));
  const int bottom = std::max(extent.bottom(), static_cast<int>(std::ceil(greatest.y - kRounding)));
  return {left, top, right - left, bottom - top};
}

PixelMap place(const View& view, Size size, const View& other, Size other_size) {
  const Projection from(view, size);
  const Projection to(other, other_size);
  const double scale = (from.pixel_size() / to.pixel_size()).to_double();
  const Vec2 across = to.to_picture(from.to_plane({1, 0})) * scale;
  const Vec2 down = to.to_picture(from.to_plane({0, 1})) * scale;
  const Vec2 middle = to.position_of(difference(view.centre, other.centre));
  return {middle - across * size.middle().x - down * size.middle().y, across, down};
}

}  // namespace mandelscope
