#include "cpu/perturbation.h"

#include <algorithm>

#include "cpu/kernels/move.h"
#include "cpu/kernels/tail.h"

namespace mandelscope {
namespace {

// Probes cost more than as many pixels, since each of their steps is examined.
constexpr std::size_t kFewestPixelsForSeries = 48;
constexpr int kSmallestSeriesSide = 8;
// Setting up a series costs about as much as this many iterations of one pixel, however little it gains.
constexpr std::int64_t kSeriesOverhead = 4096;

}  // namespace

Perturbation::Perturbation(const Picture& picture, const Reference& reference, const Job& job)
    : stepper(picture, reference),
      whole_picture(SeriesApproximation(picture, reference), Rect::of(picture.size), picture, stepper, job) {}

DeepTile::DeepTile(const Picture& picture, const Perturbation& shared, const Tile& tile,
                   std::span<Lanes> direct, const Job& job)
    : picture_(picture),
      run_(&picture),
      shared_(shared),
      tile_(tile),
      job_(job),
      scheduler_(std::in_place, picture, shared.stepper, tile, direct, job) {}

void DeepTile::iterate(std::span<TilePixel> pixels) {
  descend(pixels, {0, 0, 0, kTileSide}, shared_.whole_picture);
  scheduler_->finish();
}

void DeepTile::begin_second_run(const Picture& picture, std::span<Lanes> direct) {
  run_ = &picture;
  scheduler_.emplace(picture, shared_.stepper, tile_, direct, job_);
}

void DeepTile::descend(std::span<TilePixel> pixels, Square square, const SeriesApproximation& parent) {
  if (pixels.empty()) return;
  if (!picture_.is_holomorphic) return start(pixels, parent);
  std::optional<SeriesApproximation>& series = series_[square.number];
  if (!series) {
    if (square.number > 0 && pixels.size() < kFewestPixelsForSeries) return start(pixels, parent);
    const Rect area = tile_.area();
    series.emplace(parent,
                   intersection({area.x + square.x, area.y + square.y, square.side, square.side}, area),
                   picture_, shared_.stepper, job_);
  }

  // Each halving gains about as much as the one before it.
  const auto quarter = static_cast<std::int64_t>(pixels.size() / 4);
  const std::int64_t spared = series->gain() * (quarter - static_cast<std::int64_t>(kFewestPixelsForSeries));
  if (square.side == kSmallestSeriesSide || spared < kSeriesOverhead) return start(pixels, *series);

  const int half = square.side / 2;
  const auto is_above = [&](TilePixel pixel) { return Tile::y_of(pixel) < square.y + half; };
  const auto is_left = [&](TilePixel pixel) { return Tile::x_of(pixel) < square.x + half; };
  const auto below = std::partition(pixels.begin(), pixels.end(), is_above);
  const std::array bounds{pixels.begin(), std::partition(pixels.begin(), below, is_left), below,
                          std::partition(below, pixels.end(), is_left), pixels.end()};
  for (int k = 0; k < 4; ++k) {
    const Square child{4 * square.number + 1 + k, square.x + k % 2 * half, square.y + k / 2 * half, half};
    descend({bounds[k], bounds[k + 1]}, child, *series);
  }
}

void DeepTile::start(std::span<TilePixel> pixels, const SeriesApproximation& series) {
  Cohort cohort{.position = {}, .lanes = Lanes(run_->tangents), .norms = {}};
  lay_out(pixels, picture_.grid_of(tile_), cohort.lanes);
  if (run_->rules.tail) cohort.most_iterations = aim_at_tails(cohort.lanes, *run_->rules.tail, tile_);
  series.seed(cohort);
  scheduler_->add(std::move(cohort));
}

}  // namespace mandelscope
