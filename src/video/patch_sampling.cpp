#include "video/patch_sampling.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "video/patch_sampling.cpp"
#include <hwy/foreach_target.h>
// This must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t kChannels = 4;
/// Samples whose weights are worked out together, side by side in vectors.
constexpr std::size_t kRun = 64;
/// Enough for 16 samples a pixel, in a keyframe twice as deep and somewhat stretched.
constexpr int kMostTaps = 48;

/// Loading these is several times as quick as Highway's Iota.
constexpr auto kNumbers = [] {
  std::array<float, kRun> numbers{};
  std::iota(numbers.begin(), numbers.end(), 0.0F);
  return numbers;
}();

struct AxisWeights {
  std::array<std::int32_t, kRun> firsts;
  std::array<std::array<float, kRun>, kMostTaps> weights;
};

struct Axis {
  double start;
  double step;
  double footprint;
  int length;
};

HWY_INLINE void weigh(Axis axis, int taps, AxisWeights& result) {
  const hn::CappedTag<float, kRun> tag;
  const hn::RebindToSigned<decltype(tag)> integers;
  const auto all = [&](double value) HWY_ATTR { return hn::Set(tag, static_cast<float>(value)); };
  const auto start = all(axis.start);
  const auto step = all(axis.step);
  const auto last_start = all(std::max(0.0, axis.length - axis.footprint));
  const auto last_first = all(axis.length - taps);
  const auto share_of_pixel = all(1 / axis.footprint);
  for (std::size_t i = 0; i < kRun; i += hn::Lanes(tag)) {
    const auto position = hn::MulAdd(hn::LoadU(tag, &kNumbers[i]), step, start);
    const auto from = hn::Max(all(0), hn::Min(position, last_start));
    const auto first = hn::Min(hn::Floor(from), last_first);
    hn::StoreU(hn::ConvertTo(integers, first), integers, &result.firsts[i]);
    // Each tap takes what it adds to the share of the footprint that is covered so far.
    auto reached = hn::Mul(hn::Sub(first, from), share_of_pixel);
    auto covered = all(0);
#pragma GCC unroll 4
    for (int tap = 0; tap < taps; ++tap) {
      reached = hn::Add(reached, share_of_pixel);
      const auto more = hn::Max(all(0), hn::Min(reached, all(1)));
      hn::StoreU(hn::Sub(more, covered), tag, &result.weights[tap][i]);
      covered = more;
    }
  }
}

HWY_INLINE void sample_run(const KeyframePatch& patch, Vec2 start, Vec2 step, auto column_taps, auto row_taps,
                           std::span<Color> samples) {
  const int across_count = column_taps;
  const int down_count = row_taps;
  AxisWeights columns;
  AxisWeights rows;
  weigh({start.x, step.x, patch.footprint.x, patch.size.width}, across_count, columns);
  weigh({start.y, step.y, patch.footprint.y, patch.size.height}, down_count, rows);

  const hn::CappedTag<float, kChannels> tag;
  const std::ptrdiff_t width = patch.size.width;
  const Color* const lights = patch.lights;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Color* const corner = lights + rows.firsts[i] * width + columns.firsts[i];
    for (std::size_t channel = 0; channel < kChannels; channel += hn::Lanes(tag)) {
      auto sum = hn::Zero(tag);
#pragma GCC unroll 4
      for (int y = 0; y < down_count; ++y) {
        const float* const row = reinterpret_cast<const float*>(corner + y * width) + channel;
        auto across = hn::Mul(hn::LoadU(tag, row), hn::Set(tag, columns.weights[0][i]));
#pragma GCC unroll 3
        for (int x = 1; x < across_count; ++x)
          across =
              hn::MulAdd(hn::LoadU(tag, row + kChannels * x), hn::Set(tag, columns.weights[x][i]), across);
        sum = hn::MulAdd(across, hn::Set(tag, rows.weights[y][i]), sum);
      }
      hn::StoreU(sum, tag, reinterpret_cast<float*>(&samples[i]) + channel);
    }
  }
}

template <int kTaps>
using Unrolled = std::integral_constant<int, kTaps>;

}  // namespace

void sample_line(const KeyframePatch& patch, Vec2 start, Vec2 step, std::span<Color> samples) {
  const Size taps{std::min(patch.taps.width, kMostTaps), std::min(patch.taps.height, kMostTaps)};
  for (std::size_t done = 0; done < samples.size(); done += kRun) {
    const Vec2 from = start + step * static_cast<double>(done);
    const std::span<Color> run = samples.subspan(done, std::min(kRun, samples.size() - done));
    if (taps == Size{2, 2}) {
      sample_run(patch, from, step, Unrolled<2>(), Unrolled<2>(), run);
    } else if (taps == Size{3, 3}) {
      sample_run(patch, from, step, Unrolled<3>(), Unrolled<3>(), run);
    } else if (taps == Size{4, 4}) {
      sample_run(patch, from, step, Unrolled<4>(), Unrolled<4>(), run);
    } else {
      sample_run(patch, from, step, taps.width, taps.height, run);
    }
  }
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(sample_line);

void sample_line(const KeyframePatch& patch, Vec2 start, Vec2 step, std::span<Color> samples) {
  HWY_DYNAMIC_DISPATCH(sample_line)(patch, start, step, samples);
}

}  // namespace mandelscope
#endif
