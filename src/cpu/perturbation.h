#pragma once

#include <optional>
#include <span>

#include "cpu/disc.h"
#include "cpu/follower.h"

namespace mandelscope {

/// What all tiles of a deep picture share.
struct Perturbation {
  Perturbation(const Picture& picture, const Reference& reference, const Job& job);

  Stepper stepper;
  Disc whole_picture;
};

/// Starts a tile's pixels from the smallest discs that repay their probes, and follows them from there.
class DeepTile {
 public:
  DeepTile(const Picture& picture, const Perturbation& shared, const Tile& tile, Lanes& direct,
           const Job& job);

  /// Each pixel ends up bounded, or among the direct lanes.
  void follow(std::span<TilePixel> pixels);

 private:
  /// A square of the tile's quadtree. Its children are numbered 4n + 1 to 4n + 4.
  struct Square {
    std::size_t number;
    int x, y, side;
  };

  void descend(std::span<TilePixel> pixels, Square square, const Disc& parent);
  void start(std::span<TilePixel> pixels, const Disc& disc);

  const Picture& picture_;
  const Perturbation& shared_;
  const Tile& tile_;
  const Job& job_;
  Follower follower_;
  std::array<std::optional<Disc>, 1 + 4 + 16 + 64> discs_;
};

}  // namespace mandelscope
