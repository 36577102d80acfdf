#include "color/transfer.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

// Each step is a loop of its own without branches, so that the compiler can vectorise it.

namespace mandelscope {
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

float odd_log(float x) { return std::copysign(quick_log(1 + std::abs(x)), x); }

float rank_at(const ColorRecipe& recipe, float logarithm) {
  const float place = std::min(std::max(0.0F, logarithm * recipe.rank_scale), kRankSteps - 1e-3F);
  const int step = static_cast<int>(place);
  return recipe.ranks[step] +
         (recipe.ranks[step + 1] - recipe.ranks[step]) * (place - static_cast<float>(step));
}

float periodic_turns(const ColorRecipe& recipe, std::int64_t count) {
  std::uint32_t turns = 0;
  for (unsigned digit = 0; digit < 4; ++digit) {
    const auto value = static_cast<std::uint16_t>(static_cast<std::uint64_t>(count) >> (16 * digit));
    turns += value * recipe.turns_per_digit[digit];
  }
  return static_cast<float>(turns) * 0x1p-32F;
}

}  // namespace

float relative_distance(const ColorRecipe& recipe, Distance distance) {
  const float length = std::sqrt(distance.x * distance.x + distance.y * distance.y) * recipe.per_height;
  return std::min(std::max(1e-12F, length), 1e6F);
}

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
    return each([&](float, std::size_t i) { return -quick_log(relative_distance(recipe, distances[i])); });
  }
  if (recipe.transfer == Transfer::kPeriodic) {
    each([&](float, std::size_t i) { return fractions[i] * recipe.fraction_weight; });
    for (std::size_t i = 0; i < positions.size(); ++i) positions[i] += periodic_turns(recipe, counts[i]);
    return;
  }

  for (std::size_t i = 0; i < positions.size(); ++i)
    positions[i] = static_cast<float>(counts[i] - recipe.origin);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    positions[i] = (positions[i] + (fractions[i] * recipe.fraction_weight + recipe.shift)) * recipe.scale;
  }
  switch (recipe.transfer) {
    case Transfer::kRoot:
      return each([knee = recipe.knee](float x, std::size_t) {
        return std::copysign(std::sqrt(std::abs(x) + knee) - std::sqrt(knee), x);
      });
    case Transfer::kLogarithm:
      return each([](float x, std::size_t) { return odd_log(x); });
    case Transfer::kRanked:
      for (float& x : positions) x = odd_log(x);
      for (float& x : positions) x = x * recipe.gain + recipe.offset + rank_at(recipe, x);
      return;
    case Transfer::kEngraving:
      return each([](float x, std::size_t) { return 1 - std::exp(-std::exp(std::clamp(x, -30.0F, 4.0F))); });
    default:
      return each([](float x, std::size_t) { return x; });
  }
}

}  // namespace mandelscope
