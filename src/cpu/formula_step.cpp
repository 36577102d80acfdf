#include "cpu/formula_step.h"

#include <limits>

#include "cpu/kernels/formula_offset.h"

namespace mandelscope {
namespace {

/// For offsets in units of 2^unit, from a point with these parts.
std::array<ScaledFoldPart, 2> scaled_fold(Fold fold, Extended x, Extended y, std::int64_t unit) {
  const auto part = [unit](bool takes_abs, bool negates, Extended level) {
    return ScaledFoldPart{
        .sign = takes_abs && level.mantissa < 0 ? -1.0 : 1.0,
        .level = takes_abs ? std::abs(level.in_units(unit)) : std::numeric_limits<double>::infinity(),
        .flip = negates ? -1.0 : 1.0};
  };
  return {part(fold.abs_x, fold.negate_x, x), part(fold.abs_y, fold.negate_y, y)};
}

}  // namespace

void take_formula_step(Cohort& cohort, const BlaStep& step, Extended pixel, Extended largest_delta_c) {
  TrackPosition& position = cohort.position;
  const OrbitRule& rule = position.track->rule();
  const FormulaStep& first = rule.step_at(position.index);
  const FoldLevels levels = rule.levels_at(position.index, position.z);

  // Each stage has a unit in which its largest value is about 1.
  const std::int64_t offset_unit = cohort.offset_exponent();
  const std::int64_t sum_unit = std::max(position.z.exponent + 1, offset_unit);
  const std::int64_t w_unit = offset_unit + (first.power - 1) * sum_unit;
  const std::int64_t unit = std::max(step.a.exponent + w_unit,
                                     std::max(step.b.exponent, step.f.exponent) + largest_delta_c.exponent);

  const Complex b = (step.b * pixel).in_units(unit);
  const Complex f = (step.f * pixel).in_units(unit);
  ScaledFormulaStep scaled{.before = scaled_fold(first.before, levels.x, levels.y, offset_unit),
                           .power = first.power,
                           .unit = power_of_two(offset_unit - sum_unit),
                           .after = scaled_fold(first.after, levels.power_x, levels.power_y, w_unit),
                           .a = step.a.in_units(unit - w_unit),
                           .c = step.c.in_units(unit - 2 * w_unit),
                           .right = b + f,
                           .up = times(b - f, Complex(0, 1))};
  for (ScaledFoldPart& part : scaled.before) part.sign *= power_of_two(position.unit - offset_unit);
  if (step.mirrors) scaled.after[1].flip *= -1;
  scaled.powers_of_z[1] = levels.folded_z(first).in_units(sum_unit);
  for (int k = 2; k < first.power; ++k)
    scaled.powers_of_z[k] = times(scaled.powers_of_z[k - 1], scaled.powers_of_z[1]);

  cohort.norms = apply(scaled, cohort.lanes);
  position.unit = unit;
  position.advance(step.length);
}

}  // namespace mandelscope
