#pragma once

#include <cstdint>
#include <memory>

#include "explorer/autopilot/flight.h"
#include "explorer/background_task.h"
#include "explorer/navigator.h"

namespace mandelscope {

class Dive;

/// Flies the navigator along a route that is planned in the background. It belongs to the UI thread.
class Autopilot {
 public:
  Autopilot(Navigator& navigator, std::function<void()> wake)
      : navigator_(navigator), planner_(std::move(wake)) {}

  /// The limit becomes automatic, since a fixed one would end the dive in black.
  void start(std::uint64_t seed);
  void stop();
  [[nodiscard]] bool is_flying() const { return dive_ != nullptr; }

  /// Lets time pass. It stops if anything else has changed the scene, or when it throws what the route threw.
  void advance(double seconds);

 private:
  void plan_further();
  void fly(double seconds);

  Navigator& navigator_;
  std::shared_ptr<Dive> dive_;  ///< Only the planner calls it.
  std::optional<View> goal_;
  Flight flight_;
  std::int64_t own_changes_ = 0;  ///< Navigator::changes() after the last move.
  BackgroundTask planner_;        // Last, so that it ends first.
};

}  // namespace mandelscope
