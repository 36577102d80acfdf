#include "core/view.h"

#include <numbers>

#include "core/limits.h"

namespace mandelscope {
namespace {

constexpr int kZoomDigits = 15;

Complex unit_turn(double degrees) {
  // Whole quarter turns are taken out first, so that they are exact.
  const double turned = std::fmod(degrees, 360.0);
  const double quarters = std::round(turned / 90);
  Complex turn = std::polar(1.0, (turned - 90 * quarters) * std::numbers::pi / 180);
  for (int i = static_cast<int>(quarters) & 3; i > 0; --i) turn = {-turn.imag(), turn.real()};
  return turn;
}

Complex stretched(Complex offset, double factor, Complex direction) {
  if (factor == 1) return offset;  // Not even a rounding.
  const Complex along = times(offset, std::conj(direction));
  return times({along.real() * factor, along.imag() / factor}, direction);
}

Point moved(const Point& point, ExtendedComplex offset, std::int64_t places) {
  const auto add = [places](const Decimal& value, Extended shift) {
    // A coordinate that stays keeps all its digits, so zooming out about the centre loses no location.
    return shift == 0.0 ? value : (value + Decimal::from_extended(shift)).rounded_to_places(places);
  };
  return {add(point.re, offset.real()), add(point.im, offset.imag())};
}

Decimal zoom_within_limits(Extended zoom) {
  if (zoom <= min_zoom().to_extended()) return min_zoom();
  if (zoom.log10() >= kMaxZoomExponent) return max_zoom();
  return Decimal::from_extended(zoom, kZoomDigits);
}

}  // namespace

ExtendedComplex difference(const Point& a, const Point& b) {
  if (a == b) return {};
  return ExtendedComplex::from_parts((a.re - b.re).to_extended(), (a.im - b.im).to_extended());
}

Projection::Projection(const View& view, Size size)
    : middle_(size.middle()),
      pixel_size_(Extended(4.0 / size.height) / view.zoom.to_extended()),
      turn_(unit_turn(view.rotate)),
      up_(view.mirror ? 1 : -1),
      stretch_(view.stretch),
      stretch_turn_(unit_turn(view.stretch_angle)) {}

Extended Projection::radius() const {
  return pixel_size_ * (distortion() * std::hypot(middle_.x, middle_.y));
}
Extended Projection::least_radius() const { return spacing() * std::hypot(middle_.x, middle_.y); }

Complex Projection::to_plane(Vec2 displacement) const {
  return times(stretched({displacement.x, up_ * displacement.y}, stretch_, stretch_turn_), turn_);
}

Vec2 Projection::to_picture(Complex displacement) const {
  const Complex upright = stretched(times(displacement, std::conj(turn_)), 1 / stretch_, stretch_turn_);
  return {upright.real(), up_ * upright.imag()};
}

ExtendedComplex Projection::offset_at(Vec2 position) const {
  return ExtendedComplex(to_plane(position - middle_)) * pixel_size_;
}

Vec2 Projection::position_of(ExtendedComplex offset) const {
  ExtendedComplex pixels = offset * (1.0 / pixel_size_);
  pixels.exponent = std::min<std::int64_t>(pixels.exponent, 333);
  return middle_ + to_picture(pixels.to_complex());
}

std::int64_t places_for(const View& view) {
  const double decades = std::max(0.0, view.zoom.to_extended().log10()) + std::abs(std::log10(view.stretch));
  return static_cast<std::int64_t>(decades) + 15;
}

Point point_at(const View& view, Size size, Vec2 position) {
  return moved(view.centre, Projection(view, size).offset_at(position), places_for(view));
}

Vec2 position_of(const View& view, Size size, const Point& point) {
  return Projection(view, size).position_of(difference(point, view.centre));
}

View panned(const View& view, Size size, Vec2 displacement) {
  View result = view;
  result.centre = point_at(view, size, size.middle() - displacement);
  return result;
}

View zoomed(const View& view, Size size, Vec2 anchor, Extended factor) {
  if (factor == 1.0) return view;
  View result = view;
  result.zoom = zoom_within_limits(view.zoom.to_extended() * factor);
  const ExtendedComplex shift =
      Projection(view, size).offset_at(anchor) - Projection(result, size).offset_at(anchor);
  result.centre = moved(view.centre, shift, std::max(places_for(view), places_for(result)));
  return result;
}

View zoomed_to_box(const View& view, Size size, Vec2 corner, Vec2 opposite) {
  const Vec2 extent = opposite - corner;
  const double factor = std::min(size.width / std::max(1.0, std::abs(extent.x)),
                                 size.height / std::max(1.0, std::abs(extent.y)));
  return zoomed(panned(view, size, size.middle() - (corner + extent * 0.5)), size, size.middle(), factor);
}

View view_of(const Region& region, Size size) {
  const Decimal half("0.5");
  const Extended height =
      std::max(region.height.to_extended(), region.width.to_extended() * size.height / size.width);
  return {.centre = {region.origin.re + region.width * half, region.origin.im + region.height * half},
          .zoom = Decimal::from_extended(4.0 / height, kZoomDigits)};
}

}  // namespace mandelscope
