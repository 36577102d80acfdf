#pragma once

#include <array>
#include <cstdint>

#include "color/srgb.h"
#include "color/statistics.h"
#include "core/coloring.h"

namespace mandelscope {

/// At density 1, the distance modes go so many turns of the palette as the distance falls by a factor of e.
inline constexpr double kDistanceTurns = 0.08;

inline constexpr int kGradientSteps = 4096;
inline constexpr int kRankSteps = 1023;

/// What turns x, a pixel's scaled count, into a position on the palette. shaders/color.frag knows the order.
enum class Transfer {
  kLinear,     ///< x
  kRoot,       ///< √(x + knee) − √knee, and odd in x
  kLogarithm,  ///< ln(1 + x), and odd in x
  kRanked,     ///< The same, plus the entry of `ranks` for it
  kEngraving,  ///< 1 − exp(−exp x)
  kPeriodic,   ///< x holds the fraction alone; the count goes through `turns_per_digit`
  kDistance,   ///< ln(1 / distance + knee), whatever x is
  kFractint,   ///< The number of Fractint's colour for the count, plus the fraction; not of x
  kLogmap,     ///< The last colour whose start in `ranks` x has reached, plus the way to the next
};

/// A colouring fitted to a picture: the numbers that the CPU and the shader both work from.
struct ColorRecipe {
  ColorMode mode = ColorMode::kSmooth;
  Transfer transfer = Transfer::kLinear;
  Color interior{};
  bool dither = true;

  // x = (count − origin + fraction · fraction_weight + shift) · scale. The origin is subtracted in integers,
  // so that a float keeps the fraction however high the counts are.
  std::int64_t origin = 0;
  float fraction_weight = 1;
  float shift = 0;
  float scale = 1;

  // position = transfer(x) · gain + offset
  float gain = 1;
  float offset = 0;
  float knee = 0;
  /// Turns to add where ln(1 + x) is 0, 1/rank_scale, 2/rank_scale and so on. For kLogmap: the x at which
  /// each colour starts.
  std::array<float, kRankSteps + 1> ranks{};
  float rank_scale = 0;
  /// In units of 2^-32 turn, for each 16-bit digit of the count. Whole turns overflow and vanish.
  std::array<std::uint32_t, 4> turns_per_digit{};

  float pattern_gain = 0;  ///< Times the pattern's value, it is added to the position.

  InteriorMode interior_mode = InteriorMode::kFlat;
  /// By distance, the position there falls by this for each unit of ln(distance).
  float interior_gain = 0;
  float edge_width = 1;  ///< As a share of the picture's height.

  float per_height = 1;  ///< Makes a distance in pixels a share of the picture's height.
  float line_width = 0;  ///< As such a share; 0 draws no filaments.
  float light_x = 0;     ///< Towards the light, as long as the relief is strong.
  float light_y = 0;

  std::int64_t limit = 1;  ///< For the classic palettes.
  float count_scale = 1;

  [[nodiscard]] bool reads_ranks() const {
    return transfer == Transfer::kRanked || transfer == Transfer::kLogmap;
  }
  [[nodiscard]] bool has_relief() const { return light_x != 0 || light_y != 0; }
};

ColorRecipe make_recipe(const Coloring& coloring, const CountStatistics& statistics, Size picture);

}  // namespace mandelscope
