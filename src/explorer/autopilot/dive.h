#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <random>
#include <vector>

#include "core/engine.h"
#include "explorer/autopilot/appraisal.h"

namespace mandelscope {

/// Chooses the views of an endless dive, one doubling at a time, from small renders on the CPU. It goes by
/// counts and never by the clock, so a seed always gives the same route.
class Dive {
 public:
  /// The fractal's limit is not read.
  Dive(View from, Fractal fractal, Size picture, std::uint64_t seed);

  /// A view with detail. It lies one doubling below the last, unless that was a dead end to back out of.
  /// Throws Cancelled, or NotFound if not even the whole set has detail.
  View next(const Job& job);

 private:
  struct Turn {
    Vec2 position;        ///< In the probe. It becomes the next centre.
    int straight_on = 0;  ///< For so many more doublings the dive keeps to that centre.
  };

  /// A view that was probed and found good.
  struct Waypoint {
    View view;
    bool shows_black = false;
    int bareness = 0;           ///< Rises with each doubling along a bare coast, and falls with each other.
    int coasting = 0;           ///< For so many more doublings the dive keeps to the edge of the black.
    double standard = 0;        ///< The appeal to keep up: its own, or what remains of a better one above it.
    std::int64_t limit = 0;     ///< For probes inside it.
    std::vector<Turn> turns{};  ///< Those not tried yet, with the best last.
  };

  /// Makes the first waypoint: this view, or the nearest one around it that has detail.
  void set_out(View view, const Job& job);
  void back_out(const Job& job);
  void leave_endless_coast(const Job& job);
  /// Returns whether the turn led to a new waypoint.
  bool try_turn(Turn turn, const Job& job);
  [[nodiscard]] View view_after(const Waypoint& from, Turn& turn, const Job& job);
  void add_waypoint(View view, const Field& field, const Appraisal& appraisal, int straight_on);
  [[nodiscard]] std::vector<Turn> best_turns(const Field& field, Taste taste);
  [[nodiscard]] Taste taste_for(int coasting) const;
  [[nodiscard]] int coasting_after(const Appraisal& appraisal, int straight_on);
  [[nodiscard]] Field probe(const View& view, std::int64_t limit, const Job& job) const;
  /// From 0 to below 1. The standard's distributions differ between libraries.
  double chance() { return static_cast<double>(random_() >> 11) * 0x1p-53; }

  View start_;
  Fractal fractal_;
  Size size_;  ///< Of a probe.
  std::mt19937_64 random_;
  std::unique_ptr<Engine> engine_;
  std::deque<Waypoint> waypoints_;  ///< Each inside the one before.
  double most_effort_ = 0;
  double wanted_lace_ = 0;  ///< It wanders.
  /// Recent ones, which fade with each new waypoint. The more, the less choosy it is and the further it backs
  /// out.
  double dead_ends_ = 0;
  bool seeks_coasts_ = true;  ///< Until one has proved bare.
  int most_bareness_ = 10;
  Decimal deepest_;
  int turns_since_deepest_ = 0;
};

}  // namespace mandelscope
