#include "explorer/autopilot/flight.h"

#include "core/stretch_blend.h"

namespace mandelscope {
namespace {

constexpr double kCruisingSpeed = 1;  // Doublings a second.
// In doublings. With less lead the camera slows down, and it waits at the least.
constexpr double kUsualLead = 4;
constexpr double kLeastLead = 1.5;
// In seconds: how soon the camera takes on a new speed, centres the goal, and takes on its stretch.
constexpr double kInertia = 0.35;
constexpr double kCentringTime = 1.4;
constexpr double kStretchingTime = 3;

/// Where a goal lies from the camera.
struct Bearing {
  Bearing(const View& view, const View& goal, Size size)
      : lead((goal.zoom.to_extended() / view.zoom.to_extended()).log2()),
        offset(position_of(view, size, goal.centre) - size.middle()),
        aside(std::max(std::abs(offset.x) / size.middle().x, std::abs(offset.y) / size.middle().y)) {}

  double lead;   ///< Doublings.
  Vec2 offset;   ///< From the picture's middle.
  double aside;  ///< 1 at the picture's edge.
};

double wanted_speed(const Bearing& bearing) {
  // The camera backs out until the goal is inside its view, the faster the further that is.
  constexpr double kMostAside = 0.9;
  const double room = std::min(bearing.lead + 0.5, std::log2(kMostAside / std::max(bearing.aside, 1e-3)));
  const double ahead = std::clamp((bearing.lead - kLeastLead) / 1.5, 0.0, 1.0) * kCruisingSpeed;
  return room < 0 ? 0.7 * room - 0.5 : std::min(ahead, 2 * room);
}

double share_after(double seconds, double time_constant) { return -std::expm1(-seconds / time_constant); }

}  // namespace

View Flight::advance(const View& view, const View& goal, Size size, double seconds) {
  const Bearing bearing(view, goal, size);
  const Vec2 towards = bearing.offset * (1 / std::max(1.0, bearing.aside));
  const double response = share_after(seconds, kInertia);
  speed_ += (wanted_speed(bearing) - speed_) * response;
  // A goal far outside is reached by zooming out, since a pan would only show a blur.
  drift_ = drift_ + (towards * (-1 / kCentringTime / std::max(1.0, bearing.aside)) - drift_) * response;

  // Zooming out about the goal would never bring it nearer.
  const Vec2 anchor = speed_ > 0 ? size.middle() + towards : size.middle();
  const View moved =
      panned(zoomed(view, size, anchor, Extended::from_log2(speed_ * seconds)), size, drift_ * seconds);
  return with_stretch_towards(moved, goal, share_after(seconds, kStretchingTime));
}

bool Flight::is_closing_in(const View& view, const View& goal, Size size) {
  const Bearing bearing(view, goal, size);
  return bearing.lead < kUsualLead && bearing.lead > -1 && bearing.aside < 2;
}

}  // namespace mandelscope
