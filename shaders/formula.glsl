// The steps of any formula, their derivatives and their results.
// STEPS lists the steps: a fold in bits 0 to 3, the one after the power in bits 4 to 7, and then the power.
#include "view.glsl"

const int kSteps[] = int[](STEPS);
const uint kPhases = uint(kSteps.length());

int power_of(int step) { return step >> 8; }
bvec2 takes_abs(int fold) { return notEqual(ivec2(fold) & ivec2(1, 2), ivec2(0)); }
vec2 negations(int fold) { return mix(vec2(1.0), vec2(-1.0), notEqual(ivec2(fold) & ivec2(4, 8), ivec2(0))); }
// What the absolute values of a fold multiply the parts of z by.
vec2 abs_signs(int fold, vec2 z) { return mix(vec2(1.0), vec2(-1.0), lessThan(z * vec2(takes_abs(fold)), vec2(0.0))); }

// That of the step from z at this count.
int phase_at(uvec2 count) {
  const uint kOfHighWord = (0xffffffffu % kPhases + 1u) % kPhases;
  return int((count.x % kPhases + count.y % kPhases * kOfHighWord) % kPhases);
}

// For a power from 1 to 15. It has no loop, because some drivers count the rounds of all loops together.
vec2 raised(vec2 z, int power) {
  vec2 second = times(z, z), fourth = times(second, second);
  vec2 result = (power & 1) != 0 ? z : vec2(1.0, 0.0);
  result = (power & 2) != 0 ? times(result, second) : result;
  result = (power & 4) != 0 ? times(result, fourth) : result;
  return (power & 8) != 0 ? times(result, times(fourth, fourth)) : result;
}

// The derivatives of z along the picture's two axes, by c, or by z0 for a Julia set; times 2^exponent.
struct Derivative {
  vec4 tangents;
  int exponent;
};

Derivative normalised(vec4 tangents, int exponent) {
  Wide larger = wide(max(abs(tangents.xy), abs(tangents.zw)), exponent);
  return Derivative(tangents * power_of_two(exponent - larger.exponent), larger.exponent);
}

Derivative plus(Derivative a, Derivative b) {
  int unit = max(a.exponent, b.exponent);
  return normalised(a.tangents * power_of_two(a.exponent - unit) + b.tangents * power_of_two(b.exponent - unit), unit);
}

// Multiplies each tangent part by part, then by a complex number, then part by part again.
Derivative through(Derivative derivative, vec2 before, Wide factor, vec2 after) {
  return Derivative(vec4(times(derivative.tangents.xy * before, factor.mantissa) * after,
                         times(derivative.tangents.zw * before, factor.mantissa) * after),
                    derivative.exponent + factor.exponent);
}

Derivative of_axes() { return Derivative(vec4(right, down), 0); }
#ifdef JULIA
Derivative first_derivative() { return of_axes(); }
Derivative derivative_of_c() { return Derivative(vec4(0.0), kZeroExponent); }
#else
Derivative first_derivative() { return Derivative(vec4(0.0), kZeroExponent); }
Derivative derivative_of_c() { return of_axes(); }
#endif

// One texel has no room for a fifth number, so the exponent takes the last 7 bits of each of the four.
const ivec4 kExponentShifts = ivec4(0, 7, 14, 21);
ivec4 pack_derivative(Derivative derivative) {
  return floatBitsToInt(derivative.tangents) & ~127 | ivec4(derivative.exponent - kZeroExponent) >> kExponentShifts & 127;
}
Derivative unpack_derivative(ivec4 texel) {
  ivec4 parts = (texel & 127) << kExponentShifts;
  return Derivative(intBitsToFloat(texel & ~127), (parts.x | parts.y | parts.z | parts.w) + kZeroExponent);
}

Escape escape_of(Wide z, Derivative derivative, vec2 c, uvec2 count) {
  int power = power_of(kSteps[(phase_at(count) + int(kPhases) - 1) % int(kPhases)]);
  vec2 slopes = vec2(dot(z.mantissa, derivative.tangents.xy), dot(z.mantissa, derivative.tangents.zw));
  return Escape(1.0 - log2(log2_of_modulus(z) / log2(escape_radius)) / log2(float(power)),
                distance_estimate(z, slopes, derivative.exponent));
}
