#version 330 core
// Gives pixels the values of the nearest ones in another field. Options: DISTANCES, PATTERNS, CYCLES.
#include "field.glsl"

uniform isampler2DRect counts;
uniform sampler2DRect fractions;
uniform vec2 origin, x_axis, y_axis;  // They take a position here to one there.
uniform uvec2 limit;                  // Higher counts become bounded.
uniform bool takes_bounded;

layout(location = 0) out ivec2 count;
layout(location = 1) out float fraction;

#ifdef DISTANCES
uniform sampler2DRect distances;
layout(location = 2) out vec2 distance_here;
#endif
#ifdef PATTERNS
uniform sampler2DRect patterns;
layout(location = 3) out float pattern;
#endif
#ifdef CYCLES
uniform sampler2DRect cycles;
layout(location = 4) out vec4 cycle;
#endif

vec2 turned(vec2 away) { return vec2(dot(away, x_axis), dot(away, y_axis)) / dot(x_axis, x_axis); }

void main() {
  ivec2 there = ivec2(floor(origin + gl_FragCoord.x * x_axis + gl_FragCoord.y * y_axis));
  if (there != clamp(there, ivec2(0), textureSize(counts) - 1)) discard;
  ivec2 found = texelFetch(counts, there).xy;
  if (found.y < 0 && !(found == kBoundedCount && takes_bounded)) discard;
  count = is_greater(uvec2(found), limit) ? kBoundedCount : found;
  fraction = texelFetch(fractions, there).r;
#ifdef DISTANCES
  distance_here = turned(texelFetch(distances, there).xy);
#endif
#ifdef PATTERNS
  pattern = texelFetch(patterns, there).r;
#endif
#ifdef CYCLES
  cycle = texelFetch(cycles, there);
  cycle.zw = turned(cycle.zw);
#endif
}
