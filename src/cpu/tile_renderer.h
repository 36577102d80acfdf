#pragma once

#include "cpu/perturbation.h"

namespace mandelscope {

/// Renders tiles one after another, on one thread, in memory that it keeps between them.
class TileRenderer {
 public:
  /// `perturbation` is null for a picture that doubles resolve.
  TileRenderer(const Picture& picture, const Perturbation* perturbation, bool distances, const Job& job);

  /// Decides the tile's pending pixels, and adds what it did to the report.
  void render(const Tile& tile, bool record_boxes, Report& report);

 private:
  void iterate(const Tile& tile, std::span<TilePixel> pixels, DeepTile* deep);

  const Picture& picture_;
  const Perturbation* perturbation_;
  const Job& job_;
  std::vector<Lanes> direct_;  ///< By phase.
  Lanes escaping_;
};

}  // namespace mandelscope
