#include "color/quantize.h"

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

/// Writes four bytes, alpha included.
HWY_INLINE void store_levels(const Color& color, float threshold, std::uint8_t* bytes) {
  const hn::CappedTag<float, 4> floats;
  const hn::Rebind<std::int32_t, decltype(floats)> integers;
  const hn::Rebind<std::uint8_t, decltype(floats)> levels;
  for (std::size_t i = 0; i < 4; i += hn::Lanes(floats)) {
    const auto scaled =
        hn::Add(hn::Mul(hn::LoadU(floats, &color.red + i), hn::Set(floats, 255)), hn::Set(floats, threshold));
    hn::StoreU(hn::DemoteTo(levels, hn::ConvertTo(integers, scaled)), levels, bytes + i);
  }
}

}  // namespace

void quantize(std::span<const Color> colors, Dither dither, void* pixels) {
  if (colors.empty()) return;
  std::array<float, 4> thresholds{};
  for (std::size_t i = 0; i < 4; ++i) {
    thresholds[i] = dither.enabled ? (kBayerMatrix[dither.y % 4][(dither.x + i) % 4] + 0.5F) / 16 : 0.5F;
  }
  // Each pixel overwrites the alpha of the one before; the last has no room for its own.
  auto* bytes = static_cast<std::uint8_t*>(pixels);
  const std::size_t last = colors.size() - 1;
  for (std::size_t i = 0; i < last; ++i) store_levels(colors[i], thresholds[i % 4], bytes + 3 * i);
  std::array<std::uint8_t, 4> spare{};
  store_levels(colors[last], thresholds[last % 4], spare.data());
  std::memcpy(bytes + 3 * last, spare.data(), 3);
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
