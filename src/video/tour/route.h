#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/tour.h"
#include "video/tour/move.h"

namespace mandelscope {

/// A tour worked out as moves in time: what the window plays and a film shows.
class Route {
 public:
  /// For a tour that has stops. Given a length in seconds, it is sped up or slowed down to that; the rests
  /// keep their own times while they take no more than a quarter of it.
  explicit Route(const Tour& tour, std::optional<double> length = {});

  /// Each stop has a rest among them, if only of no time.
  [[nodiscard]] std::span<const Move> moves() const { return moves_; }
  /// When a move starts. The number of moves gives the end.
  [[nodiscard]] double start_of(std::size_t move) const { return starts_[move]; }
  [[nodiscard]] double seconds() const { return starts_.back(); }

  [[nodiscard]] double arrival_at(std::size_t stop) const { return starts_[rests_[stop]]; }
  [[nodiscard]] double departure_from(std::size_t stop) const { return starts_[rests_[stop] + 1]; }
  /// The last stop that has been reached by then.
  [[nodiscard]] std::size_t stop_at(double seconds) const;
  [[nodiscard]] Scene scene_at(double seconds) const;

 private:
  void fit_into(double length);
  void cycle_during_rests();

  std::vector<Move> moves_;
  std::vector<double> starts_;
  std::vector<std::size_t> rests_;  ///< Each stop's among the moves.
};

}  // namespace mandelscope
