#pragma once

#include <optional>
#include <span>

#include "cpu/cohort_scheduler.h"
#include "cpu/series_approximation.h"

namespace mandelscope {

/// What all tiles of a deep picture share.
struct Perturbation {
  Perturbation(const Picture& picture, const Reference& reference, const Job& job);

  Stepper stepper;
  SeriesApproximation whole_picture;
};

/// Perturbation for one tile. A smaller square has a series approximation that lasts longer, so the tile is
/// quartered for as long as that saves more than the probes cost. The pixels start from those series.
class DeepTile {
 public:
  DeepTile(const Picture& picture, const Perturbation& shared, const Tile& tile, std::span<Lanes> direct,
           const Job& job);

  /// Each pixel ends up bounded, or among the direct lanes.
  void iterate(std::span<TilePixel> pixels);
  /// From now on pixels take the second run, from the same series.
  void begin_second_run(const Picture& picture, std::span<Lanes> direct);

 private:
  /// A square of the tile's quadtree. Its children are numbered 4n + 1 to 4n + 4.
  struct Square {
    std::size_t number;
    int x, y, side;
  };

  void descend(std::span<TilePixel> pixels, Square square, const SeriesApproximation& parent);
  void start(std::span<TilePixel> pixels, const SeriesApproximation& series);

  const Picture& picture_;
  const Picture* run_;  ///< That, or its second run.
  const Perturbation& shared_;
  const Tile& tile_;
  const Job& job_;
  std::optional<CohortScheduler> scheduler_;
  std::array<std::optional<SeriesApproximation>, 1 + 4 + 16 + 64> series_;
};

}  // namespace mandelscope
