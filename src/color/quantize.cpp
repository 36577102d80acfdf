#include "color/quantize.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace mandelscope {
namespace {

constexpr std::size_t kDitherSide = 4;
constexpr std::array<std::array<float, kDitherSide>, kDitherSide> kBayerMatrix{
    {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}};

/// Four pixels of four channels: one period of the pattern, and one SIMD register of bytes.
using Quartet = std::array<float, 4 * kDitherSide>;

void quantize_quartet(const Quartet& channels, const Quartet& thresholds, std::uint8_t* bytes) {
  std::array<std::uint8_t, 4 * kDitherSide> levels;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    levels[i] = static_cast<std::uint8_t>(static_cast<int>(channels[i] * 255 + thresholds[i]));
  }
  // Each pixel overwrites the alpha of the one before.
  for (std::size_t i = 0; i < 3; ++i) std::memcpy(bytes + 3 * i, &levels[4 * i], 4);
  std::memcpy(bytes + 9, &levels[12], 3);
}

}  // namespace

void quantize(std::span<const Color> colors, Dither dither, void* pixels) {
  Quartet thresholds;
  for (std::size_t i = 0; i < thresholds.size(); ++i) {
    const float rank = kBayerMatrix[dither.y % kDitherSide][(dither.x + i / 4) % kDitherSide];
    thresholds[i] = dither.enabled ? (rank + 0.5F) / 16 : 0.5F;
  }

  auto* bytes = static_cast<std::uint8_t*>(pixels);
  Quartet channels{};
  for (; colors.size() >= kDitherSide; colors = colors.subspan(kDitherSide), bytes += 3 * kDitherSide) {
    std::memcpy(channels.data(), colors.data(), sizeof channels);
    quantize_quartet(channels, thresholds, bytes);
  }
  if (colors.empty()) return;
  std::array<std::uint8_t, 3 * kDitherSide> last;
  std::memcpy(channels.data(), colors.data(), colors.size_bytes());
  quantize_quartet(channels, thresholds, last.data());
  std::memcpy(bytes, last.data(), 3 * colors.size());
}

}  // namespace mandelscope
