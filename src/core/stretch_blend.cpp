#include "core/stretch_blend.h"

#include <numbers>

#include "core/limits.h"

namespace mandelscope {
namespace {

constexpr double kRadiansADegree = std::numbers::pi / 180;

struct PolarStretch {
  /// The direction is taken in the plane and not in the picture, so that rotating merely turns the picture.
  explicit PolarStretch(const View& view)
      : radius(2 * std::abs(std::log(view.stretch))),
        angle(2 * kRadiansADegree *
              std::fmod(view.stretch_angle + view.rotate + (view.stretch < 1 ? 90 : 0), 180)) {}

  /// The shadow of its point on the hyperboloid.
  [[nodiscard]] Complex shadow() const { return std::polar(std::sinh(radius), angle); }

  double radius;
  double angle;
};

double distance_between(PolarStretch a, PolarStretch b) {
  const double around =
      std::sqrt(std::sinh(a.radius) * std::sinh(b.radius)) * std::sin((a.angle - b.angle) / 2);
  return 2 * std::asinh(std::hypot(std::sinh((a.radius - b.radius) / 2), around));
}

}  // namespace

double stretch_gap(const View& from, const View& to) {
  return distance_between(PolarStretch(from), PolarStretch(to)) / (2 * std::numbers::ln2);
}

void blend_stretch(const View& from, const View& to, double share, View& view) {
  const PolarStretch first(from);
  const PolarStretch last(to);
  const double distance = distance_between(first, last);
  const auto weight = [distance](double part) {
    return distance == 0 ? part : std::sinh(part * distance) / std::sinh(distance);
  };
  const Complex shadow = weight(1 - share) * first.shadow() + weight(share) * last.shadow();
  view.stretch = std::min(std::exp(std::asinh(std::abs(shadow)) / 2), kMaxStretch);
  view.stretch_angle = std::remainder(std::arg(shadow) / (2 * kRadiansADegree) - view.rotate, 180);
}

View with_stretch_towards(const View& view, const View& goal, double share) {
  constexpr double kUnseenGap = 1e-3;
  View stepped = view;
  if (stretch_gap(view, goal) * (1 - share) >= kUnseenGap) {
    blend_stretch(view, goal, share, stepped);
  } else {
    stepped.stretch = goal.stretch;
    stepped.stretch_angle = goal.stretch_angle + (goal.rotate - view.rotate);
  }
  return stepped;
}

}  // namespace mandelscope
