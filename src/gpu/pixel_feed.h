#pragma once

#include <vector>

#include "core/engine.h"
#include "gpu/batch.h"

namespace mandelscope {

/// Where the lanes of one request start.
struct LaneOrigin {
  Complex centre;    ///< The view's centre: as it is, or from the reference, in units of 2^exponent.
  double pixel = 1;  ///< A pixel's size in the same units.
  Complex constant;  ///< What a Julia lane takes for c.
  int exponent = 0;
  int index = 0;  ///< On the reference.
};

/// Moves a field's pending pixels into lanes, tile by tile, and their results back into the field.
class PixelFeed {
 public:
  PixelFeed(const Request& request, const LaneOrigin& origin, Field& field);

  /// Gives the free lanes new pixels.
  void fill(BatchLanes& lanes);
  /// Retires the lanes that are done and closes the gaps. Returns how many used up their slice.
  int harvest(BatchLanes& lanes, const SliceResults& results, int most_steps);
  /// Calls the request's on_finished for the tiles that have become final.
  void announce_finished();

  [[nodiscard]] std::int64_t started_pixels() const { return started_; }
  [[nodiscard]] double share_done() const;

 private:
  struct Tile {
    Rect area;
    int unfinished = 0;  ///< Its lanes, and one more until all of its rows have been fed.
  };

  void feed_row(BatchLanes& lanes, int y);
  void release(int tile) {
    if (--tiles_[tile].unfinished == 0) unannounced_.push_back(tiles_[tile].area);
  }
  [[nodiscard]] Distance distance(const OutcomeTexel& outcome, const WideTexel& slope) const;

  const Request& request_;
  Projection projection_;
  LaneOrigin origin_;
  Field& field_;
  std::vector<Tile> tiles_;
  int next_tile_ = 0;
  int next_row_ = 0;
  std::vector<Rect> unannounced_;
  int finished_tiles_ = 0;
  std::int64_t started_ = 0;
};

}  // namespace mandelscope
