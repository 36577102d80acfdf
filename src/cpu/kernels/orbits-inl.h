// Vectors of orbits, and the maps that step them. Highway includes this once for each instruction set, hence
// the odd guard.
#if defined(MANDELSCOPE_CPU_ORBITS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MANDELSCOPE_CPU_ORBITS_INL_H
#undef MANDELSCOPE_CPU_ORBITS_INL_H
#else
#define MANDELSCOPE_CPU_ORBITS_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "cpu/kernels/direct.h"
#include "cpu/kernels/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {

template <std::size_t kTangents>
struct Orbits {
  Complexes z;
  std::array<Complexes, kTangents> tangents;

  static HWY_INLINE Orbits load(LaneVector lanes) {
    Orbits orbits{lanes.complexes(kZ), {}};
    if constexpr (kTangents > 0) orbits.tangents[0] = lanes.complexes(kDerivative);
    if constexpr (kTangents > 1) orbits.tangents[1] = lanes.complexes(kUpwardDerivative);
    return orbits;
  }

  HWY_INLINE void store(LaneVector lanes) const {
    lanes.set(kZ, z);
    if constexpr (kTangents > 0) lanes.set(kDerivative, tangents[0]);
    if constexpr (kTangents > 1) lanes.set(kUpwardDerivative, tangents[1]);
  }

  HWY_INLINE void take_where(Flags flags, const Orbits& other) {
    z = select(flags, other.z, z);
    if constexpr (kTangents > 0) tangents[0] = select(flags, other.tangents[0], tangents[0]);
    if constexpr (kTangents > 1) tangents[1] = select(flags, other.tangents[1], tangents[1]);
  }
};

/// z ← z² + c.
template <bool kDerivatives>
class SquareMap {
 public:
  static constexpr bool kIsSquare = true;
  static constexpr std::size_t kTangents = kDerivatives ? 1 : 0;
  /// Enough independent chains to hide the latency of a multiply-add, and few enough to fit in registers.
  static constexpr std::size_t kVectors = kDerivatives ? 3 : 6;

  HWY_INLINE SquareMap(const DirectRules& rules, int /*phase*/)
      : derivative_step_(splat(Complex(rules.derivative_step, 0))) {}

  [[nodiscard]] HWY_INLINE Orbits<kTangents> stepped(Orbits<kTangents> orbits, Complexes c) const {
    if constexpr (kDerivatives)
      orbits.tangents[0] = multiply_add(orbits.z + orbits.z, orbits.tangents[0], derivative_step_);
    orbits.z = square_add(orbits.z, c);
    return orbits;
  }
  HWY_INLINE void next_phase() {}

 private:
  Complexes derivative_step_;
};

/// The steps of any formula, one phase after another.
template <bool kDerivatives>
class FormulaMap {
 public:
  static constexpr bool kIsSquare = false;
  static constexpr std::size_t kTangents = kDerivatives ? 2 : 0;
  static constexpr std::size_t kVectors = kDerivatives ? 2 : 5;

  HWY_INLINE FormulaMap(const DirectRules& rules, int phase)
      : first_(rules.steps.data()),
        end_(first_ + rules.steps.size()),
        step_(first_ + phase),
        derivative_step_(rules.derivative_step) {}

  [[nodiscard]] HWY_INLINE Orbits<kTangents> stepped(Orbits<kTangents> orbits, Complexes c) const {
    if (step_->before.changes_signs) fold(step_->before, orbits);
    if (HWY_LIKELY(step_->is_square_after_fold)) {
      if constexpr (kDerivatives) {
        const Complexes slope = orbits.z + orbits.z;
        orbits.tangents = {multiply_add(slope, orbits.tangents[0], splat(Complex(derivative_step_, 0))),
                           multiply_add(slope, orbits.tangents[1], splat(Complex(0, derivative_step_)))};
      }
      orbits.z = square_add(orbits.z, c);
      return orbits;
    }
    Complexes lower = orbits.z;
    for (int power = 2; power < step_->power; ++power) lower = lower * orbits.z;
    orbits.z = lower * orbits.z;
    if constexpr (kDerivatives) {
      const Complexes slope = lower * splat(step_->power_as_real);
      orbits.tangents = {slope * orbits.tangents[0], slope * orbits.tangents[1]};
    }
    if (step_->after.changes_signs) fold(step_->after, orbits);
    orbits.z = orbits.z + c;
    if constexpr (kDerivatives) {
      orbits.tangents[0].re = hn::Add(orbits.tangents[0].re, splat(derivative_step_));
      orbits.tangents[1].im = hn::Add(orbits.tangents[1].im, splat(derivative_step_));
    }
    return orbits;
  }
  HWY_INLINE void next_phase() { step_ = step_ + 1 == end_ ? first_ : step_ + 1; }

 private:
  static HWY_INLINE void fold(const SignBits& bits, Orbits<kTangents>& orbits) {
    const Complexes flips{hn::Xor(hn::And(orbits.z.re, splat(bits.abs_x)), splat(bits.negate_x)),
                          hn::Xor(hn::And(orbits.z.im, splat(bits.abs_y)), splat(bits.negate_y))};
    orbits.z = flipped(orbits.z, flips);
    if constexpr (kDerivatives)
      orbits.tangents = {flipped(orbits.tangents[0], flips), flipped(orbits.tangents[1], flips)};
  }

  const DirectStep* first_;
  const DirectStep* end_;
  const DirectStep* step_;
  double derivative_step_;
};

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
