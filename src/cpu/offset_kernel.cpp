#include "cpu/offset_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/offset_kernel.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/highway.h>

#include "cpu/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

template <bool kSlopes>
NormRange run(const ScaledSkip& skip, Lanes& lanes) {
  const Complexes twice_z = splat(skip.twice_z);
  const Reals unit = splat(skip.unit);
  const Complexes a = splat(skip.a);
  const Complexes b = splat(skip.b);
  const Complexes c = splat(skip.c);
  const Complexes d = splat(skip.d);
  const Complexes e = splat(skip.e);
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectorLanes) {
    const LaneVector vector(lanes, first);
    const Complexes u = vector.complexes(kZ);
    const Complexes p = vector.complexes(kC);
    const Complexes sum = multiply_add(u, unit, twice_z);
    const Complexes v = sum * u;
    const Complexes by_v = multiply_add(c, v, multiply_add(d, p, a));
    const Complexes by_p = multiply_add(e, p, b);
    const Complexes next = multiply_add(v, by_v, p * by_p);
    vector.set(kZ, next);
    norms.add(first, next);
    if constexpr (kSlopes) {
      const Complexes v_slope = multiply_add(u, unit, sum) * vector.complexes(kSlope);
      vector.set(kSlope, multiply_add(v_slope, multiply_add(c, v, by_v),
                                      multiply_add(d, v, multiply_add(e, p, by_p))));
    }
  }
  return norms.range();
}

template <bool kSlopes>
NormRange run(const ScaledSteps& steps, Lanes& lanes) {
  constexpr std::size_t kVectors = kSlopes ? 2 : 4;
  const Reals rescale = splat(steps.rescale);
  const Reals unit = splat(steps.unit);
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectors * kVectorLanes) {
    std::array<Complexes, kVectors> u;
    std::array<Complexes, kVectors> slope;
    std::array<Complexes, kVectors> parameter;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector vector(lanes, first + v * kVectorLanes);
      u[v] = vector.complexes(kZ) * rescale;
      parameter[v] = vector.complexes(kC) * splat(steps.pixel);
      if constexpr (kSlopes) slope[v] = vector.complexes(kSlope) * rescale;
    }
    for (const Complex twice_z : steps.twice_z) {
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        const Complexes sum = multiply_add(u[v], unit, splat(twice_z));
        if constexpr (kSlopes)
          slope[v] = multiply_add(multiply_add(u[v], unit, sum), slope[v], splat(Complex(steps.pixel, 0)));
        u[v] = multiply_add(u[v], sum, parameter[v]);
      }
    }
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector vector(lanes, first + v * kVectorLanes);
      vector.set(kZ, u[v]);
      if constexpr (kSlopes) vector.set(kSlope, slope[v]);
      norms.add(first + v * kVectorLanes, u[v]);
    }
  }
  return norms.range();
}

template <bool kSlopes>
NormRange run(const ScaledShift& shift, Lanes& lanes) {
  const Reals rescale = splat(shift.rescale);
  const Complexes add = splat(shift.add);
  const Reals elapsed = splat(shift.elapsed);
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectorLanes) {
    const LaneVector vector(lanes, first);
    const Complexes u = multiply_add(vector.complexes(kZ), rescale, add);
    vector.set(kZ, u);
    vector.set(kStart, hn::Add(vector.reals(kStart), elapsed));
    if constexpr (kSlopes) vector.set(kSlope, vector.complexes(kSlope) * rescale);
    norms.add(first, u);
  }
  return norms.range();
}

/// Horner's rule, for the value and its derivative.
template <bool kSlopes>
NormRange run(const ScaledSeries& series, Lanes& lanes) {
  constexpr std::size_t kVectors = kSlopes ? 2 : 3;
  const Reals per_radius = splat(1 / series.radius);
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectors * kVectorLanes) {
    std::array<Complexes, kVectors> t;
    std::array<Complexes, kVectors> u;
    std::array<Complexes, kVectors> slope;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      t[v] = (LaneVector(lanes, first + v * kVectorLanes).complexes(kC) - splat(series.centre)) * per_radius;
      u[v] = splat(series.coefficients.back());
      slope[v] = splat(Complex());
    }
    for (std::size_t k = series.coefficients.size() - 1; k-- > 0;) {
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        if constexpr (kSlopes) slope[v] = multiply_add(slope[v], t[v], u[v]);
        u[v] = multiply_add(u[v], t[v], splat(series.coefficients[k]));
      }
    }
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector vector(lanes, first + v * kVectorLanes);
      vector.set(kZ, u[v]);
      if constexpr (kSlopes) vector.set(kSlope, slope[v] * per_radius);
      norms.add(first + v * kVectorLanes, u[v]);
    }
  }
  return norms.range();
}

}  // namespace

NormRange apply_skip(const ScaledSkip& skip, Lanes& lanes) {
  return lanes.has_slopes() ? run<true>(skip, lanes) : run<false>(skip, lanes);
}
NormRange apply_steps(const ScaledSteps& steps, Lanes& lanes) {
  return lanes.has_slopes() ? run<true>(steps, lanes) : run<false>(steps, lanes);
}
NormRange apply_shift(const ScaledShift& shift, Lanes& lanes) {
  return lanes.has_slopes() ? run<true>(shift, lanes) : run<false>(shift, lanes);
}
NormRange apply_series(const ScaledSeries& series, Lanes& lanes) {
  return lanes.has_slopes() ? run<true>(series, lanes) : run<false>(series, lanes);
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(apply_skip);
HWY_EXPORT(apply_steps);
HWY_EXPORT(apply_shift);
HWY_EXPORT(apply_series);

NormRange apply(const ScaledSkip& skip, Lanes& lanes) {
  return HWY_DYNAMIC_DISPATCH(apply_skip)(skip, lanes);
}
NormRange apply(const ScaledSteps& steps, Lanes& lanes) {
  return HWY_DYNAMIC_DISPATCH(apply_steps)(steps, lanes);
}
NormRange apply(const ScaledShift& shift, Lanes& lanes) {
  return HWY_DYNAMIC_DISPATCH(apply_shift)(shift, lanes);
}
NormRange apply(const ScaledSeries& series, Lanes& lanes) {
  return HWY_DYNAMIC_DISPATCH(apply_series)(series, lanes);
}

}  // namespace mandelscope
#endif
