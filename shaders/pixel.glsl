// What the iteration shaders share: how a fragment finds its pixel, and how it leaves its result or its state.
//
// One program serves three kinds of draw, so that a pixel's arithmetic is the same however it is sliced:
// from the start straight into the field; a slice, into the state textures; and from those into the field.
// Outputs that a draw does not need are not attached. Include square.glsl or formula.glsl first.
#include "field.glsl"
#include "status.glsl"
#include "view.glsl"

uniform bool resumes;    // From the state textures.
uniform bool masked;     // Only pixels that are pending in `counts` start.
uniform bool delivers;   // The target is the field.
uniform ivec2 to_field;  // From a fragment to its texel there.
uniform ivec2 to_state;
uniform int rounds;  // The length of the slice. A round is about the work of one iteration.

uniform isampler2DRect counts;
uniform isampler2DRect states;

layout(location = 0) out ivec2 new_count;
layout(location = 1) out float new_fraction;
layout(location = 3) out ivec4 new_state;

#ifdef DISTANCES
uniform isampler2DRect derivatives;
layout(location = 2) out vec2 new_distance;
layout(location = 4) out ivec4 new_derivative;
#endif

struct Pixel {
  vec2 z;  // Whatever the shader iterates; once it has escaped, the first z outside.
  int z_exponent;  // Only an escaped z has one, from 0 to 511.
  Derivative derivative;
  uvec2 earlier_steps;  // Those of the slices before.
  int steps;
  int status;
};

ivec4 state_in(isampler2DRect plane) { return texelFetch(plane, ivec2(gl_FragCoord.xy) + to_state); }

vec2 point_of_pixel() {
  vec2 position = corner + (gl_FragCoord.xy + vec2(to_field));
  return centre + (position.x * x_axis + position.y * y_axis);
}

Pixel begin_slice(vec2 first_z) {
  Pixel pixel = Pixel(first_z, 0, first_derivative(), uvec2(0u), 0, kRunning);
  if (resumes) {
    ivec4 state = state_in(states);
    pixel.z = intBitsToFloat(state.xy);
    pixel.z_exponent = state.w >> 22;
    pixel.earlier_steps = uvec2(state.z, state.w >> 2 & 0xfffff);
    pixel.status = state.w & 3;
#ifdef DISTANCES
    pixel.derivative = unpack_derivative(state_in(derivatives));
#endif
  } else if (masked) {
    if (texelFetch(counts, ivec2(gl_FragCoord.xy) + to_field).xy != kPendingCount) pixel.status = kUnwanted;
  }
  return pixel;
}

// The steps after which the pixel has tested its z at the limit. A BLA step may add 2^28 to the most.
int steps_to_limit(Pixel pixel) {
  const uint kMostSteps = 1u << 27;
  uvec2 left = limit - pixel.earlier_steps - uvec2(0u, limit.x < pixel.earlier_steps.x);
  return int(left.y == 0u ? min(left.x, kMostSteps) : kMostSteps) + 1;
}

void end_slice(Pixel pixel, vec2 c) {
  uint low = pixel.earlier_steps.x + uint(pixel.steps);
  uvec2 count = uvec2(low, pixel.earlier_steps.y + uint(low < pixel.earlier_steps.x));
  // Pixels overshoot the limit, which is cheaper than testing it at every step.
  int status = is_greater(count, limit) ? kBounded : pixel.status;
  if (delivers && status == kRunning) discard;

  new_count = status == kEscaped ? ivec2(count) : kBoundedCount;
  Escape escape = escape_of(wide(pixel.z, pixel.z_exponent), pixel.derivative, c, count);
  new_fraction = escape.fraction;
  new_state = ivec4(floatBitsToInt(pixel.z), count.x, pixel.z_exponent << 22 | int(count.y) << 2 | status);
#ifdef DISTANCES
  new_distance = escape.distance;
  new_derivative = pack_derivative(pixel.derivative);
#endif
}
