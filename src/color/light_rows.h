#pragma once

#include <cstdint>
#include <span>

#include "color/srgb.h"

// Sums over rows of pixels, from which a picture is scaled. They work on the squares of colours, which stand
// in for linear light at a fraction of its cost.

namespace mandelscope {

void colors_to_light(std::span<Color> row);
void light_to_colors(std::span<Color> row);

/// Pixel x of a scaled row is the weighted sum of `count` pixels of its source, from `firsts[x]` on.
struct Taps {
  int count = 0;
  const int* firsts = nullptr;
  const float* weights = nullptr;  ///< `count` for each pixel.
};

void scale_row(const Color* source, const Taps& taps, std::span<Color> scaled);
/// For a source whose pixels are `table[indices[i]]`.
void scale_indexed_row(const Color* table, const std::uint16_t* indices, const Taps& taps,
                       std::span<Color> scaled);

struct WeightedRow {
  const Color* pixels = nullptr;
  float weight = 0;
};

void sum_weighted_rows(std::span<const WeightedRow> rows, std::span<Color> sum);

/// Moves each channel of `under` towards `over`, by `strength` times the same channel of `shares`.
void fade_row(const Color* over, const Color* shares, float strength, std::span<Color> under);

}  // namespace mandelscope
