// What the iteration shaders share. A fragment is a lane: it takes one pixel's state from textures, works on
// it for one slice, and hands it back. src/gpu/texels.h has the other side of each texel.

#include "wide.glsl"

const int kRunning = 0;
const int kEscaped = 1;
const int kTrapped = 2;  // It is known never to escape.

uniform int rounds;      // The length of the slice.
uniform int most_steps;  // No lane has further to go than this.
uniform float escape_radius;
uniform float fraction_base;  // 2 + log2(log2(escape_radius))

uniform isampler2D inputs;
layout(location = 0) out ivec4 outcome;

#ifdef JULIA
const Wide kParameterSlope = Wide(vec2(0.0), kZeroExponent);
#else
const Wide kParameterSlope = Wide(vec2(1.0, 0.0), 0);
#endif

#ifdef DISTANCES
uniform isampler2D slopes;
layout(location = 1) out ivec4 new_slope;
#endif

ivec4 lane_texel(isampler2D plane) { return texelFetch(plane, ivec2(gl_FragCoord.xy), 0); }

// dz/dc, or dz/dz0 for a Julia set.
Wide lane_slope() {
#ifdef DISTANCES
  return unpack_wide(lane_texel(slopes));
#else
  return kParameterSlope;
#endif
}

// As Field defines it. The z one step after the escape fits in a float, but its square may not.
float smooth_fraction(Wide z) {
  float log2_z = float(z.exponent) + 0.5 * log2(max(dot(z.mantissa, z.mantissa), 1.0));
  return fraction_base - log2(max(log2_z, exp2(-10.0) / log(2.0)));
}

// An escaped lane hands back its z and its slope one step after the escape.
void finish_slice(int status, int steps, vec2 z, vec2 c, Wide slope) {
  vec2 next = times(z, z) + c;
  outcome = ivec4(floatBitsToInt(status == kEscaped ? next : z), steps * 4 + status,
                  floatBitsToInt(smooth_fraction(wide(next, 0))));
#ifdef DISTANCES
  new_slope = pack_wide(status == kEscaped ? multiply_add(Wide(z, 1), slope, kParameterSlope) : slope);
#endif
}
