#pragma once

#include <cstdint>
#include <optional>

#include "core/tour.h"
#include "explorer/navigator.h"
#include "video/tour/route.h"

namespace mandelscope::ui {

/// Shows a tour in the window, at a time that runs on or is set by hand.
class TourPlayer {
 public:
  explicit TourPlayer(Navigator& navigator) : navigator_(navigator) {}

  /// Pauses, and leaves the picture as it is.
  void load(const Tour& tour);
  /// Empty without stops.
  [[nodiscard]] const std::optional<Route>& route() const { return route_; }
  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] bool is_playing() const { return is_playing_; }

  // These need a route.
  /// From the start again if the last stop has been reached.
  void play();
  void seek(double seconds);
  /// Pauses there, as a step of history.
  void visit(std::size_t stop);

  void pause() { is_playing_ = false; }
  /// Lets time pass. Playing ends with the tour, or when anything else changes the scene.
  void advance(double seconds);

 private:
  Navigator& navigator_;
  std::optional<Route> route_;
  double time_ = 0;
  bool is_playing_ = false;
  std::int64_t own_changes_ = 0;  ///< The navigator's count, after the last change from here.
};

}  // namespace mandelscope::ui
