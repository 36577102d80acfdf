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
layout(location = 4) out ivec4 new_state;

#ifdef DISTANCES
uniform isampler2DRect derivatives;
layout(location = 2) out vec2 new_distance;
layout(location = 5) out ivec4 new_derivative;
#endif

#ifdef PATTERN
#include "tail.glsl"
uniform isampler2DRect tails;
layout(location = 3) out float new_pattern;
layout(location = 7) out ivec4 new_tail;
#else
#define Tail bool
#endif

struct Pixel {
  vec2 z;  // Whatever the shader iterates; once it has escaped, the first z outside.
  int z_exponent;  // Only an escaped z has one, from 0 to 511.
  Derivative derivative;
  uvec2 earlier_steps;  // Those of the slices before.
  int steps;
  int status;
  Tail tail;
};

const int kEndless = 1 << 30;

ivec4 state_in(isampler2DRect plane) { return texelFetch(plane, ivec2(gl_FragCoord.xy) + to_state); }

vec2 point_of_pixel() {
  vec2 position = corner + (gl_FragCoord.xy + vec2(to_field));
  return centre + (position.x * x_axis + position.y * y_axis);
}

Pixel at_start(vec2 first_z, Tail tail) { return Pixel(first_z, 0, first_derivative(), uvec2(0u), 0, kRunning, tail); }

Pixel begin_slice(vec2 first_z) {
#ifdef PATTERN
  ivec4 tail = resumes ? state_in(tails) : ivec4(-1, -1, 0, 0);
  Pixel pixel = at_start(first_z, Tail(tail.xy, intBitsToFloat(tail.z), intBitsToFloat(tail.w)));
#else
  Pixel pixel = at_start(first_z, false);
#endif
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

uvec2 steps_until(uvec2 count, Pixel pixel) {
  return count - pixel.earlier_steps - uvec2(0u, count.x < pixel.earlier_steps.x);
}

uvec2 count_of(Pixel pixel) {
  uint low = pixel.earlier_steps.x + uint(pixel.steps);
  return uvec2(low, pixel.earlier_steps.y + uint(low < pixel.earlier_steps.x));
}

// The steps after which the pixel has tested its z at the limit. A BLA step may add 2^28 to the most.
int steps_to_limit(Pixel pixel) {
  const uint kMostSteps = 1u << 27;
  uvec2 left = steps_until(limit, pixel);
  return int(left.y == 0u ? min(left.x, kMostSteps) : kMostSteps) + 1;
}

// Set to a constant before a call, so that the compiler makes a first run with none of the second's work.
bool may_be_second_run = true;

#ifdef PATTERN
int steps_to_escape(Pixel pixel) {
  if (!may_be_second_run) return kEndless;
  uvec2 left = steps_until(uvec2(pixel.tail.count), pixel);
  return int(left.y == 0u ? min(left.x, uint(kEndless)) : uint(kEndless)) - pixel.steps;
}

// How many iterations may be skipped.
int room_of(Pixel pixel) { return steps_to_escape(pixel) - tail_length; }

// Next to the boundary, a second run may not escape where the first did.
bool is_due_to_escape(Pixel pixel) { return steps_to_escape(pixel) <= 0; }

// Call it once for each point of the tail. Points before that have no weight.
void observe(inout Pixel pixel, Wide z) {
  if (may_be_second_run) add_point(pixel.tail, within_range(z), steps_to_escape(pixel));
}

// Takes a pixel that has escaped for the first time back to its start. `last` is its z.
bool runs_again(inout Pixel pixel, Wide last, vec2 first_z, vec2 c) {
  uvec2 count = count_of(pixel);
  if (pixel.status != kEscaped || is_second_run(pixel.tail) || is_greater(count, limit)) return false;
  pixel = at_start(first_z, Tail(ivec2(count), escape_of(last, pixel.derivative, c, count).fraction, 0.0));
  return true;
}
#else
bool is_second_run(Tail tail) { return false; }
int room_of(Pixel pixel) { return kEndless; }
bool is_due_to_escape(Pixel pixel) { return false; }
void observe(inout Pixel pixel, Wide z) {}
bool runs_again(inout Pixel pixel, Wide last, vec2 first_z, vec2 c) { return false; }
#endif

void end_slice(Pixel pixel, vec2 c) {
  uvec2 count = count_of(pixel);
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
#ifdef PATTERN
  new_count = is_second_run(pixel.tail) ? pixel.tail.count : new_count;
  new_fraction = pixel.tail.fraction;
  new_pattern = pattern_of(pixel.tail, pixel.z);
  new_tail = ivec4(pixel.tail.count, floatBitsToInt(vec2(pixel.tail.fraction, pixel.tail.sum)));
#endif
}
