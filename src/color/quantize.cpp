#include "color/quantize.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "color/quantize.cpp"
#include <hwy/foreach_target.h>
// This must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::array<std::array<float, 4>, 4> kBayerMatrix{
    {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}};

constexpr std::size_t kChannels = 4;
/// The channels of four pixels, after which the pattern repeats.
constexpr std::size_t kPatternChannels = 4 * kChannels;
using Thresholds = std::array<float, kPatternChannels>;

/// Rounds as many whole vectors as there are from channel `i` on, and returns the first channel left.
HWY_INLINE std::size_t round_channels(auto floats, std::size_t i, std::span<const Color> colors,
                                      const Thresholds& thresholds, std::uint8_t* levels) {
  const hn::Rebind<std::int32_t, decltype(floats)> integers;
  const hn::Rebind<std::uint8_t, decltype(floats)> bytes;
  const auto* channels = reinterpret_cast<const float*>(colors.data());
  for (; i + hn::Lanes(floats) <= kChannels * colors.size(); i += hn::Lanes(floats)) {
    const auto scaled = hn::Add(hn::Mul(hn::LoadU(floats, channels + i), hn::Set(floats, 255)),
                                hn::LoadU(floats, &thresholds[i % kPatternChannels]));
    hn::StoreU(hn::DemoteTo(bytes, hn::ConvertTo(integers, scaled)), bytes, levels + i);
  }
  return i;
}

}  // namespace

void quantize(std::span<const Color> colors, Dither dither, void* pixels) {
  constexpr std::size_t kChunk = 256;
  Thresholds thresholds;
  for (std::size_t i = 0; i < thresholds.size(); ++i) {
    const float rank = kBayerMatrix[dither.y % 4][(dither.x + i / kChannels) % 4];
    thresholds[i] = dither.enabled ? (rank + 0.5F) / 16 : 0.5F;
  }
  auto* next = static_cast<std::uint8_t*>(pixels);
  std::array<std::uint8_t, kChannels * kChunk> levels;
  for (std::size_t done = 0; done < colors.size(); done += kChunk) {
    const auto chunk = colors.subspan(done, std::min(kChunk, colors.size() - done));
    const std::size_t rest =
        round_channels(hn::CappedTag<float, kPatternChannels>(), 0, chunk, thresholds, levels.data());
    round_channels(hn::CappedTag<float, kChannels>(), rest, chunk, thresholds, levels.data());
    // Each pixel overwrites the alpha of the one before; the last has no room for its own.
    const std::size_t last = chunk.size() - 1;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < last; ++i) std::memcpy(next + 3 * i, &levels[kChannels * i], kChannels);
    std::memcpy(next + 3 * last, &levels[kChannels * last], 3);
    next += 3 * chunk.size();
  }
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(quantize);

void quantize(std::span<const Color> colors, Dither dither, void* pixels) {
  HWY_DYNAMIC_DISPATCH(quantize)(colors, dither, pixels);
}

}  // namespace mandelscope
#endif
