// Complex arithmetic on vectors. Highway includes this once for each instruction set, hence the odd guard.
#if defined(MANDELSCOPE_CPU_SIMD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MANDELSCOPE_CPU_SIMD_INL_H
#undef MANDELSCOPE_CPU_SIMD_INL_H
#else
#define MANDELSCOPE_CPU_SIMD_INL_H
#endif

#include <hwy/highway.h>

#include "cpu/lanes.h"

// Arrays of vectors stay in registers only when every loop over them is unrolled.
#define MANDELSCOPE_UNROLL _Pragma("GCC unroll 8")

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, LaneBlock::kWidth>;
using Reals = hn::Vec<Tag>;
using Flags = hn::Mask<Tag>;
inline constexpr Tag kTag;
inline constexpr std::size_t kVectorLanes = hn::MaxLanes(kTag);

struct Complexes {
  Reals re, im;
};

HWY_INLINE Reals splat(double value) { return hn::Set(kTag, value); }
HWY_INLINE Complexes splat(Complex value) { return {splat(value.real()), splat(value.imag())}; }

HWY_INLINE Complexes operator+(Complexes a, Complexes b) {
  return {hn::Add(a.re, b.re), hn::Add(a.im, b.im)};
}
HWY_INLINE Complexes operator-(Complexes a, Complexes b) {
  return {hn::Sub(a.re, b.re), hn::Sub(a.im, b.im)};
}
HWY_INLINE Complexes operator*(Complexes a, Reals b) { return {hn::Mul(a.re, b), hn::Mul(a.im, b)}; }
HWY_INLINE Complexes operator*(Complexes a, Complexes b) {
  return {hn::NegMulAdd(a.im, b.im, hn::Mul(a.re, b.re)), hn::MulAdd(a.im, b.re, hn::Mul(a.re, b.im))};
}

/// a·b + c
HWY_INLINE Complexes multiply_add(Complexes a, Complexes b, Complexes c) {
  return {hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, c.re)),
          hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, c.im))};
}
HWY_INLINE Complexes multiply_add(Complexes a, Reals b, Complexes c) {
  return {hn::MulAdd(a.re, b, c.re), hn::MulAdd(a.im, b, c.im)};
}

/// z² + c in three multiply-adds and one add.
HWY_INLINE Complexes square_add(Complexes z, Complexes c) {
  return {hn::MulAdd(z.re, z.re, hn::NegMulAdd(z.im, z.im, c.re)),
          hn::MulAdd(hn::Add(z.re, z.re), z.im, c.im)};
}

HWY_INLINE Reals norm(Complexes z) { return hn::MulAdd(z.re, z.re, hn::Mul(z.im, z.im)); }

HWY_INLINE Complexes select(Flags flags, Complexes yes, Complexes no) {
  return {hn::IfThenElse(flags, yes.re, no.re), hn::IfThenElse(flags, yes.im, no.im)};
}

/// Lane 0 is the lowest bit.
HWY_INLINE std::uint64_t bits_of(Flags flags) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kTag, flags, bytes.data());
  return bytes[0];
}

/// The vector of lanes that starts at a given lane.
class LaneVector {
 public:
  HWY_INLINE LaneVector(Lanes& lanes, std::size_t first)
      : block_(lanes.block_of(first)), slot_(Lanes::slot_of(first)) {}

  [[nodiscard]] HWY_INLINE Reals get(LaneBlock::Row LaneBlock::*row) const { return load(block_.*row); }
  [[nodiscard]] HWY_INLINE Complexes get(LaneBlock::ComplexRow LaneBlock::*row) const {
    return {load((block_.*row).re), load((block_.*row).im)};
  }
  HWY_INLINE void set(LaneBlock::Row LaneBlock::*row, Reals value) const { store(block_.*row, value); }
  HWY_INLINE void set(LaneBlock::ComplexRow LaneBlock::*row, Complexes value) const {
    store((block_.*row).re, value.re);
    store((block_.*row).im, value.im);
  }

 private:
  [[nodiscard]] HWY_INLINE Reals load(const LaneBlock::Row& row) const { return hn::Load(kTag, &row[slot_]); }
  HWY_INLINE void store(LaneBlock::Row& row, Reals value) const { hn::Store(value, kTag, &row[slot_]); }

  LaneBlock& block_;
  std::size_t slot_;
};

inline constexpr auto kZ = &LaneBlock::z;
inline constexpr auto kC = &LaneBlock::c;
inline constexpr auto kSlope = &LaneBlock::slope;
inline constexpr auto kStart = &LaneBlock::start;
inline constexpr auto kAnchor = &LaneBlock::anchor;

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
