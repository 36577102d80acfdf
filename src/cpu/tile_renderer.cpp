#include "cpu/tile_renderer.h"

#include "cpu/box_test.h"
#include "cpu/flush_denormals.h"
#include "cpu/kernels/move.h"

namespace mandelscope {
namespace {

std::span<TilePixel> list_pending(const Tile& tile, std::span<TilePixel> room) {
  std::size_t found = 0;
  for (int y = 0; y < tile.area().height; ++y) {
    const std::int64_t* counts = &tile.count(Tile::pixel(0, y));
    for (int x = 0; x < tile.area().width; ++x) {
      room[found] = Tile::pixel(x, y);
      found += counts[x] == kPending ? 1 : 0;
    }
  }
  return room.first(found);
}

/// Makes the pixels that pass the test bounded, and returns the others.
template <typename Test>
std::span<TilePixel> settle_inside(const Tile& tile, std::span<TilePixel> pixels, const Test& is_inside) {
  std::size_t kept = 0;
  for (const TilePixel pixel : pixels) {
    if (is_inside(pixel)) {
      tile.count(pixel) = kBounded;
    } else {
      pixels[kept++] = pixel;
    }
  }
  return pixels.first(kept);
}

}  // namespace

TileRenderer::TileRenderer(const Picture& picture, const Perturbation* perturbation, bool distances,
                           const Job& job)
    : picture_(picture),
      perturbation_(perturbation),
      job_(job),
      direct_(std::max<std::size_t>(1, picture.rules.steps.size())),
      escaping_(picture.tangents(distances)) {
  for (Lanes& lanes : direct_) lanes = Lanes(escaping_.tangents());
}

void TileRenderer::render(const Tile& tile, bool record_boxes, Report& report) {
  [[maybe_unused]] const FlushDenormals flush;
  std::optional<DeepTile> deep;
  if (perturbation_ != nullptr) deep.emplace(picture_, *perturbation_, tile, direct_, job_);
  const auto iterate_pixels = [&](std::span<TilePixel> pixels) {
    report.iterated_pixels += std::ssize(pixels);
    iterate(tile, pixels, deep ? &*deep : nullptr);
  };

  // Only the maximum principle rules out holes.
  if (picture_.shortcuts && picture_.is_holomorphic) {
    report.filled_pixels += fill_bounded_boxes(tile, iterate_pixels, record_boxes ? &report.boxes : nullptr);
  }
  std::array<TilePixel, kTilePixels> room;
  iterate_pixels(list_pending(tile, room));
}

void TileRenderer::iterate(const Tile& tile, std::span<TilePixel> pixels, DeepTile* deep) {
  if (picture_.may_touch_main_bulbs(tile)) {
    // Two loops, so that the common one holds no call.
    pixels = picture_.main_bulbs
                 ? settle_inside(tile, pixels,
                                 [&](TilePixel pixel) {
                                   return picture_.is_precisely_in_main_bulbs(picture_.p_at(tile, pixel));
                                 })
                 : settle_inside(tile, pixels, [&](TilePixel pixel) {
                     return picture_.is_in_main_bulbs(picture_.p_at(tile, pixel));
                   });
  }

  if (deep != nullptr) {
    deep->iterate(pixels);
  } else {
    lay_out(pixels, picture_.grid_of(tile), direct_.front());
    begin_directly(picture_, direct_.front());
  }
  for (int phase = 0; phase < std::ssize(direct_); ++phase)
    iterate_directly(direct_[phase], escaping_, phase, picture_.rules, tile, job_);
}

}  // namespace mandelscope
