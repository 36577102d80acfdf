// What the iteration shaders share. A fragment is a lane: it takes one pixel's state from textures, works on
// it for one slice, and hands it back. src/gpu/texels.h has the other side of each texel.

#include "wide.glsl"

const int kRunning = 0;
const int kEscaped = 1;
const int kTrapped = 2;  // It is known never to escape.

uniform int lane_count;
uniform int rounds;      // The length of the slice.
uniform int most_steps;  // No lane has further to go than this.
uniform float escape_radius;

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

// The last row of lanes may be partly empty.
bool lane_is_used() { return int(gl_FragCoord.y) * textureSize(inputs, 0).x + int(gl_FragCoord.x) < lane_count; }

ivec4 lane_texel(isampler2D plane) { return texelFetch(plane, ivec2(gl_FragCoord.xy), 0); }

// As Field defines it. The next z fits in a float, but its square may not.
float smooth_fraction(vec2 z, vec2 c) {
  vec2 next = times(z, z) + c;
  float scale = max(max(abs(next.x), abs(next.y)), 1.0);
  float log2_next = log2(scale * max(length(next / scale), 0.5));
  return 2.0 - log2(max(log2_next, exp2(-10.0) / log(2.0)) / log2(escape_radius));
}

void finish_slice(int status, int steps, vec2 z, vec2 c) {
  outcome = ivec4(floatBitsToInt(z), steps * 4 + status, floatBitsToInt(smooth_fraction(z, c)));
}
