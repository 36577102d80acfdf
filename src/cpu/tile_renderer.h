#pragma once

#include "cpu/perturbation.h"
#include "orbit/cycle_finder.h"

namespace mandelscope {

/// Renders tiles one after another, on one thread, in memory that it keeps between them.
class TileRenderer {
 public:
  /// `perturbation` is null for a picture that doubles resolve, and `cycles` if they are not wanted.
  TileRenderer(const Picture& picture, const Perturbation* perturbation, const CycleFinder* cycles,
               const Job& job);

  /// Decides the tile's pending pixels, and adds what it did to the report.
  void render(const Tile& tile, bool record_boxes, Report& report);

 private:
  /// One way through a picture, with the lanes that it iterates directly.
  struct Run {
    explicit Run(Picture rules);

    Picture picture;
    std::vector<Lanes> direct;  ///< By phase.
    Lanes escaping;
  };

  void find_counts(const Tile& tile, DeepTile* deep, bool record_boxes, Report& report);
  void find_patterns(const Tile& tile, std::span<const TilePixel> pixels, DeepTile* deep, Run& run);
  void iterate(const Tile& tile, std::span<TilePixel> pixels, DeepTile* deep, Run& run);

  const Perturbation* perturbation_;
  const CycleFinder* cycles_;
  const Job& job_;
  Run first_;
  std::optional<Run> second_;
};

}  // namespace mandelscope
