#include "render/video_frame.h"

#include <experimental/simd>

#include "color/colorer.h"
#include "color/quantize.h"

namespace mandelscope {
namespace {

namespace stdx = std::experimental;

/// A colour's squares. They stand in for linear light, at a fraction of its cost.
using Light = stdx::simd<float, stdx::simd_abi::deduce_t<float, 4>>;

Light light_of(const Color& color) {
  const Light encoded(&color.red, stdx::vector_aligned);
  return encoded * encoded;
}

Color color_of(Light light) {
  Color color;
  stdx::sqrt(light).copy_to(&color.red, stdx::vector_aligned);
  return color;
}

/// For one axis of a frame and a keyframe with the same centre: how much of each frame pixel is covered by
/// each of `taps` consecutive keyframe pixels.
class Footprints {
 public:
  /// `scale` is the length of a frame's pixel in the keyframe's pixels.
  Footprints(int frame_length, int keyframe_length, double scale)
      : taps_(std::min(keyframe_length, static_cast<int>(std::ceil(scale)) + 1)) {
    const int outside = static_cast<int>(std::ceil((frame_length - keyframe_length / scale) / 2 - 1e-6));
    begin_ = std::max(0, outside);
    end_ = std::max(begin_, frame_length - begin_);
    for (int pixel = begin_; pixel < end_; ++pixel) {
      const double from =
          std::max(0.0, keyframe_length / 2.0 - kKeyframeJitter + (pixel - frame_length / 2.0) * scale);
      firsts_.push_back(std::min(static_cast<int>(from), keyframe_length - taps_));
      for (int at = firsts_.back(); at < firsts_.back() + taps_; ++at) {
        const double overlap = std::min(at + 1.0, from + scale) - std::max<double>(at, from);
        weights_.push_back(static_cast<float>(std::max(0.0, overlap) / scale));
      }
    }
  }

  /// The frame's pixels that lie wholly within the keyframe.
  [[nodiscard]] int begin() const { return begin_; }
  [[nodiscard]] int end() const { return end_; }
  [[nodiscard]] bool covers(int pixel) const { return pixel >= begin_ && pixel < end_; }

  [[nodiscard]] int taps() const { return taps_; }
  [[nodiscard]] int first(int pixel) const { return firsts_[pixel - begin_]; }
  [[nodiscard]] const float* weights(int pixel) const { return &weights_[(pixel - begin_) * taps_]; }

  /// Rises smoothly from 0 at the keyframe's edges, over a margin that vanishes as they reach the frame's.
  [[nodiscard]] float feather(int pixel) const {
    const double margin = std::min<double>(begin_, (end_ - begin_) / 8.0);
    const double within = std::min(pixel - begin_, end_ - 1 - pixel) + 0.5;
    const double share = within < margin ? within / margin : 1;
    return static_cast<float>(share * share * (3 - 2 * share));
  }

 private:
  int taps_;
  int begin_;
  int end_;
  std::vector<int> firsts_;
  std::vector<float> weights_;
};

/// A keyframe, coloured and scaled to a frame one row at a time.
class FrameLayer {
 public:
  /// `magnification` is the frame's zoom over the keyframe's.
  FrameLayer(const Keyframe& keyframe, double magnification, const Coloring& coloring,
             const CountStatistics& statistics, Size frame)
      : keyframe_(keyframe),
        scale_(keyframe.field.area.height / magnification / frame.height),
        columns_(frame.width, keyframe.field.area.width, scale_),
        rows_(frame.height, keyframe.field.area.height, scale_),
        colorer_(coloring, statistics,
                 {static_cast<int>(std::lround(frame.width * scale_)),
                  static_cast<int>(std::lround(frame.height * scale_))}) {
    if (columns_.begin() == columns_.end()) return;
    left_ = columns_.first(columns_.begin());
    colors_.resize(columns_.first(columns_.end() - 1) + columns_.taps() - left_);
    sums_.resize(colors_.size());
    if (!keyframe.levels) return;
    std::vector<Color> level_colors(keyframe.levels->levels.counts.size());
    colorer_.color(keyframe.levels->levels, 0, level_colors);
    std::ranges::transform(level_colors, std::back_inserter(level_lights_), light_of);
  }

  [[nodiscard]] const Footprints& columns() const { return columns_; }
  [[nodiscard]] const Footprints& rows() const { return rows_; }

  /// Calls `visit` with the column and the light of each pixel that the layer covers in row y.
  void scan(int y, const auto& visit) {
    sum_rows(y);
    // The usual numbers of taps get loops that the compiler can unroll.
    switch (columns_.taps()) {
      case 2:
        return sum_columns(std::integral_constant<int, 2>(), visit);
      case 3:
        return sum_columns(std::integral_constant<int, 3>(), visit);
      case 4:
        return sum_columns(std::integral_constant<int, 4>(), visit);
      default:
        return sum_columns(columns_.taps(), visit);
    }
  }

 private:
  void sum_columns(auto taps, const auto& visit) const {
    const float* weights = columns_.weights(columns_.begin());
    const int count = taps;
    for (int x = columns_.begin(); x < columns_.end(); ++x, weights += count) {
      const Light* sums = &sums_[columns_.first(x) - left_];
      Light light = sums[0] * weights[0];
#pragma GCC unroll 3
      for (int tap = 1; tap < count; ++tap) light += sums[tap] * weights[tap];
      visit(x, light);
    }
  }

  void sum_rows(int y) {
    bool first = true;
    for (int tap = 0; tap < rows_.taps(); ++tap) {
      const float weight = rows_.weights(y)[tap];
      if (weight == 0) continue;
      const int row = rows_.first(y) + tap;
      const std::size_t start = keyframe_.field.index(left_, row);
      if (keyframe_.levels) {
        add_row(first, [weight, lights = level_lights_.data(), indices = &keyframe_.levels->indices[start]](
                           std::size_t x) { return lights[indices[x]] * weight; });
      } else {
        if (std::exchange(colored_row_, row) != row) colorer_.color(keyframe_.field, start, colors_);
        add_row(first,
                [weight, colors = colors_.data()](std::size_t x) { return light_of(colors[x]) * weight; });
      }
      first = false;
    }
  }

  void add_row(bool first, auto light_at) {
    const std::span sums(sums_);
    if (first) {
      for (std::size_t x = 0; x < sums.size(); ++x) sums[x] = light_at(x);
    } else {
      for (std::size_t x = 0; x < sums.size(); ++x) sums[x] += light_at(x);
    }
  }

  const Keyframe& keyframe_;
  double scale_;
  Footprints columns_;
  Footprints rows_;
  Colorer colorer_;
  int left_ = 0;
  int colored_row_ = -1;
  std::vector<Color> colors_;
  std::vector<Light> level_lights_;
  std::vector<Light> sums_;
};

}  // namespace

std::vector<Rgb> compose_frame(const FrameSources& sources, const Coloring& coloring, Size size) {
  const CountStatistics statistics = blend(sources.outer.statistics, sources.inner.statistics, sources.depth);
  const double magnification = std::exp2(sources.depth);
  FrameLayer outer(sources.outer, magnification, coloring, statistics, size);
  FrameLayer inner(sources.inner, magnification / 2, coloring, statistics, size);
  // The outer keyframe gives a pixel ever fewer samples, and serves alone for the first third of the way.
  // Fading at this rate then keeps the grain level.
  const double overdue = std::max(0.0, 1.5 * sources.depth - 0.5);
  const auto fade = static_cast<float>(overdue * overdue);
  std::vector<float> column_fades(size.width);
  for (int x = inner.columns().begin(); x < inner.columns().end(); ++x)
    column_fades[x] = fade * inner.columns().feather(x);

  std::vector<Rgb> pixels(size.area());
  std::vector<Light> lights(size.width);
  std::vector<Color> colors(size.width);
  for (int y = 0; y < size.height; ++y) {
    outer.scan(y, [&](int x, Light light) { lights[x] = light; });
    if (fade > 0 && inner.rows().covers(y) && inner.columns().covers(size.width / 2)) {
      const float row_fade = inner.rows().feather(y);
      inner.scan(
          y, [&](int x, Light light) { lights[x] += (light - lights[x]) * (row_fade * column_fades[x]); });
    }
    std::ranges::transform(lights, colors.begin(), color_of);
    quantize(colors, {.y = y, .enabled = !coloring.is_classic()},
             &pixels[static_cast<std::size_t>(y) * size.width]);
  }
  return pixels;
}

}  // namespace mandelscope
