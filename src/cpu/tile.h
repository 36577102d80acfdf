#pragma once

#include <cstdint>

#include "core/engine.h"

namespace mandelscope {

/// A pixel's number in its tile: y · kTileSide + x.
using TilePixel = std::uint16_t;
inline constexpr int kTilePixels = kTileSide * kTileSide;

/// The part of a field that one thread works on.
class Tile {
 public:
  Tile(Field& field, Rect area) : field_(field), area_(area), first_(field.index(area.x, area.y)) {}

  static TilePixel pixel(int x, int y) { return static_cast<TilePixel>(y * kTileSide + x); }
  static int x_of(TilePixel pixel) { return pixel % kTileSide; }
  static int y_of(TilePixel pixel) { return pixel / kTileSide; }

  /// In the picture.
  [[nodiscard]] Rect area() const { return area_; }
  [[nodiscard]] Field& field() const { return field_; }
  [[nodiscard]] bool has_distances() const { return field_.has_distances(); }

  [[nodiscard]] std::int64_t& count(TilePixel pixel) const { return field_.counts[index(pixel)]; }
  [[nodiscard]] float& fraction(TilePixel pixel) const { return field_.fractions[index(pixel)]; }
  [[nodiscard]] Distance& distance(TilePixel pixel) const { return field_.distances[index(pixel)]; }
  [[nodiscard]] float& pattern(TilePixel pixel) const { return field_.patterns[index(pixel)]; }

 private:
  [[nodiscard]] std::size_t index(TilePixel pixel) const {
    return first_ + static_cast<std::size_t>(y_of(pixel)) * field_.area.width + x_of(pixel);
  }

  Field& field_;
  Rect area_;
  std::size_t first_;
};

}  // namespace mandelscope
