#include "color/steps.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "color/steps.cpp"
#include <hwy/foreach_target.h>
// This must follow foreach_target.h.
#include <hwy/highway.h>

// Short loops without branches, which the compiler vectorises. Highway only builds them for each instruction
// set and picks one; all give the same bits.

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

/// ln x for a normal, positive x, to a float's precision. Calls of std::log cannot be vectorised.
float quick_log(float x) {
  constexpr std::int32_t kRootOfHalf = 0x3f3504f3;
  constexpr std::int32_t kExponentUnit = 1 << 23;
  const auto bits = std::bit_cast<std::int32_t>(x);
  const std::int32_t exponent = (bits - kRootOfHalf) >> 23;
  const auto mantissa = std::bit_cast<float>(bits - exponent * kExponentUnit);  // From √½ to √2.
  const float s = (mantissa - 1) / (mantissa + 1);
  const float s2 = s * s;
  const float twice_artanh = s * (2 + s2 * (2 / 3.0F + s2 * (2 / 5.0F + s2 * (2 / 7.0F))));
  return static_cast<float>(exponent) * std::numbers::ln2_v<float> + twice_artanh;
}

/// e^x for |x| < 80, likewise.
float quick_exp(float x) {
  const float doublings = std::floor(x * std::numbers::log2e_v<float> + 0.5F);
  const float r = x - doublings * std::numbers::ln2_v<float>;
  const float series =
      1 + r * (1 + r * (1 / 2.0F + r * (1 / 6.0F + r * (1 / 24.0F + r * (1 / 120.0F + r * (1 / 720.0F))))));
  return series * std::bit_cast<float>((static_cast<std::int32_t>(doublings) + 127) << 23);
}

float odd_log(float x) { return std::copysign(quick_log(1 + std::abs(x)), x); }

/// For |value| < 2^51, through the last bits of a double. Before AVX-512 no vector converts 64-bit integers.
float quick_float(std::int64_t value) {
  constexpr double kUnitInLastPlace = 0x1.8p52;
  return static_cast<float>(std::bit_cast<double>(value + std::bit_cast<std::int64_t>(kUnitInLastPlace)) -
                            kUnitInLastPlace);
}

void apply_ranks(const ColorRecipe& recipe, std::span<float> values) {
  std::array<int, kColorChunk> steps;
  std::array<float, kColorChunk> shares;
  for (float& value : values) value = odd_log(value);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const float logarithm = values[i];
    const float place = std::min(std::max(0.0F, logarithm * recipe.rank_scale), kRankSteps - 1e-3F);
    steps[i] = static_cast<int>(place);
    shares[i] = place - static_cast<float>(steps[i]);
    values[i] = logarithm * recipe.gain + recipe.offset;
  }
  std::array<std::array<float, 2>, kColorChunk> ends;
  for (std::size_t i = 0; i < values.size(); ++i)
    std::memcpy(&ends[i], &recipe.ranks[steps[i]], sizeof ends[i]);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] += ends[i][0] + (ends[i][1] - ends[i][0]) * shares[i];
}

float periodic_turns(const ColorRecipe& recipe, std::int64_t count) {
  std::uint32_t turns = 0;
  for (unsigned digit = 0; digit < 4; ++digit) {
    const auto value = static_cast<std::uint16_t>(static_cast<std::uint64_t>(count) >> (16 * digit));
    turns += value * recipe.turns_per_digit[digit];
  }
  return static_cast<float>(turns) * 0x1p-32F;
}

/// Counts 0, 1 and 2 have colour 1, and colour 1 follows colour 255: colour 0 is kept for the interior.
float fractint_color(std::int64_t count, float fraction) {
  constexpr int kLast = kFractintColors - 1;
  return count < 2 ? 1 : std::clamp<float>(static_cast<float>((count - 2) % kLast + 1) + fraction, 1, kLast);
}

float logmap_color(const ColorRecipe& recipe, float x) {
  int color = 0;
  for (int step = kFractintColors / 2; step > 0; step /= 2)
    color += recipe.ranks[color + step] <= x ? step : 0;
  if (color == 0) return 1;
  const float way = (x - recipe.ranks[color]) / (recipe.ranks[color + 1] - recipe.ranks[color]);
  return static_cast<float>(color) + way * recipe.fraction_weight;
}

/// A pixel's distance from the set as a share of the picture's height: finite and positive, whatever came in.
float relative_distance(const ColorRecipe& recipe, Distance distance) {
  const float length = std::sqrt(distance.x * distance.x + distance.y * distance.y) * recipe.per_height;
  return std::min(std::max(1e-12F, length), 1e6F);
}

/// How steep the relief is at a distance. It flattens far from the set, and so near that it would be noise.
float steepness(float distance) { return distance / (distance + 2e-4F) / (1 + 4 * distance); }

}  // namespace

void palette_positions(const ColorRecipe& recipe, const Field& field, std::size_t first,
                       std::span<float> positions) {
  const std::int64_t* counts = field.counts.data() + first;
  const float* fractions = field.fractions.data() + first;
  const auto each = [&, gain = recipe.gain, offset = recipe.offset](auto transfer) {
    for (std::size_t i = 0; i < positions.size(); ++i)
      positions[i] = transfer(positions[i], i) * gain + offset;
  };

  if (recipe.transfer == Transfer::kDistance) {
    if (!field.has_distances()) return each([](float, std::size_t) { return 0.0F; });
    const Distance* distances = field.distances.data() + first;
    return each([&, knee = recipe.knee](float, std::size_t i) {
      const float distance = relative_distance(recipe, distances[i]);
      return -quick_log(distance / (1 + distance * knee));
    });
  }
  if (recipe.transfer == Transfer::kPeriodic) {
    each([&](float, std::size_t i) { return fractions[i] * recipe.fraction_weight; });
    for (std::size_t i = 0; i < positions.size(); ++i) positions[i] += periodic_turns(recipe, counts[i]);
    return;
  }
  if (recipe.transfer == Transfer::kFractint) {
    return each([&](float, std::size_t i) {
      return fractint_color(counts[i], fractions[i] * recipe.fraction_weight);
    });
  }

  for (std::size_t i = 0; i < positions.size(); ++i) {
    const float excess = quick_float(counts[i] - recipe.origin);
    positions[i] = (excess + (fractions[i] * recipe.fraction_weight + recipe.shift)) * recipe.scale;
  }
  switch (recipe.transfer) {
    case Transfer::kRoot:
      return each([knee = recipe.knee](float x, std::size_t) {
        return std::copysign(std::sqrt(std::abs(x) + knee) - std::sqrt(knee), x);
      });
    case Transfer::kLogarithm:
      return each([](float x, std::size_t) { return odd_log(x); });
    case Transfer::kRanked:
      return apply_ranks(recipe, positions);
    case Transfer::kLogmap:
      return each([&](float x, std::size_t) { return logmap_color(recipe, x); });
    case Transfer::kEngraving:
      for (float& x : positions) x = quick_exp(std::min(std::max(-30.0F, x), 4.0F));
      return each([](float x, std::size_t) { return 1 - quick_exp(-x); });
    default:
      return each([](float x, std::size_t) { return x; });
  }
}

void look_up(const Color* gradient, std::span<const float> positions, std::span<Color> colors) {
  constexpr float kMostTurns = 1 << 18;  // More would overflow an int, and a float has no fraction left.
  std::array<int, kColorChunk> steps;
  std::array<float, kColorChunk> shares;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const float place = std::min(std::max(-kMostTurns, positions[i]), kMostTurns) * kGradientSteps;
    const int step = static_cast<int>(std::floor(place));
    shares[i] = place - static_cast<float>(step);
    steps[i] = step & (kGradientSteps - 1);
  }
  for (std::size_t i = 0; i < positions.size(); ++i) {
    colors[i] = mix(gradient[steps[i]], gradient[steps[i] + 1], shares[i]);
  }
}

void shade(const ColorRecipe& recipe, std::span<const Distance> distances, std::span<Color> colors) {
  if (!recipe.has_relief() && recipe.line_width == 0) return;
  // Each pixel becomes colour · kept + white + interior · ink: shadows lower `kept`, highlights add `white`,
  // and filaments add `ink`.
  std::array<float, kColorChunk> kept;
  std::array<float, kColorChunk> white;
  std::array<float, kColorChunk> ink;
  const float per_line_width = recipe.line_width > 0 ? 1 / recipe.line_width : 1e20F;
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const auto [x, y] = distances[i];
    const float distance = relative_distance(recipe, {x, y});
    const float facing = (x * recipe.light_x + y * recipe.light_y) * recipe.per_height / distance;
    const float light = (std::abs(facing) < 2 ? facing : 0) * steepness(distance);
    const float lit = std::max(light, 0.0F);
    const float shadow = 0.6F * (lit - light);
    const float highlight = lit * (0.15F + 0.6F * lit * lit);
    const float nearness = std::max(0.0F, 1 - distance * per_line_width);
    ink[i] = nearness * nearness;
    white[i] = highlight * (1 - ink[i]);
    kept[i] = (1 - shadow) * (1 - highlight) * (1 - ink[i]);
  }
  const Color interior = recipe.interior;
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const auto shaded = [&](float plain, float of_ink) {
      return plain * kept[i] + white[i] + of_ink * ink[i];
    };
    colors[i] = {shaded(colors[i].red, interior.red), shaded(colors[i].green, interior.green),
                 shaded(colors[i].blue, interior.blue)};
  }
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(palette_positions);
HWY_EXPORT(look_up);
HWY_EXPORT(shade);

void palette_positions(const ColorRecipe& recipe, const Field& field, std::size_t first,
                       std::span<float> positions) {
  HWY_DYNAMIC_DISPATCH(palette_positions)(recipe, field, first, positions);
}

void look_up(const Color* gradient, std::span<const float> positions, std::span<Color> colors) {
  HWY_DYNAMIC_DISPATCH(look_up)(gradient, positions, colors);
}

void shade(const ColorRecipe& recipe, std::span<const Distance> distances, std::span<Color> colors) {
  HWY_DYNAMIC_DISPATCH(shade)(recipe, distances, colors);
}

}  // namespace mandelscope
#endif
