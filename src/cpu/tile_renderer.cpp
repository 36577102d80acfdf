#include "cpu/tile_renderer.h"

#include "cpu/box_test.h"
#include "cpu/flush_denormals.h"
#include "cpu/kernels/move.h"
#include "cpu/kernels/tail.h"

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

std::span<TilePixel> settle_main_bulbs(const Picture& picture, const Tile& tile,
                                       std::span<TilePixel> pixels) {
  if (!picture.may_touch_main_bulbs(tile)) return pixels;
  // Two loops, so that the common one holds no call.
  if (picture.main_bulbs) {
    return settle_inside(tile, pixels, [&](TilePixel pixel) {
      return picture.is_precisely_in_main_bulbs(picture.p_at(tile, pixel));
    });
  }
  return settle_inside(tile, pixels,
                       [&](TilePixel pixel) { return picture.is_in_main_bulbs(picture.p_at(tile, pixel)); });
}

}  // namespace

TileRenderer::Run::Run(Picture rules)
    : picture(std::move(rules)),
      direct(std::max<std::size_t>(1, picture.rules.steps.size())),
      escaping(picture.tangents) {
  for (Lanes& lanes : direct) lanes = Lanes(picture.tangents);
}

TileRenderer::TileRenderer(const Picture& picture, const Perturbation* perturbation,
                           const CycleFinder* cycles, const Job& job)
    : perturbation_(perturbation), cycles_(cycles), job_(job), first_(picture) {
  if (picture.tail) second_.emplace(picture.second_run());
}

void TileRenderer::render(const Tile& tile, bool record_boxes, Report& report) {
  [[maybe_unused]] const FlushDenormals flush;
  std::optional<DeepTile> deep_tile;
  DeepTile* const deep = perturbation_ != nullptr
                             ? &deep_tile.emplace(first_.picture, *perturbation_, tile, first_.direct, job_)
                             : nullptr;
  if (!second_ && cycles_ == nullptr) return find_counts(tile, deep, record_boxes, report);

  std::array<TilePixel, kTilePixels> room;
  const std::span<const TilePixel> pixels = list_pending(tile, room);
  try {
    find_counts(tile, deep, record_boxes, report);
    if (second_) find_patterns(tile, pixels, deep, *second_);
    if (cycles_ != nullptr) cycles_->examine(tile.field(), tile.area(), job_);
  } catch (const Cancelled&) {
    // A count alone does not make a pixel final.
    for (const TilePixel pixel : pixels) tile.count(pixel) = kPending;
    throw;
  }
}

void TileRenderer::find_counts(const Tile& tile, DeepTile* deep, bool record_boxes, Report& report) {
  const Picture& picture = first_.picture;
  const auto iterate_pixels = [&](std::span<TilePixel> pixels) {
    report.iterated_pixels += std::ssize(pixels);
    iterate(tile, settle_main_bulbs(picture, tile, pixels), deep, first_);
  };

  // Only the maximum principle rules out holes.
  if (picture.shortcuts && picture.is_holomorphic) {
    report.filled_pixels += fill_bounded_boxes(tile, iterate_pixels, record_boxes ? &report.boxes : nullptr);
  }
  std::array<TilePixel, kTilePixels> room;
  iterate_pixels(list_pending(tile, room));
}

void TileRenderer::find_patterns(const Tile& tile, std::span<const TilePixel> pixels, DeepTile* deep,
                                 Run& run) {
  std::array<TilePixel, kTilePixels> room;
  const auto end =
      std::ranges::copy_if(pixels, room.begin(), [&](TilePixel pixel) { return tile.count(pixel) >= 0; }).out;
  if (deep != nullptr) deep->begin_second_run(run.picture, run.direct);
  iterate(tile, {room.begin(), end}, deep, run);
}

void TileRenderer::iterate(const Tile& tile, std::span<TilePixel> pixels, DeepTile* deep, Run& run) {
  const DirectRules& rules = run.picture.rules;
  if (deep != nullptr) {
    deep->iterate(pixels);
  } else {
    lay_out(pixels, run.picture.grid_of(tile), run.direct.front());
    if (rules.tail) aim_at_tails(run.direct.front(), *rules.tail, tile);
    begin_directly(run.picture, run.direct.front());
  }
  for (int phase = 0; phase < std::ssize(run.direct); ++phase)
    iterate_directly(run.direct[phase], run.escaping, phase, rules, tile, job_);
}

}  // namespace mandelscope
