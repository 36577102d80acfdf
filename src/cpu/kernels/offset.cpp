#include "cpu/kernels/offset.h"

#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernels/offset.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/highway.h>

#include "cpu/kernels/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

template <bool kDerivatives>
NormRange apply_to(const ScaledBlaStep& step, Lanes& lanes) {
  const Complexes twice_z = splat(step.twice_z);
  const Reals unit = splat(step.unit);
  const Complexes a = splat(step.a);
  const Complexes b = splat(step.b);
  const Complexes c = splat(step.c);
  const Complexes d = splat(step.d);
  const Complexes e = splat(step.e);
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
    if constexpr (kDerivatives) {
      const Complexes v_derivative = multiply_add(u, unit, sum) * vector.complexes(kDerivative);
      vector.set(kDerivative, multiply_add(v_derivative, multiply_add(c, v, by_v),
                                           multiply_add(d, v, multiply_add(e, p, by_p))));
    }
  }
  return norms.range();
}

template <bool kDerivatives>
NormRange apply_to(const ScaledIterations& run, Lanes& lanes) {
  constexpr std::size_t kVectors = kDerivatives ? 2 : 4;
  static_assert(kVectors * kVectorLanes <= Lanes::kOverrun);
  const Reals rescale = splat(run.rescale);
  const Reals unit = splat(run.unit);
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectors * kVectorLanes) {
    std::array<Complexes, kVectors> u;
    std::array<Complexes, kVectors> derivative;
    std::array<Complexes, kVectors> parameter;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector vector(lanes, first + v * kVectorLanes);
      u[v] = vector.complexes(kZ) * rescale;
      parameter[v] = vector.complexes(kC) * splat(run.pixel);
      if constexpr (kDerivatives) derivative[v] = vector.complexes(kDerivative) * rescale;
    }
    for (const Complex twice_z : run.twice_z) {
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        const Complexes sum = multiply_add(u[v], unit, splat(twice_z));
        if constexpr (kDerivatives)
          derivative[v] =
              multiply_add(multiply_add(u[v], unit, sum), derivative[v], splat(Complex(run.pixel, 0)));
        u[v] = multiply_add(u[v], sum, parameter[v]);
      }
    }
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector vector(lanes, first + v * kVectorLanes);
      vector.set(kZ, u[v]);
      if constexpr (kDerivatives) vector.set(kDerivative, derivative[v]);
      norms.add(first + v * kVectorLanes, u[v]);
    }
  }
  return norms.range();
}

template <bool kDerivatives>
NormRange apply_to(const ScaledShift& shift, Lanes& lanes) {
  const Reals rescale = splat(shift.rescale);
  const Complexes add = splat(shift.add);
  const Reals elapsed = splat(shift.elapsed);
  const bool has_upward = lanes.tangents() > 1;
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectorLanes) {
    const LaneVector vector(lanes, first);
    const Complexes u = multiply_add(vector.complexes(kZ), rescale, add);
    vector.set(kZ, u);
    vector.set(kIterations, hn::Add(vector.reals(kIterations), elapsed));
    if constexpr (kDerivatives) {
      vector.set(kDerivative, vector.complexes(kDerivative) * rescale);
      if (has_upward) vector.set(kUpwardDerivative, vector.complexes(kUpwardDerivative) * rescale);
    }
    norms.add(first, u);
  }
  return norms.range();
}

/// Horner's rule, for the value and its derivative.
template <bool kDerivatives>
NormRange apply_to(const ScaledSeries& series, Lanes& lanes) {
  constexpr std::size_t kVectors = kDerivatives ? 2 : 3;
  static_assert(kVectors * kVectorLanes <= Lanes::kOverrun);
  const Reals per_radius = splat(1 / series.radius);
  const bool has_upward = lanes.tangents() > 1;
  NormTracker norms(lanes);
  for (std::size_t first = 0; first < lanes.size(); first += kVectors * kVectorLanes) {
    std::array<Complexes, kVectors> t;
    std::array<Complexes, kVectors> u;
    std::array<Complexes, kVectors> derivative;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      t[v] = (LaneVector(lanes, first + v * kVectorLanes).complexes(kC) - splat(series.centre)) * per_radius;
      u[v] = splat(series.coefficients.back());
      derivative[v] = splat(Complex());
    }
    for (std::size_t k = series.coefficients.size() - 1; k-- > 0;) {
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        if constexpr (kDerivatives) derivative[v] = multiply_add(derivative[v], t[v], u[v]);
        u[v] = multiply_add(u[v], t[v], splat(series.coefficients[k]));
      }
    }
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector vector(lanes, first + v * kVectorLanes);
      vector.set(kZ, u[v]);
      if constexpr (kDerivatives) {
        const Complexes slope = derivative[v] * per_radius;
        vector.set(kDerivative, slope);
        if (has_upward) vector.set(kUpwardDerivative, Complexes{hn::Neg(slope.im), slope.re});
      }
      norms.add(first + v * kVectorLanes, u[v]);
    }
  }
  return norms.range();
}

}  // namespace

NormRange apply_bla_step(const ScaledBlaStep& step, Lanes& lanes) {
  return lanes.has_derivatives() ? apply_to<true>(step, lanes) : apply_to<false>(step, lanes);
}
NormRange apply_iterations(const ScaledIterations& run, Lanes& lanes) {
  return lanes.has_derivatives() ? apply_to<true>(run, lanes) : apply_to<false>(run, lanes);
}
NormRange apply_shift(const ScaledShift& shift, Lanes& lanes) {
  return lanes.has_derivatives() ? apply_to<true>(shift, lanes) : apply_to<false>(shift, lanes);
}
NormRange apply_series(const ScaledSeries& series, Lanes& lanes) {
  return lanes.has_derivatives() ? apply_to<true>(series, lanes) : apply_to<false>(series, lanes);
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(apply_bla_step);
HWY_EXPORT(apply_iterations);
HWY_EXPORT(apply_shift);
HWY_EXPORT(apply_series);

NormRange apply(const ScaledBlaStep& step, Lanes& lanes) {
  return HWY_DYNAMIC_DISPATCH(apply_bla_step)(step, lanes);
}
NormRange apply(const ScaledIterations& run, Lanes& lanes) {
  assert(!run.twice_z.empty());
  return HWY_DYNAMIC_DISPATCH(apply_iterations)(run, lanes);
}
NormRange apply(const ScaledShift& shift, Lanes& lanes) {
  return HWY_DYNAMIC_DISPATCH(apply_shift)(shift, lanes);
}
NormRange apply(const ScaledSeries& series, Lanes& lanes) {
  assert(!series.coefficients.empty() && series.radius > 0);
  return HWY_DYNAMIC_DISPATCH(apply_series)(series, lanes);
}

}  // namespace mandelscope
#endif
