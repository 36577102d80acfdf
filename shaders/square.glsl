// The derivative of z^2 + c, and its results. formula.glsl has the same for all other formulas.
#include "view.glsl"

#define Derivative Wide
Wide unpack_derivative(ivec4 texel) { return unpack_wide(texel); }
ivec4 pack_derivative(Wide derivative) { return pack_wide(derivative); }

// The derivative is dz/dc, or dz/dz0 for a Julia set. These are what c adds to it, and where it starts.
#ifdef JULIA
const Wide kDerivativeOfC = kZero, kFirst = kOne;
#else
const Wide kDerivativeOfC = kOne, kFirst = kZero;
#endif
Wide first_derivative() { return kFirst; }

// Between a few steps the derivative is a plain number, in units of 2^exponent.
struct ScaledDerivative {
  vec2 value;
  float of_c;
  int exponent;
};

ScaledDerivative scaled(Wide derivative) {
  int unit = max(derivative.exponent, kDerivativeOfC.exponent);
  return ScaledDerivative(in_units(derivative, unit), in_units(kDerivativeOfC, unit).x, unit);
}

vec2 after_step(ScaledDerivative derivative, vec2 z) {
  return 2.0 * times(z, derivative.value) + vec2(derivative.of_c, 0.0);
}

// From z one step after the escape. That fits in a float, but its square may not.
Escape escape_of(Wide outside, Wide derivative, vec2 c, uvec2 count) {
  Wide z = multiply_add(outside, outside, wide(c, 0));
  derivative = multiply_add(twice(outside), derivative, kDerivativeOfC);
  vec2 slopes = vec2(dot(z.mantissa, times(derivative.mantissa, right)), dot(z.mantissa, times(derivative.mantissa, down)));
  return Escape(2.0 - log2(log2_of_modulus(z) / log2(escape_radius)),
                distance_estimate(z, slopes, derivative.exponent));
}
