#include "gpu/pixel_feed.h"

#include <span>

namespace mandelscope {
namespace {

Distance estimate_distance(Complex z, ExtendedComplex slope, const Projection& projection) {
  if (slope.mantissa == 0.0) return {1e9, 0};
  ExtendedComplex pixels = ExtendedComplex(z * std::max(0x1p-10, 0.5 * std::log(squared_modulus(z)))) /
                           (slope * projection.pixel_size());
  pixels.exponent = std::clamp<std::int64_t>(pixels.exponent, -60, 60);
  const Vec2 away = projection.to_picture(pixels.to_complex());
  return {static_cast<float>(away.x), static_cast<float>(away.y)};
}

}  // namespace

PixelFeed::PixelFeed(const Request& request, const LaneOrigin& origin, Field& field)
    : request_(request), projection_(request.view, request.size), origin_(origin), field_(field) {
  for (const Rect& area : tiles_in_order(field.area, request.focus)) tiles_.push_back({area, 1});
}

void PixelFeed::fill(BatchLanes& lanes) {
  while (next_tile_ < std::ssize(tiles_) && lanes.size + kTileSide <= std::ssize(lanes.owners)) {
    const Rect area = tiles_[next_tile_].area;
    feed_row(lanes, area.y + next_row_);
    if (++next_row_ < area.height) continue;
    next_row_ = 0;
    release(next_tile_++);
  }
}

void PixelFeed::feed_row(BatchLanes& lanes, int y) {
  Tile& tile = tiles_[next_tile_];
  std::size_t pixel = field_.index(tile.area.x, y);
  const auto counts = std::span(field_.counts).subspan(pixel, tile.area.width);
  if (std::find(counts.begin(), counts.end(), kPending) == counts.end()) return;

  const bool julia = request_.fractal.is_julia();
  const Vec2 leftmost = Vec2{0.5, y + 0.5} + request_.jitter - request_.size.middle();
  const Complex start = origin_.centre + projection_.to_plane(leftmost) * origin_.pixel;
  const Complex step = projection_.to_plane({1, 0}) * origin_.pixel;
  const auto constant = static_cast<std::complex<float>>(origin_.constant);

  const int first = lanes.size;
  int lane = first;
  for (int x = tile.area.x; x < tile.area.right(); ++x, ++pixel) {
    if (field_.counts[pixel] != kPending) continue;
    const auto point = static_cast<std::complex<float>>(start + step * static_cast<double>(x));
    lanes.owners[lane] = {pixel, 0, next_tile_};
    lanes.inputs[lane++] = julia ? InputTexel{point.real(), point.imag(), constant.real(), constant.imag()}
                                 : InputTexel{0, 0, point.real(), point.imag()};
  }
  const int added = lane - first;
  if (!lanes.slopes.empty()) {
    std::fill_n(lanes.slopes.begin() + first, added, WideTexel::of(Complex(julia ? 1 : 0)));
  }
  if (!lanes.places.empty()) {
    std::fill_n(lanes.places.begin() + first, added, PlaceTexel{origin_.exponent, origin_.index});
  }
  lanes.size = lane;
  tile.unfinished += added;
  started_ += added;
}

int PixelFeed::harvest(BatchLanes& lanes, const SliceResults& results, int most_steps) {
  const std::int64_t limit = request_.limit;
  int kept = 0;
  int interrupted = 0;
  for (int lane = 0; lane < lanes.size; ++lane) {
    const OutcomeTexel outcome = results.outcomes[lane];
    LaneOwner owner = lanes.owners[lane];
    owner.count += outcome.steps();
    interrupted += outcome.status() == LaneStatus::kRunning && outcome.steps() < most_steps ? 1 : 0;
    // Lanes know nothing of the limit and may overshoot it. A running lane has yet to test its last z.
    if (owner.count > limit || outcome.status() == LaneStatus::kTrapped) {
      field_.counts[owner.pixel] = kBounded;
    } else if (outcome.status() == LaneStatus::kEscaped) {
      field_.counts[owner.pixel] = owner.count;
      field_.fractions[owner.pixel] = outcome.fraction;
      if (results.slopes != nullptr) field_.distances[owner.pixel] = distance(outcome, results.slopes[lane]);
    } else {
      lanes.owners[kept] = owner;
      lanes.inputs[kept] = {outcome.z_re, outcome.z_im, lanes.inputs[lane].c_re, lanes.inputs[lane].c_im};
      if (results.slopes != nullptr) lanes.slopes[kept] = results.slopes[lane];
      if (results.places != nullptr) lanes.places[kept] = results.places[lane];
      ++kept;
      continue;
    }
    release(owner.tile);
  }
  lanes.size = kept;
  return interrupted;
}

void PixelFeed::announce_finished() {
  for (const Rect& area : std::exchange(unannounced_, {})) {
    ++finished_tiles_;
    if (request_.on_finished) request_.on_finished(area);
  }
}

double PixelFeed::share_done() const {
  return finished_tiles_ / std::max(1.0, static_cast<double>(tiles_.size()));
}

Distance PixelFeed::distance(const OutcomeTexel& outcome, const WideTexel& slope) const {
  return estimate_distance(Complex(outcome.z_re, outcome.z_im), slope.value(), projection_);
}

}  // namespace mandelscope
