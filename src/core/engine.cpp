#include "core/engine.h"

namespace mandelscope {

void Report::add(const Report& part) {
  if (!part.backend.empty()) {
    backend = part.backend;
    method = part.method;
  }
  reference_seconds += part.reference_seconds;
  iteration_seconds += part.iteration_seconds;
  iterated_pixels += part.iterated_pixels;
  filled_pixels += part.filled_pixels;
  boxes.insert(boxes.end(), part.boxes.begin(), part.boxes.end());
}

std::vector<Rect> tiles_in_order(Rect area, std::optional<Vec2> focus) {
  std::vector<Rect> tiles;
  if (area.empty()) return tiles;
  const auto tile_start = [](int at) { return at - (at & (kTileSide - 1)); };
  for (int y = tile_start(area.y); y < area.bottom(); y += kTileSide) {
    for (int x = tile_start(area.x); x < area.right(); x += kTileSide) {
      tiles.push_back(intersection({x, y, kTileSide, kTileSide}, area));
    }
  }
  if (focus) sort_around(*focus, tiles);
  return tiles;
}

void sort_around(Vec2 focus, std::vector<Rect>& areas) {
  std::ranges::sort(areas, {}, [&](Rect area) {
    const Vec2 away = area.middle() - focus;
    return away.x * away.x + away.y * away.y;
  });
}

bool direct_iteration_resolves(const Request& request, int mantissa_bits, int spare_bits) {
  const Projection projection(request.view, request.size);
  // Orbits reach a size of about 1 wherever they start.
  const double magnitude = std::max(1.0, std::abs(request.view.centre.to_complex()));
  Extended finest = projection.spacing();
  // Where a Julia set's orbits pass through zero, the gap between neighbours is raised to a power. The pixels
  // that matter then lie a fair part of the picture's radius from zero.
  if (request.fractal.is_julia())
    finest = std::min(
        finest, finest * raised(projection.least_radius(), request.fractal.formula.highest_power() - 1));
  return finest > Extended(magnitude, spare_bits - mantissa_bits);
}

}  // namespace mandelscope
