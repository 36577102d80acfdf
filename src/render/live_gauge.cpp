#include "render/live_gauge.h"

#include "core/limits.h"

namespace mandelscope {
namespace {

/// A grid of the layer's pixels over the window that it was made for.
Field sample_window(const Layer& layer) {
  constexpr Size kGrid{80, 48};
  const LayerSpec& spec = layer.spec();
  const Placement there(spec.made_for, spec.framing);
  Field samples(Rect::of(kGrid));
  for (int y = 0; y < kGrid.height; ++y) {
    for (int x = 0; x < kGrid.width; ++x) {
      const Vec2 at = there({(x + 0.5) * spec.made_for.size.width / kGrid.width,
                             (y + 0.5) * spec.made_for.size.height / kGrid.height});
      const std::size_t source =
          layer.field().index(std::clamp(static_cast<int>(at.x), 0, layer.size().width - 1),
                              std::clamp(static_cast<int>(at.y), 0, layer.size().height - 1));
      samples.counts[samples.index(x, y)] = layer.field().counts[source];
      samples.fractions[samples.index(x, y)] = layer.field().fractions[source];
    }
  }
  return samples;
}

}  // namespace

std::optional<Gauge> read_gauge(const Layer& layer, double escape_radius) {
  // The gap between these keeps the limit from swinging, and it halves at most: a sudden drop would show as
  // false interior.
  constexpr double kShareThatRaises = 0.005;
  constexpr double kShareThatHolds = 0.001;
  constexpr std::int64_t kLeastLimit = 1024;

  const Field samples = sample_window(layer);
  if (std::ranges::max(samples.counts) < 0) return std::nullopt;
  const auto share_above = [&](std::int64_t count) {
    const auto above = std::ranges::count_if(samples.counts, [&](std::int64_t own) { return own > count; });
    return static_cast<double>(above) / static_cast<double>(samples.counts.size());
  };
  const std::int64_t limit = layer.spec().limit;
  Gauge gauge{measure_counts(samples, limit, escape_radius), limit};
  if (share_above(limit / 3 * 2) > kShareThatRaises) {
    gauge.limit = std::min(kMaxIterations, 2 * limit);
  } else if (share_above(limit / 4) < kShareThatHolds && limit > kLeastLimit) {
    gauge.limit = limit / 2;
  }
  return gauge;
}

}  // namespace mandelscope
