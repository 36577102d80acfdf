#include "video/frame_layer.h"

namespace mandelscope {
namespace {

/// For a run of a frame's pixels along one axis: how much of each is covered by each of `taps` consecutive
/// keyframe pixels.
class Footprints {
 public:
  /// The pixels' centres lie at `first_position`, and then a footprint apart.
  Footprints(const AxisFit& fit, double first_position, int count) : taps_(fit.taps()) {
    for (int pixel = 0; pixel < count; ++pixel) {
      const double position = first_position + pixel * fit.footprint;
      const double from = fit.start_at(position);
      firsts_.push_back(std::min(static_cast<int>(from), fit.length - taps_));
      for (int at = firsts_.back(); at < firsts_.back() + taps_; ++at) {
        const double overlap = std::min(at + 1.0, from + fit.footprint) - std::max<double>(at, from);
        weights_.push_back(static_cast<float>(std::max(0.0, overlap) / fit.footprint));
      }
      const float feather = fit.feather_at(position);
      feathers_.push_back({feather, feather, feather, feather});
    }
  }

  [[nodiscard]] int taps() const { return taps_; }
  [[nodiscard]] int first(int pixel) const { return firsts_[pixel]; }
  [[nodiscard]] const float* weights(int pixel) const { return &weights_[pixel * taps_]; }
  [[nodiscard]] Taps all_taps() const { return {taps_, firsts_.data(), weights_.data()}; }
  [[nodiscard]] const std::vector<Color>& feathers() const { return feathers_; }

 private:
  int taps_;
  std::vector<int> firsts_;
  std::vector<float> weights_;
  std::vector<Color> feathers_;
};

Vec2 first_position_of(const KeyframeFit& fit) {
  return fit.placement.at({fit.reach.x + 0.5, fit.reach.y + 0.5});
}

class UprightLayer final : public FrameLayer {
 public:
  UprightLayer(KeyframeLight light, const KeyframeFit& fit)
      : light_(std::move(light)),
        top_(fit.reach.y),
        columns_(fit.columns, first_position_of(fit).x, fit.reach.width),
        rows_(fit.rows, first_position_of(fit).y, fit.reach.height),
        recent_(rows_.taps(), {.lights = std::vector<Color>(fit.reach.width)}) {}

  void scan(int y, std::span<Color> lights) override {
    terms_.clear();
    for (int tap = 0; tap < rows_.taps(); ++tap) {
      const float weight = rows_.weights(y - top_)[tap];
      if (weight > 0) terms_.push_back({scaled_row(rows_.first(y - top_) + tap), weight});
    }
    sum_weighted_rows(terms_, lights);
  }

  Feather feather(int y) override { return {columns_.feathers().data(), rows_.feathers()[y - top_].red}; }

 private:
  struct ScaledRow {
    int number = -1;
    std::vector<Color> lights;
  };

  /// One of the keyframe's rows at the frame's width. The next row of the frame may need it again.
  const Color* scaled_row(int number) {
    ScaledRow& row = recent_[number % recent_.size()];
    if (std::exchange(row.number, number) != number) light_.scale(number, columns_.all_taps(), row.lights);
    return row.lights.data();
  }

  KeyframeLight light_;
  int top_;
  Footprints columns_;
  Footprints rows_;
  std::vector<ScaledRow> recent_;
  std::vector<WeightedRow> terms_;
};

}  // namespace

std::unique_ptr<FrameLayer> make_upright_layer(KeyframeLight light, const KeyframeFit& fit) {
  return std::make_unique<UprightLayer>(std::move(light), fit);
}

}  // namespace mandelscope
