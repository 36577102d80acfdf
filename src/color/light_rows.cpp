#include "color/light_rows.h"

#include <cstddef>
#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "color/light_rows.cpp"
#include <hwy/foreach_target.h>
// This must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t kChannels = 4;
using OnePixel = hn::CappedTag<float, kChannels>;

const float* channels(const Color* pixels) { return reinterpret_cast<const float*>(pixels); }
float* channels(Color* pixels) { return reinterpret_cast<float*>(pixels); }

/// Sets the row's channels from i on to `value(tag, i)`, a vector at a time.
HWY_INLINE void fill_channels(std::span<Color> row, const auto& value) {
  const hn::ScalableTag<float> wide;
  const OnePixel narrow;
  float* const out = channels(row.data());
  const std::size_t end = kChannels * row.size();
  std::size_t i = 0;
  for (; i + hn::Lanes(wide) <= end; i += hn::Lanes(wide)) hn::StoreU(value(wide, i), wide, out + i);
  for (; i < end; i += hn::Lanes(narrow)) hn::StoreU(value(narrow, i), narrow, out + i);
}

HWY_INLINE void sum_taps(auto source, auto tap_count, Taps taps, std::span<Color> scaled) {
  const OnePixel tag;
  const int count = tap_count;
  for (Color& pixel : scaled) {
    const std::ptrdiff_t first = *taps.firsts++;
    for (std::size_t i = 0; i < kChannels; i += hn::Lanes(tag)) {
      auto sum = hn::Mul(hn::LoadU(tag, channels(source(first)) + i), hn::Set(tag, taps.weights[0]));
#pragma GCC unroll 3
      for (int tap = 1; tap < count; ++tap)
        sum = hn::MulAdd(hn::LoadU(tag, channels(source(first + tap)) + i), hn::Set(tag, taps.weights[tap]),
                         sum);
      hn::StoreU(sum, tag, channels(&pixel) + i);
    }
    taps.weights += count;
  }
}

/// The usual numbers of taps get loops that the compiler can unroll.
HWY_INLINE void scale_from(auto source, const Taps& taps, std::span<Color> scaled) {
  switch (taps.count) {
    case 2:
      return sum_taps(source, std::integral_constant<int, 2>(), taps, scaled);
    case 3:
      return sum_taps(source, std::integral_constant<int, 3>(), taps, scaled);
    case 4:
      return sum_taps(source, std::integral_constant<int, 4>(), taps, scaled);
    default:
      return sum_taps(source, taps.count, taps, scaled);
  }
}

}  // namespace

void colors_to_light(std::span<Color> row) {
  fill_channels(row, [colors = channels(row.data())](auto tag, std::size_t i) HWY_ATTR {
    const auto color = hn::LoadU(tag, colors + i);
    return hn::Mul(color, color);
  });
}

void light_to_colors(std::span<Color> row) {
  fill_channels(row, [light = channels(row.data())](auto tag, std::size_t i)
                         HWY_ATTR { return hn::Sqrt(hn::LoadU(tag, light + i)); });
}

void scale_row(const Color* source, const Taps& taps, std::span<Color> scaled) {
  scale_from([source](std::ptrdiff_t x) { return &source[x]; }, taps, scaled);
}

void scale_indexed_row(const Color* table, const std::uint16_t* indices, const Taps& taps,
                       std::span<Color> scaled) {
  scale_from([table, indices](std::ptrdiff_t x) { return &table[indices[x]]; }, taps, scaled);
}

void sum_weighted_rows(std::span<const WeightedRow> rows, std::span<Color> sum) {
  fill_channels(sum, [rows](auto tag, std::size_t i) HWY_ATTR {
    auto total = hn::Zero(tag);
    for (const auto& [pixels, weight] : rows)
      total = hn::MulAdd(hn::LoadU(tag, channels(pixels) + i), hn::Set(tag, weight), total);
    return total;
  });
}

void fade_row(const Color* over, const Color* shares, float strength, std::span<Color> under) {
  fill_channels(under, [=](auto tag, std::size_t i) HWY_ATTR {
    const auto from = hn::LoadU(tag, channels(under.data()) + i);
    const auto share = hn::Mul(hn::LoadU(tag, channels(shares) + i), hn::Set(tag, strength));
    return hn::MulAdd(hn::Sub(hn::LoadU(tag, channels(over) + i), from), share, from);
  });
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(colors_to_light);
HWY_EXPORT(light_to_colors);
HWY_EXPORT(scale_row);
HWY_EXPORT(scale_indexed_row);
HWY_EXPORT(sum_weighted_rows);
HWY_EXPORT(fade_row);

void colors_to_light(std::span<Color> row) { HWY_DYNAMIC_DISPATCH(colors_to_light)(row); }
void light_to_colors(std::span<Color> row) { HWY_DYNAMIC_DISPATCH(light_to_colors)(row); }

void scale_row(const Color* source, const Taps& taps, std::span<Color> scaled) {
  HWY_DYNAMIC_DISPATCH(scale_row)(source, taps, scaled);
}

void scale_indexed_row(const Color* table, const std::uint16_t* indices, const Taps& taps,
                       std::span<Color> scaled) {
  HWY_DYNAMIC_DISPATCH(scale_indexed_row)(table, indices, taps, scaled);
}

void sum_weighted_rows(std::span<const WeightedRow> rows, std::span<Color> sum) {
  HWY_DYNAMIC_DISPATCH(sum_weighted_rows)(rows, sum);
}

void fade_row(const Color* over, const Color* shares, float strength, std::span<Color> under) {
  HWY_DYNAMIC_DISPATCH(fade_row)(over, shares, strength, under);
}

}  // namespace mandelscope
#endif
