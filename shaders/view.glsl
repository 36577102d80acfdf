// The numbers of a view, and what is worked out from them for a pixel that has escaped.
#include "wide.glsl"

// A pixel's point is centre + x x_axis + y y_axis, with x and y counted from the picture's middle.
uniform vec2 corner;  // The x and y of the field's corner.
uniform vec2 centre, x_axis, y_axis;
uniform vec2 right, down;  // The same axes, in pixels.
uniform float pixel_size;  // Times 2^pixel_exponent.
uniform int pixel_exponent;
uniform uvec2 limit;
uniform float escape_radius;
uniform vec2 constant;  // For direct iteration: c of a Julia set, or else z0.

// As Field defines them.
struct Escape {
  float fraction;
  vec2 distance;
};

// Not below the floor that Field promises.
float log2_of_modulus(Wide z) {
  return max(float(z.exponent) + 0.5 * log2(max(dot(z.mantissa, z.mantissa), 1.0)), exp2(-10.0) / log(2.0));
}

// `slopes` is z's mantissa dotted with those of its derivatives along the picture's axes, which share `exponent`.
vec2 distance_estimate(Wide z, vec2 slopes, int exponent) {
  float norm = dot(slopes, slopes);
  vec2 away = slopes * (dot(z.mantissa, z.mantissa) / max(norm, 1e-20) * log2_of_modulus(z) * log(2.0) / pixel_size);
  return norm == 0.0 ? vec2(1e9, 0.0) : away * power_of_two(clamp(z.exponent - exponent - pixel_exponent, -60, 60));
}
