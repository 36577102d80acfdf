#pragma once

#include <algorithm>
#include <cstdint>

#include "numeric/extended.h"

// What the iteration shaders read and write. Floats travel in integer textures, which keep every bit.

namespace mandelscope {

/// The shaders' Wide.
struct WideTexel {
  static constexpr std::int64_t kExponentRange = 1 << 26;

  float re = 0;
  float im = 0;
  std::int32_t exponent = -kExponentRange;
  std::int32_t unused = 0;

  static std::int32_t narrow(std::int64_t exponent) {
    return static_cast<std::int32_t>(std::clamp(exponent, -kExponentRange, kExponentRange));
  }
  static WideTexel of(ExtendedComplex value) {
    return {static_cast<float>(value.mantissa.real()), static_cast<float>(value.mantissa.imag()),
            narrow(value.exponent)};
  }
  [[nodiscard]] ExtendedComplex value() const { return {Complex(re, im), exponent}; }
};

/// A lane's z and c; under perturbation, the mantissas of their offsets from the reference.
struct InputTexel {
  float z_re = 0;
  float z_im = 0;
  float c_re = 0;
  float c_im = 0;
};

/// Where a lane is on the reference.
struct PlaceTexel {
  std::int32_t exponent = 0;  ///< Of the offset.
  std::int32_t index = 0;
  float stretch = 1;  ///< With its exponent, the shader's measure of attraction.
  std::int32_t stretch_exponent = 0;
};

enum class LaneStatus { kRunning, kEscaped, kTrapped };

/// What a slice did to a lane.
struct OutcomeTexel {
  float z_re;  ///< The next input, or z one step after the escape.
  float z_im;
  std::int32_t steps_and_status;
  float fraction;

  [[nodiscard]] int steps() const { return steps_and_status >> 2; }
  [[nodiscard]] LaneStatus status() const { return static_cast<LaneStatus>(steps_and_status & 3); }
};

}  // namespace mandelscope
