#include "video/frame_layer.h"
#include "video/patch_sampling.h"

namespace mandelscope {
namespace {

/// The frame is filled in tiles, so that the patch of the keyframe under each stays in the cache.
constexpr Size kTurnedTile{64, 16};

class TurnedLayer final : public FrameLayer {
 public:
  TurnedLayer(KeyframeLight light, const KeyframeFit& fit)
      : light_(std::move(light)),
        fit_(fit),
        band_(static_cast<std::size_t>(fit.reach.width) * kTurnedTile.height),
        feathers_(fit.reach.width) {}

  void scan(int y, std::span<Color> lights) override {
    const Rect reach = fit_.reach;
    const int row = (y - reach.y) % kTurnedTile.height;
    for (int x = reach.x; row == 0 && x < reach.right(); x += kTurnedTile.width)
      fill(intersection({x, y, kTurnedTile.width, kTurnedTile.height}, reach));
    std::copy_n(&band_[row * lights.size()], lights.size(), lights.begin());
  }

  Feather feather(int y) override {
    // Along a row, the keyframe's edges can only come near at its two ends.
    const auto set_until_whole = [&](int x, int step, int end) {
      for (; x != end; x += step) {
        const Vec2 position = fit_.placement.at({fit_.reach.x + x + 0.5, y + 0.5});
        const float share = fit_.columns.feather_at(position.x) * fit_.rows.feather_at(position.y);
        if (share == 1) break;
        feathers_[x] = {share, share, share, share};
      }
      return x;
    };
    const int first = set_until_whole(0, 1, fit_.reach.width);
    const int last = set_until_whole(fit_.reach.width - 1, -1, first - 1);
    std::fill(feathers_.begin() + first, feathers_.begin() + last + 1, Color{1, 1, 1, 1});
    return {feathers_.data()};
  }

 private:
  /// The keyframe's pixels that a tile's footprints touch.
  [[nodiscard]] Rect patch_under(Rect tile) const {
    PixelMap centres = fit_.placement;
    centres.origin = centres.at({tile.x + 0.5, tile.y + 0.5});
    const auto [least, greatest] = centres.bounds_of({tile.width - 1, tile.height - 1});
    const auto first = [](const AxisFit& axis, double position) {
      return std::min(static_cast<int>(axis.start_at(position)), axis.length - axis.taps());
    };
    const int x = first(fit_.columns, least.x);
    const int y = first(fit_.rows, least.y);
    return {x, y, first(fit_.columns, greatest.x) + fit_.columns.taps() - x,
            first(fit_.rows, greatest.y) + fit_.rows.taps() - y};
  }

  void fill(Rect tile) {
    const Rect area = patch_under(tile);
    patch_.resize(std::max<std::size_t>(patch_.size(), area.size().area()));
    for (int y = 0; y < area.height; ++y)
      light_.read(area.x, area.y + y,
                  std::span(patch_).subspan(static_cast<std::size_t>(y) * area.width, area.width));

    const KeyframePatch patch{.lights = patch_.data(),
                              .size = area.size(),
                              .footprint = {fit_.columns.footprint, fit_.rows.footprint},
                              .taps = {fit_.columns.taps(), fit_.rows.taps()}};
    const Vec2 to_start = Vec2{area.x + kKeyframeJitter, area.y + kKeyframeJitter} + patch.footprint * 0.5;
    for (int row = 0; row < tile.height; ++row) {
      const Vec2 start = fit_.placement.at({tile.x + 0.5, tile.y + row + 0.5}) - to_start;
      const std::size_t first = static_cast<std::size_t>(row) * fit_.reach.width + (tile.x - fit_.reach.x);
      sample_line(patch, start, fit_.placement.across, std::span(band_).subspan(first, tile.width));
    }
  }

  KeyframeLight light_;
  KeyframeFit fit_;
  std::vector<Color> patch_;
  std::vector<Color> band_;  ///< A row of tiles.
  std::vector<Color> feathers_;
};

}  // namespace

std::unique_ptr<FrameLayer> make_turned_layer(KeyframeLight light, const KeyframeFit& fit) {
  return std::make_unique<TurnedLayer>(std::move(light), fit);
}

}  // namespace mandelscope
