#include "orbit/expansion.h"

namespace mandelscope {
namespace {

// A compressed orbit's points are good to 2^-42, so a level above this share of them is good to 2^-24.
constexpr std::int64_t kLog2GrazingShare = -18;

Extended magnitude_of(Extended value) { return {std::abs(value.mantissa), value.exponent}; }

bool grazes(Fold fold, Extended x, Extended y) {
  return (fold.abs_x && x.exponent < y.exponent + kLog2GrazingShare) ||
         (fold.abs_y && y.exponent < x.exponent + kLog2GrazingShare);
}

}  // namespace

FoldLevels FoldLevels::of(const FormulaStep& step, ExtendedComplex z) {
  const ExtendedComplex power = raised({folded(z.mantissa, step.before), z.exponent}, step.power);
  return {z.real(), z.imag(), power.real(), power.imag()};
}

ExtendedComplex FoldLevels::folded_z(const FormulaStep& step) const {
  return ExtendedComplex::from_parts(x * step.before.x_sign(x.mantissa < 0),
                                     y * step.before.y_sign(y.mantissa < 0));
}

bool FoldLevels::graze(const FormulaStep& step) const {
  return grazes(step.before, x, y) || grazes(step.after, power_x, power_y);
}

Expansion Expansion::of(const FormulaStep& step, const FoldLevels& levels) {
  // A reflection takes δ to its x sign times δ, or times the conjugate if its two signs differ.
  const int before = step.before.x_sign(levels.x.mantissa < 0);
  const int after = step.after.x_sign(levels.power_x.mantissa < 0);
  const bool mirrors_before = before != step.before.y_sign(levels.y.mantissa < 0);
  const bool mirrors_after = after != step.after.y_sign(levels.power_y.mantissa < 0);

  const ExtendedComplex z = levels.folded_z(step);
  const ExtendedComplex lower = raised(z, step.power - 2);
  Expansion expansion{.first = lower * z * Extended(step.power * before * after),
                      .second = lower * Extended(0.5 * step.power * (step.power - 1) * after),
                      .mirrors = mirrors_before != mirrors_after};
  if (mirrors_after) {
    expansion.first = expansion.first.conjugate();
    expansion.second = expansion.second.conjugate();
  }

  const auto keep_within = [&](Extended level, Extended gain) {
    const Extended reach = gain == 0.0 ? 0.0 : magnitude_of(level) / gain;
    expansion.room = std::min(reach, expansion.room.value_or(reach));
  };
  if (step.before.abs_x) keep_within(levels.x, 1.0);
  if (step.before.abs_y) keep_within(levels.y, 1.0);
  if (step.after.abs_x) keep_within(levels.power_x, modulus(expansion.first));
  if (step.after.abs_y) keep_within(levels.power_y, modulus(expansion.first));
  return expansion;
}

}  // namespace mandelscope
