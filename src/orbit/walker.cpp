#include "orbit/walker.h"

namespace mandelscope {
namespace {

/// The derivative of a fold that multiplies the parts by these signs.
template <typename Number>
Similarity<Number> reflection(int x_sign, int y_sign) {
  return {Complex(x_sign), x_sign != y_sign};
}

Similarity<Complex> reflection_at(Complex z, Fold fold) {
  return reflection<Complex>(fold.x_sign(z.real() < 0), fold.y_sign(z.imag() < 0));
}

/// Folds one part of an offset from `level` by cases, so that nothing cancels. Returns the derivative.
int fold_part(bool takes_abs, bool negates, Extended level, Extended& part) {
  const int flip = negates ? -1 : 1;
  const int sign = takes_abs && level.mantissa < 0 ? -1 : 1;
  const Extended kept = part * sign;
  const Extended room = level * sign;
  const bool crosses = takes_abs && (kept + room).mantissa < 0;
  part = (crosses ? -(room * 2.0 + kept) : kept) * flip;
  return (crosses ? -sign : sign) * flip;
}

Similarity<ExtendedComplex> fold_offset(Fold fold, Extended x_level, Extended y_level,
                                        ExtendedComplex& offset) {
  if (fold == Fold()) return {};
  Extended x = offset.real();
  Extended y = offset.imag();
  const int x_sign = fold_part(fold.abs_x, fold.negate_x, x_level, x);
  const int y_sign = fold_part(fold.abs_y, fold.negate_y, y_level, y);
  offset = ExtendedComplex::from_parts(x, y);
  return reflection<ExtendedComplex>(x_sign, y_sign);
}

}  // namespace

Stride<Complex> DirectWalker::measured_step(double /*squared_margin*/) {
  const FormulaStep& rule = formula_->steps[phase_];
  const Complex z = folded(z_, rule.before);
  const Complex lower = raised(z, rule.power - 1, [](Complex a, Complex b) { return times(a, b); });
  const Similarity<Complex> slope{lower * static_cast<double>(rule.power)};
  const Stride<Complex> stride{
      .power = rule.power,
      .by_z = reflection_at(times(lower, z), rule.after).after(slope).after(reflection_at(z_, rule.before))};
  step();
  return stride;
}

PerturbedWalker::PerturbedWalker(const Reference& reference, ExtendedComplex offset)
    : reference_(&reference),
      is_quadratic_(reference.fractal.formula.is_quadratic()),
      delta_(reference.fractal.is_julia() ? offset : ExtendedComplex()),
      delta_c_(reference.fractal.is_julia() ? ExtendedComplex() : offset),
      log2_delta_c_(rough_log2(modulus(delta_c_))) {
  position_.go_to_start(reference.first());
}

ExtendedComplex PerturbedWalker::first_iteration(Stride<ExtendedComplex>& stride) const {
  if (is_quadratic_) {
    const ExtendedComplex own = z();
    stride.by_z.factor = {own.mantissa, own.exponent + 1};
    return (own + position_.z) * delta_;
  }
  const OrbitRule& rule = position_.track->rule();
  const FormulaStep& step = rule.step_at(position_.index);
  const FoldLevels levels = rule.levels_at(position_.index, position_.z);
  ExtendedComplex offset = delta_;
  const auto before = fold_offset(step.before, levels.x, levels.y, offset);

  // (z^p − Z^p) / (z − Z), by Horner's rule.
  const ExtendedComplex centre = levels.folded_z(step);
  const ExtendedComplex own = centre + offset;
  ExtendedComplex quotient = own + centre;
  ExtendedComplex lower = own;
  for (int power = 2; power < step.power; ++power) {
    lower = lower * own;
    quotient = quotient * centre + lower;
  }
  offset = offset * quotient;
  stride.power = step.power;
  stride.by_z = fold_offset(step.after, levels.power_x, levels.power_y, offset)
                    .after({lower * Extended(step.power)})
                    .after(before);
  return offset;
}

Stride<ExtendedComplex> PerturbedWalker::measured_step(Extended squared_margin) {
  if (const ExtendedComplex own = z(); position_.at_end() || squared_modulus(own) < squared_modulus(delta_)) {
    delta_ = own;
    position_.go_to_start(reference_->critical[position_.phase()]);
  }
  const double log2_size = rough_log2(std::max(squared_modulus(delta_), squared_margin)) / 2;
  const BlaStep* const skip = position_.longest_step_for(log2_size, log2_delta_c_);
  Stride<ExtendedComplex> stride;
  ExtendedComplex w = first_iteration(stride);
  if (skip == nullptr) {
    delta_ = w + delta_c_;
  } else {
    if (skip->mirrors) w = w.conjugate();
    const ExtendedComplex by_w = skip->a + skip->c * w + skip->d * delta_c_;
    const ExtendedComplex by_c = skip->b + skip->e * delta_c_;
    delta_ = w * by_w + by_c * delta_c_ + skip->f * delta_c_.conjugate();
    stride.length = skip->length;
    stride.by_power = by_w + skip->c * w;
    stride.by_z = Similarity<ExtendedComplex>{stride.by_power, skip->mirrors}.after(stride.by_z);
    stride.by_c = by_c;
    stride.by_conjugate_c = skip->f;
  }
  position_.advance(stride.length);
  return stride;
}

}  // namespace mandelscope
