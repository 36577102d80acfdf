#pragma once

#include "core/view.h"

namespace mandelscope {

/// A camera that chases the end of a route from a few doublings above. The route's turns are small at that
/// distance, so it flies smoothly, and most dead ends are left before it gets to them.
class Flight {
 public:
  /// The view after it has chased the goal for a short time.
  View advance(const View& view, const View& goal, Size size, double seconds);

  /// Whether the route must go on now, for the camera to keep its speed.
  static bool is_closing_in(const View& view, const View& goal, Size size);

 private:
  double speed_ = 0;  ///< Doublings a second.
  Vec2 drift_;        ///< Pixels a second.
};

}  // namespace mandelscope
