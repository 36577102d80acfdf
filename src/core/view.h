#pragma once

#include "core/geometry.h"
#include "numeric/decimal.h"
#include "numeric/extended.h"

namespace mandelscope {

/// An exact point of the complex plane.
struct Point {
  Decimal re;
  Decimal im;

  [[nodiscard]] Complex to_complex() const { return {re.to_double(), im.to_double()}; }
  friend bool operator==(const Point&, const Point&) = default;
};

/// a − b, subtracted exactly and then rounded.
ExtendedComplex difference(const Point& a, const Point& b);

/// A part of the plane. Its height is 4/zoom; its width follows the picture's shape.
struct View {
  Point centre{Decimal("-0.75"), Decimal("0")};
  Decimal zoom{"1.6"};
  double rotate = 0;    ///< Degrees. The picture's x axis points along e^(i·rotate).
  bool mirror = false;  ///< The picture is turned upside down before it is rotated.
  /// Between those two, offsets from the centre are multiplied by this along a direction, and divided across.
  double stretch = 1;
  double stretch_angle = 0;  ///< That direction, in degrees.

  friend bool operator==(const View&, const View&) = default;
};

/// The map between a picture's pixels and offsets from its view's centre.
class Projection {
 public:
  Projection(const View& view, Size size);

  /// The side of a square that has a pixel's area.
  [[nodiscard]] Extended pixel_size() const { return pixel_size_; }
  /// The most that the stretch lengthens or shortens anything by: at least 1.
  [[nodiscard]] double distortion() const { return std::max(stretch_, 1 / stretch_); }
  /// No two pixels are nearer to each other.
  [[nodiscard]] Extended spacing() const { return pixel_size_ / distortion(); }
  /// The distance from the centre to a corner, if that lay along the direction that is stretched most or
  /// least.
  [[nodiscard]] Extended radius() const;
  [[nodiscard]] Extended least_radius() const;

  /// A displacement in the picture as one in the plane, still measured in pixels; and the reverse.
  [[nodiscard]] Complex to_plane(Vec2 displacement) const;
  [[nodiscard]] Vec2 to_picture(Complex displacement) const;

  [[nodiscard]] ExtendedComplex offset_at(Vec2 position) const;
  /// Finite, though only a direction for points more than 1e100 pixels away.
  [[nodiscard]] Vec2 position_of(ExtendedComplex offset) const;

 private:
  Vec2 middle_;
  Extended pixel_size_;
  Complex turn_;
  double up_;
  double stretch_;
  Complex stretch_turn_;
};

/// The point at a position in the picture, with the digits that the zoom calls for.
Point point_at(const View& view, Size size, Vec2 position);
Vec2 position_of(const View& view, Size size, const Point& point);

/// Decimal places that fix a point far more finely than any picture of this view can show.
std::int64_t places_for(const View& view);

/// The view after the picture was dragged by `displacement`.
View panned(const View& view, Size size, Vec2 displacement);
/// Magnified by `factor`, within the limits of zoom; the point at `anchor` stays put.
View zoomed(const View& view, Size size, Vec2 anchor, Extended factor);
/// The closest view that shows the whole box between two corners.
View zoomed_to_box(const View& view, Size size, Vec2 corner, Vec2 opposite);

/// An upright rectangle, by its lower left corner and its positive extents.
struct Region {
  Point origin;
  Decimal width;
  Decimal height;
};

/// The closest upright view that shows all of the region in a picture of this shape.
View view_of(const Region& region, Size size);

}  // namespace mandelscope
