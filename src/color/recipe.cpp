#include "color/recipe.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "color/logmap.h"

namespace mandelscope {
namespace {

constexpr int kIntervals = CountStatistics::kIntervals;
/// Keeps a picture of nearly equal counts from magnifying their rounding errors.
constexpr double kLeastSpread = 0.02;
/// Where the highest counts go. A whole turn would give the set's rim the colour of the background.
constexpr double kTopOfPalette = 0.75;

/// How far a run of quantiles lies above the lowest count. Unlike any one of them, their geometric mean holds
/// still while the view moves.
double mean_excess(const CountStatistics& statistics, int first, int end) {
  double sum = 0;
  for (int k = first; k < end; ++k) {
    sum += std::log(statistics.quantiles[k] - statistics.quantiles.front() + kLeastSpread);
  }
  return std::exp(sum / (end - first));
}

double typical_spread(const CountStatistics& statistics) {
  return mean_excess(statistics, kIntervals / 4, kIntervals - kIntervals / 8);
}

/// The range of counts without its very top, which a single sample near the set would decide.
double steady_range(const CountStatistics& statistics) {
  return mean_excess(statistics, kIntervals - 3, kIntervals);
}

/// Makes x the count's excess over the lowest, in units of `unit`.
void measure_from_lowest(ColorRecipe& recipe, const CountStatistics& statistics, double unit) {
  const double lowest = statistics.quantiles.front();
  recipe.origin = std::llround(lowest);
  recipe.shift += static_cast<float>(static_cast<double>(recipe.origin) - lowest);
  // Bands drop the fraction, which would put the first of them below the lowest smooth count.
  recipe.shift += 1 - recipe.fraction_weight;
  recipe.scale = static_cast<float>(1 / unit);
}

/// The share of the escaped pixels whose count is below this one.
double rank_of(const CountStatistics& statistics, double count) {
  const auto& quantiles = statistics.quantiles;
  const auto above = std::ranges::upper_bound(quantiles, count) - quantiles.begin();
  if (above == 0) return 0;
  if (above > kIntervals) return 1;
  const double within = (count - quantiles[above - 1]) / (quantiles[above] - quantiles[above - 1]);
  return (static_cast<double>(above - 1) + within) / kIntervals;
}

/// position = logarithm_turns · ln(1 + excess/typical excess) + rank_turns · rank
void fit_ranks(ColorRecipe& recipe, const CountStatistics& statistics, double logarithm_turns,
               double rank_turns) {
  const double unit = typical_spread(statistics);
  const double span = std::log1p(4 * steady_range(statistics) / unit);
  measure_from_lowest(recipe, statistics, unit);
  recipe.transfer = Transfer::kRanked;
  recipe.rank_scale = static_cast<float>(kRankSteps / span);
  recipe.gain = static_cast<float>(logarithm_turns);
  for (int step = 0; step <= kRankSteps; ++step) {
    const double count = statistics.quantiles.front() + unit * std::expm1(span * step / kRankSteps);
    recipe.ranks[step] = static_cast<float>(rank_turns * rank_of(statistics, count));
  }
  // Smooths the table, because the eye would see the corners between quantiles as contour lines.
  for (int pass = 0; pass < 16; ++pass) {
    const auto rough = recipe.ranks;
    for (int step = 1; step < kRankSteps; ++step) {
      recipe.ranks[step] = (rough[step - 1] + 2 * rough[step] + rough[step + 1]) / 4;
    }
  }
}

/// The logarithm slows the colours towards the set, where they would turn into noise. Where the counts have
/// no long tail that leaves most of the palette unused, so the histogram makes up the rest of it.
void fit_default(ColorRecipe& recipe, const CountStatistics& statistics, double density) {
  constexpr double kMostLogarithmTurns = 0.24;
  constexpr double kLeastRankTurns = 0.12;
  const double tail = std::log1p(steady_range(statistics) / typical_spread(statistics));
  const double logarithm_turns = std::min(kMostLogarithmTurns, (kTopOfPalette - kLeastRankTurns) / tail);
  fit_ranks(recipe, statistics, density * logarithm_turns,
            density * (kTopOfPalette - logarithm_turns * tail));
}

/// x = (v − 0.92)/0.031 for v = 1 − (n − ln ln|z|)/N, where ln ln|z| = ln ln R + (2 − fraction) ln 2.
void fit_engraving(ColorRecipe& recipe, const CountStatistics& statistics) {
  const auto limit = static_cast<double>(statistics.limit);
  const double at_no_fraction = std::log(std::log(statistics.escape_radius)) + 2 * std::numbers::ln2;
  recipe.transfer = Transfer::kEngraving;
  recipe.fraction_weight *= std::numbers::ln2_v<float>;
  recipe.shift -= static_cast<float>(at_no_fraction + (1 - 0.92) * limit);
  recipe.scale = static_cast<float>(-1 / (0.031 * limit));
}

void fit_cycle(ColorRecipe& recipe, Curve curve, double turns_per_unit) {
  recipe.gain = static_cast<float>(turns_per_unit);
  if (curve == Curve::kSquareRoot) {
    recipe.transfer = Transfer::kRoot;
  } else if (curve == Curve::kLogarithmic) {
    recipe.transfer = Transfer::kLogarithm;
    recipe.shift -= 1;
  } else {
    recipe.transfer = Transfer::kPeriodic;
    for (int digit = 0; digit < 4; ++digit) {
      const double turns = std::fmod(std::ldexp(turns_per_unit, 16 * digit), 1);
      recipe.turns_per_digit[digit] = static_cast<std::uint32_t>(std::llround(std::ldexp(turns, 32)));
    }
  }
}

/// Colour k lies at k/256 of a turn, which is a step of the gradient, so a palette's stop there is exact.
void fit_fractint(ColorRecipe& recipe, const Coloring& coloring, std::int64_t limit) {
  static_assert(kGradientSteps % kFractintColors == 0 && kRankSteps >= kFractintColors);
  recipe.gain = static_cast<float>(coloring.density / kFractintColors);
  recipe.transfer = coloring.logmap.value == 0 ? Transfer::kFractint : Transfer::kLogmap;
  if (coloring.logmap.value == 0) return;

  // Measured from where colour 2 starts, so that floats are exact for the 2^24 counts that follow.
  const auto starts = logmap_starts(coloring.logmap, limit);
  const std::int64_t first = starts[2] == kNeverReached ? 0 : starts[2];
  recipe.origin = first + 1;  // Fractint counts one less.
  for (int color = 1; color < kFractintColors; ++color) {
    recipe.ranks[color] = static_cast<float>(starts[color] - first);
  }
  recipe.ranks[kFractintColors] = static_cast<float>(kNeverReached);
}

void fit_curve(ColorRecipe& recipe, const Coloring& coloring, const CountStatistics& statistics) {
  const double range = steady_range(statistics);
  double gain = 1;
  if (coloring.curve == Curve::kEngraving) {
    fit_engraving(recipe, statistics);
    gain = 0.5;  // From a ring's darkest colour to its lightest.
  } else if (coloring.cycle_length) {
    fit_cycle(recipe, coloring.curve, coloring.density / *coloring.cycle_length);
    return;
  } else if (coloring.curve == Curve::kLinear) {
    measure_from_lowest(recipe, statistics, range);
  } else if (coloring.curve == Curve::kSquareRoot) {
    measure_from_lowest(recipe, statistics, range);
    recipe.transfer = Transfer::kRoot;
    recipe.knee = 1e-3F;  // A bare root would draw an edge along the lowest count.
  } else {
    const double unit = typical_spread(statistics) / 8;
    measure_from_lowest(recipe, statistics, unit);
    recipe.transfer = Transfer::kLogarithm;
    gain = 1 / std::log1p(range / unit);
  }
  recipe.gain = static_cast<float>(gain * coloring.density);
}

void fit_counts(ColorRecipe& recipe, const Coloring& coloring, const CountStatistics& statistics) {
  if (coloring.curve == Curve::kFitted) {
    fit_default(recipe, statistics, coloring.density);
  } else if (coloring.curve == Curve::kFractint) {
    fit_fractint(recipe, coloring, statistics.limit);
  } else {
    fit_curve(recipe, coloring, statistics);
  }
}

/// Either part is in full up to the middle of the mix, and fades beyond it.
void fit_pattern(ColorRecipe& recipe, Coloring coloring, const CountStatistics& statistics) {
  // From a ring's darkest colour to its lightest; but an angle must go all the way round.
  const bool is_wheel = coloring.mode == ColorMode::kAngle && coloring.angle_style == AngleStyle::kWheel;
  const double turns = is_wheel ? 1 : 0.5 - 0.25 * std::min(1.0, 2 * coloring.mix);
  recipe.pattern_gain = static_cast<float>(turns * coloring.density * std::min(1.0, 2 - 2 * coloring.mix));
  coloring.density *= std::min(1.0, 2 * coloring.mix);
  fit_counts(recipe, coloring, statistics);
}

void fit_classic(ColorRecipe& recipe, const Coloring& coloring, const CountStatistics& statistics) {
  recipe.dither = false;
  recipe.limit = std::max<std::int64_t>(statistics.limit, 1);
  const double fitted_scale = 255 / std::max(1.0, static_cast<double>(statistics.highest));
  recipe.count_scale = static_cast<float>(coloring.count_scale.value_or(fitted_scale));
  recipe.interior = Color{};
  if (coloring.mode == ColorMode::kRainbow) recipe.interior = {1, 0, 1};
  if (coloring.mode == ColorMode::kEngraving) {
    recipe.interior = {1, 1, 1};
    fit_engraving(recipe, statistics);
  }
}

}  // namespace

ColorRecipe make_recipe(const Coloring& coloring, const CountStatistics& statistics, Size picture) {
  ColorRecipe recipe{.mode = coloring.mode, .interior = to_color(coloring.interior)};
  recipe.per_height = 1 / static_cast<float>(std::max(picture.height, 1));
  if (coloring.relief.enabled) {
    const double angle = coloring.relief.angle * std::numbers::pi / 180;
    recipe.light_x = static_cast<float>(coloring.relief.strength * std::cos(angle));
    recipe.light_y = static_cast<float>(coloring.relief.strength * -std::sin(angle));
  }
  if (coloring.is_classic()) {
    fit_classic(recipe, coloring, statistics);
    return recipe;
  }

  recipe.offset = static_cast<float>(coloring.offset - std::floor(coloring.offset));
  if (coloring.mode == ColorMode::kBanded) recipe.fraction_weight = 0;
  if (coloring.mode == ColorMode::kHistogram) {
    // A little of the logarithm tells apart the counts that the survey missed.
    fit_ranks(recipe, statistics, 0.02 * coloring.density, kTopOfPalette * coloring.density);
  } else if (coloring.mode == ColorMode::kDistance) {
    recipe.transfer = Transfer::kDistance;
    recipe.gain = static_cast<float>(kDistanceTurns * coloring.density);
    if (coloring.distance_reach > 0)
      recipe.knee = static_cast<float>(1 / std::max(coloring.distance_reach, 1e-12));
    recipe.line_width = static_cast<float>(coloring.line_width / 1000);
  } else if (coloring.has_pattern()) {
    fit_pattern(recipe, coloring, statistics);
  } else {
    fit_counts(recipe, coloring, statistics);
  }
  recipe.interior_mode = coloring.interior_mode;
  recipe.interior_gain = static_cast<float>(kDistanceTurns * coloring.density);
  recipe.edge_width = static_cast<float>(coloring.line_width / 500);
  return recipe;
}

}  // namespace mandelscope
