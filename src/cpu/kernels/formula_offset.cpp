#include "cpu/kernels/formula_offset.h"

#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernels/formula_offset.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/highway.h>

#include "cpu/kernels/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

/// Folds one part of the offsets, and returns the derivative of that.
HWY_INLINE Reals fold_part(const ScaledFoldPart& fold, Reals& part) {
  const Reals kept = hn::Mul(part, splat(fold.sign));
  const Reals crossed = hn::Sub(splat(-2 * fold.level), kept);
  part = hn::Mul(hn::Max(kept, crossed), splat(fold.flip));
  return hn::IfThenElse(hn::Lt(kept, crossed), splat(-fold.sign * fold.flip), splat(fold.sign * fold.flip));
}

HWY_INLINE Complexes fold_offsets(const std::array<ScaledFoldPart, 2>& fold, Complexes& offsets) {
  return {fold_part(fold[0], offsets.re), fold_part(fold[1], offsets.im)};
}

HWY_INLINE Complexes part_by_part(Complexes a, Complexes b) {
  return {hn::Mul(a.re, b.re), hn::Mul(a.im, b.im)};
}

/// `step` is a copy, which no store to the lanes can change.
template <bool kDerivatives>
NormRange apply_formula_step(const ScaledFormulaStep step, Lanes& lanes) {  // NOLINT(performance-*)
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectorLanes) {
    const LaneVector vector(lanes, first);
    Complexes u = vector.complexes(kZ);
    const Complexes by_before = fold_offsets(step.before, u);

    const Complexes z = multiply_add(u, splat(step.unit), splat(step.powers_of_z[1]));
    Complexes sum = z + splat(step.powers_of_z[1]);
    Complexes lower = z;
    for (int k = 2; k < step.power; ++k) {
      sum = multiply_add(sum, z, splat(step.powers_of_z[k]));
      if constexpr (kDerivatives) lower = lower * z;
    }
    Complexes v = sum * u;
    const Complexes by_after = fold_offsets(step.after, v);

    const Complexes p = vector.complexes(kC);
    const Complexes by_v = multiply_add(splat(step.c), v, splat(step.a));
    const Complexes next =
        multiply_add(v, by_v, multiply_add(splat(step.right), p.re, splat(step.up) * p.im));
    vector.set(kZ, next);
    norms.add(first, next);

    if constexpr (kDerivatives) {
      const Complexes by_power = lower * splat(static_cast<double>(step.power));
      const Complexes by_polynomial = multiply_add(splat(step.c), v, by_v);
      MANDELSCOPE_UNROLL for (const Column column : {kDerivative, kUpwardDerivative}) {
        const Complexes of_v =
            part_by_part(by_after, by_power * part_by_part(by_before, vector.complexes(column)));
        vector.set(column,
                   multiply_add(by_polynomial, of_v, splat(column == kDerivative ? step.right : step.up)));
      }
    }
  }
  return norms.range();
}

}  // namespace

NormRange apply_formula(const ScaledFormulaStep& step, Lanes& lanes) {
  return lanes.has_derivatives() ? apply_formula_step<true>(step, lanes)
                                 : apply_formula_step<false>(step, lanes);
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(apply_formula);

NormRange apply(const ScaledFormulaStep& step, Lanes& lanes) {
  assert(lanes.tangents() != 1);
  return HWY_DYNAMIC_DISPATCH(apply_formula)(step, lanes);
}

}  // namespace mandelscope
#endif
