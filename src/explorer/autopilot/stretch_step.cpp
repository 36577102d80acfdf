#include "explorer/autopilot/stretch_step.h"

#include <numbers>

// A stretch is a point of Poincaré's disc: its Beltrami coefficient. The least distorting way is a geodesic.

namespace mandelscope {
namespace {

constexpr double kTwiceADegree = std::numbers::pi / 90;

Complex beltrami_coefficient(const View& view) {
  return std::tanh(std::log(view.stretch)) * std::polar(1.0, view.stretch_angle * kTwiceADegree);
}

/// The motion of the disc that takes `origin` to zero.
Complex seen_from(Complex origin, Complex point) {
  return (point - origin) / (1.0 - std::conj(origin) * point);
}

}  // namespace

double stretch_gap(const View& a, const View& b) {
  return std::atanh(
      std::min(1 - 0x1p-52, std::abs(seen_from(beltrami_coefficient(a), beltrami_coefficient(b)))));
}

View with_stretch_towards(View view, const View& goal, double share) {
  constexpr double kUnseenGap = 1e-3;
  const double gap = stretch_gap(view, goal);
  if (gap * (1 - share) < kUnseenGap) {
    view.stretch = goal.stretch;
    view.stretch_angle = goal.stretch_angle;
    return view;
  }
  const Complex from = beltrami_coefficient(view);
  const double direction = std::arg(seen_from(from, beltrami_coefficient(goal)));
  const Complex between = seen_from(-from, std::polar(std::tanh(share * gap), direction));
  // Rounding must not lead past both ends, which may lie at the limit.
  const double most = std::max({view.stretch, 1 / view.stretch, goal.stretch, 1 / goal.stretch});
  view.stretch = std::min(most, std::exp(std::atanh(std::abs(between))));
  view.stretch_angle = std::arg(between) / kTwiceADegree;
  return view;
}

}  // namespace mandelscope
