#include "video/tour/glide.h"

#include <numbers>

#include "core/limits.h"
#include "core/stretch_blend.h"

namespace mandelscope {
namespace {

using std::numbers::ln2;

/// Panning by the view's height seems as far as zooming by e to this power; van Wijk and Nuij call it ρ².
/// Above 2, both ends are in sight from the top of the way.
constexpr double kCostOfPanning = 2.5;
constexpr double kDegreesLikeADoubling = 30;

Extended height_of(const View& view) { return 4.0 / view.zoom.to_extended(); }
Extended exponential(double power) { return Extended::from_log2(power / ln2); }

double log_cosh(double angle) { return std::abs(angle) + std::log1p(std::exp(-2 * std::abs(angle))) - ln2; }

/// For an angle that is not negative.
Extended wide_sinh(double angle) { return exponential(angle) * (-std::expm1(-2 * angle) / 2); }

double wide_asinh(Extended value) {
  if (value.exponent < 60) return std::asinh(value.to_double());
  return std::copysign((value.log2() + 1) * ln2, value.mantissa);
}

/// The shorter way round, unless the angles ask for whole turns.
double turn_between(double from, double to) {
  return std::abs(to - from) >= 360 ? to - from : std::remainder(to - from, 360);
}

double depth_of(const View& view) { return std::max(1.0, view.zoom.to_extended().log2()); }

}  // namespace

Glide::Glide(View from, View to)
    : from_(std::move(from)),
      to_(std::move(to)),
      way_(difference(to_.centre, from_.centre)),
      turn_(turn_between(from_.rotate, to_.rotate)) {
  span(modulus(way_));
  // What counts is the distance as the picture shows it at the top of the way, which a stretch changes.
  if (way_ == ExtendedComplex() || (from_.stretch == 1 && to_.stretch == 1)) return;
  const double top = first_angle_ < last_angle_ ? first_angle_ / (first_angle_ - last_angle_) : 0;
  const Vec2 shown = Projection(at(top), {1, 1}).to_picture(way_.mantissa);
  span({std::hypot(shown.x, shown.y), way_.exponent});
}

void Glide::span(Extended distance) {
  const Extended first = height_of(from_);
  const Extended last = height_of(to_);
  // A straight dive is the limit of ever shorter distances.
  distance_ = std::max(distance * kCostOfPanning, std::min(first, last) * 0x1p-60);
  const Extended rise = (last - first) * (last + first);
  first_angle_ = -wide_asinh((distance_ * distance_ + rise) / (2.0 * distance_ * first));
  last_angle_ = wide_asinh((distance_ * distance_ - rise) / (2.0 * distance_ * last));
}

double Glide::length() const {
  return std::hypot((last_angle_ - first_angle_) / ln2, turn_ / kDegreesLikeADoubling,
                    stretch_gap(from_, to_));
}

View Glide::at(double share) const {
  if (share <= 0) return from_;
  if (share >= 1) return to_;
  const bool is_leaving = pulls_out_at(share);
  const double angle = angle_at(share);
  const double end_angle = is_leaving ? first_angle_ : last_angle_;
  View view = is_leaving ? from_ : to_;

  const Extended growth = exponential(log_cosh(end_angle) - log_cosh(angle));
  const Extended height = height_of(view) * growth;
  if (growth != 1.0) view.zoom = std::clamp(Decimal::from_extended(4.0 / height, 12), min_zoom(), max_zoom());
  view.rotate = from_.rotate + turn_ * share;
  stretch(view, share);

  const Extended share_from_end =
      height * wide_sinh(std::abs(angle - end_angle)) / (exponential(log_cosh(end_angle)) * distance_);
  const ExtendedComplex offset = (is_leaving ? way_ : -way_) * share_from_end;
  const auto shift = [places = places_for(view)](Decimal& coordinate, Extended by) {
    if (by != 0.0) coordinate = (coordinate + Decimal::from_extended(by)).rounded_to_places(places);
  };
  shift(view.centre.re, offset.real());
  shift(view.centre.im, offset.imag());
  return view;
}

void Glide::stretch(View& view, double share) const {
  if (from_.stretch == 1 && to_.stretch == 1) return;
  // A set's own stretch builds up with depth, so the camera's lets go as it pulls out.
  const double kept = std::min(1.0, depth_of(view) / std::lerp(depth_of(from_), depth_of(to_), share));
  blend_stretch(from_, to_, share, view);
  view.stretch = std::pow(view.stretch, kept);
}

}  // namespace mandelscope
