#pragma once

#include "core/view.h"

namespace mandelscope {

/// The camera's way from one view to another: it pulls out as far as it needs, glides over and dives in.
/// That is the geodesic of van Wijk and Nuij's metric, in which the picture seems to move at an even speed.
/// It is worked out in logarithms and as an offset from the nearer end, so it is exact at any depth.
class Glide {
 public:
  Glide(View from, View to);

  /// How long the way seems, in doublings of the zoom. Turning and stretching count too.
  [[nodiscard]] double length() const;
  /// From the first view at share 0 to the second at 1.
  [[nodiscard]] View at(double share) const;
  /// Whether the camera is still pulling out there. It then has the first view's centre in sight, and
  /// otherwise the second's.
  [[nodiscard]] bool pulls_out_at(double share) const { return angle_at(share) < 0; }

 private:
  void span(Extended distance);
  [[nodiscard]] double angle_at(double share) const { return std::lerp(first_angle_, last_angle_, share); }
  void stretch(View& view, double share) const;

  View from_;
  View to_;
  ExtendedComplex way_;
  double turn_;  ///< In degrees.
  // With the distance along the way on one axis and the view's height on the other, the geodesic is the half
  // circle (tanh a, 1/cosh a). Equal steps of the hyperbolic angle a look alike.
  Extended distance_;
  double first_angle_ = 0;
  double last_angle_ = 0;
};

}  // namespace mandelscope
