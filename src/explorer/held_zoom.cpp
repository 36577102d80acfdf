#include "explorer/held_zoom.h"

#include <cmath>

namespace mandelscope {

void HeldZoom::release() {
  held_.reset();
  anchor_.reset();
  speed_ = 0;
}

void HeldZoom::advance(std::optional<Vec2> cursor, double seconds) {
  constexpr double kFullSpeed = 1.6;
  constexpr double kRunUpSeconds = 0.2;
  if (!held_) return;
  if (cursor) anchor_ = cursor;
  const double wanted = held_ == Direction::kIn ? kFullSpeed : -kFullSpeed;
  speed_ += (speed_ - wanted) * std::expm1(-seconds / kRunUpSeconds);
  navigator_.zoom(anchor_.value_or(navigator_.size().middle()), std::exp2(speed_ * seconds));
}

}  // namespace mandelscope
