#pragma once

#include <optional>

#include "explorer/navigator.h"

namespace mandelscope {

/// Zooms about the cursor for as long as a button or a key is held, so that moving the cursor steers.
class HeldZoom {
 public:
  enum class Direction { kIn, kOut };

  explicit HeldZoom(Navigator& navigator) : navigator_(navigator) {}

  void hold(Direction direction) { held_ = direction; }
  void release();
  [[nodiscard]] bool is_held() const { return held_.has_value(); }

  /// Lets time pass. Without a cursor, it keeps to where that last was, or else to the middle.
  void advance(std::optional<Vec2> cursor, double seconds);

 private:
  Navigator& navigator_;
  std::optional<Direction> held_;
  std::optional<Vec2> anchor_;
  double speed_ = 0;  ///< Doublings a second.
};

}  // namespace mandelscope
