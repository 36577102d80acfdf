#pragma once

#include "orbit/walker.h"

namespace mandelscope {

inline Complex reciprocal(Complex z) { return std::conj(z) * (1 / squared_modulus(z)); }
inline ExtendedComplex reciprocal(ExtendedComplex z) { return ExtendedComplex(Complex(1)) / z; }

/// The derivatives of an orbit since some point of it, its start. The product of the steps' derivatives by z
/// is the multiplier. A slope is the g with which the logarithm of its modulus changes by Re(g · v).
template <typename Number>
struct Lap {
  using Real = decltype(squared_modulus(Number()));

  std::int64_t length = 0;
  int first_power = 2;
  Similarity<Number> multiplier{};
  /// Its squared modulus without the factor |z|^(power − 1) of the first step, which may be zero.
  Real squared_gain = 1.0;
  Number by_c{};
  Number by_conjugate_c{};
  Number slope_by_start{};
  Number slope_by_c{};

  /// Takes in a stride from `z`.
  void add(Number z, const Stride<Number>& stride) {
    if (z != Number()) {
      const Number rate = reciprocal(z) * static_cast<double>(stride.power - 1);
      slope_by_start = slope_by_start + slope_of(rate);
      slope_by_c = slope_by_c + times(rate, by_c) + conjugate(times(rate, by_conjugate_c));
    }
    if (length == 0) first_power = stride.power;
    squared_gain = length == 0
                       ? squared_modulus(stride.by_power) * static_cast<double>(stride.power * stride.power)
                       : squared_gain * squared_modulus(stride.by_z.factor);
    length += stride.length;
    multiplier = stride.by_z.after(multiplier);
    if (stride.by_z.mirrors) std::swap(by_c, by_conjugate_c);
    by_c = stride.by_z(by_c) + stride.by_c;
    by_conjugate_c = stride.by_z(by_conjugate_c) + stride.by_conjugate_c;
  }

  /// Turns a slope by the lap's last z into one by its start.
  [[nodiscard]] Number slope_of(Number by_last) const {
    const Number slope = times(by_last, multiplier.factor);
    return multiplier.mirrors ? conjugate(slope) : slope;
  }

  /// The v with v − multiplier(v) = `change`: how far the start must move to close the lap.
  [[nodiscard]] Number closing(Number change) const {
    const Number one = Complex(1);
    if (!multiplier.mirrors) return times(change, reciprocal(one - multiplier.factor));
    return (change + multiplier(change)) * (1.0 / (1.0 - squared_modulus(multiplier.factor)));
  }

  /// For a closed lap: the slope by c, as the whole cycle moves with it.
  [[nodiscard]] Number slope_of_cycle() const {
    const Number up = Complex(0, 1);
    const Number rightwards = times(slope_by_start, closing(by_c + by_conjugate_c));
    const Number upwards = times(slope_by_start, closing(times(up, by_c - by_conjugate_c)));
    const auto real_part = [](Number z) { return (z + conjugate(z)) * 0.5; };
    return slope_by_c + real_part(rightwards) - times(up, real_part(upwards));
  }
};

}  // namespace mandelscope
