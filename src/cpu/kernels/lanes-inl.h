// Vectors of lanes. Highway includes this once for each instruction set, hence the odd guard.
#if defined(MANDELSCOPE_CPU_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MANDELSCOPE_CPU_LANES_INL_H
#undef MANDELSCOPE_CPU_LANES_INL_H
#else
#define MANDELSCOPE_CPU_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <limits>

#include "cpu/lanes.h"
#include "numeric/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {

HWY_INLINE Complexes select(Flags flags, Complexes yes, Complexes no) {
  return {hn::IfThenElse(flags, yes.re, no.re), hn::IfThenElse(flags, yes.im, no.im)};
}

/// Each part of `flips` is a sign bit or zero.
HWY_INLINE Complexes flipped(Complexes z, Complexes flips) {
  return {hn::Xor(z.re, flips.re), hn::Xor(z.im, flips.im)};
}

/// Lane 0 is the lowest bit.
HWY_INLINE std::uint64_t bits_of(Flags flags) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kTag, flags, bytes.data());
  return bytes[0];
}

/// The vector of lanes that starts at a given lane. It copies the pointer and the stride so that they can
/// stay in registers: the compiler would read the members of Lanes again after each store.
class LaneVector {
 public:
  HWY_INLINE LaneVector(const Lanes& lanes, std::size_t first)
      : data_(lanes.column(0) + first), stride_(lanes.stride()) {}

  [[nodiscard]] HWY_INLINE LaneVector operator+(std::size_t lanes) const {
    LaneVector later = *this;
    later.data_ += lanes;
    return later;
  }

  [[nodiscard]] HWY_INLINE double* column(std::size_t column) const { return data_ + column * stride_; }
  [[nodiscard]] HWY_INLINE Reals reals(std::size_t at) const { return hn::LoadU(kTag, column(at)); }
  [[nodiscard]] HWY_INLINE Complexes complexes(Column at) const { return {reals(at), reals(at + 1)}; }
  HWY_INLINE void set(std::size_t at, Reals value) const { hn::StoreU(value, kTag, column(at)); }
  HWY_INLINE void set(Column at, Complexes value) const {
    set(at, value.re);
    set(at + 1, value.im);
  }

 private:
  double* data_;
  std::size_t stride_;
};

/// Gathers the range of |z|² over vectors of lanes.
class NormTracker {
 public:
  HWY_INLINE explicit NormTracker(const Lanes& lanes) : size_(lanes.size()) {}

  /// Lanes past the end are left out.
  HWY_INLINE void add(std::size_t first, Complexes z) {
    const Reals size = norm(z);
    if (HWY_LIKELY(first + kVectorLanes <= size_)) {
      least_ = hn::Min(least_, size);
      greatest_ = hn::Max(greatest_, size);
    } else if (first < size_) {
      add_where(hn::FirstN(kTag, size_ - first), size);
    }
  }

  HWY_INLINE void add_where(Flags flags, Reals norms) {
    least_ = hn::Min(least_, hn::IfThenElse(flags, norms, least_));
    greatest_ = hn::Max(greatest_, hn::IfThenElseZero(flags, norms));
  }

  [[nodiscard]] HWY_INLINE NormRange range() const {
    return {hn::GetLane(hn::MinOfLanes(kTag, least_)), hn::GetLane(hn::MaxOfLanes(kTag, greatest_))};
  }

 private:
  std::size_t size_;
  Reals least_ = splat(std::numeric_limits<double>::max());
  Reals greatest_ = splat(0.0);
};

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
