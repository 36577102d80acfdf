#version 330 core

// Follows a pixel's offset from a reference orbit, as src/orbit/reference.h describes.
// Options: JULIA, SHORTCUTS, DISTANCES.

#include "lane.glsl"
#include "reference.glsl"

uniform int parameter_exponent;  // Of every lane's offset from the reference's c.
uniform vec2 reference_c;

uniform isampler2D places;
#ifdef DISTANCES
layout(location = 2) out ivec4 new_place;
#else
layout(location = 1) out ivec4 new_place;
#endif

// A slice ends only between runs, so a pixel's arithmetic does not depend on how it was sliced.
const int kLongestRun = 64;
const int kWideStepCost = 8;

struct Pixel {
  Wide delta;
  int index;
  int steps;
  int status;
  Wide slope;
  float stretch;  // |dz/dz1|^2 is this times 2^stretch_exponent.
  int stretch_exponent;
};

// Carries the derivatives through steps whose own are `by_z` and `by_c`.
void differentiate(inout Pixel pixel, Wide by_z, Wide by_c) {
#ifdef DISTANCES
  pixel.slope = multiply_add(by_z, pixel.slope, by_c);
#endif
#if defined(SHORTCUTS) && !defined(JULIA)
  float stretch = pixel.stretch * dot(by_z.mantissa, by_z.mantissa);
  if (stretch > 0.0) {  // It is zero at z0, which does not count.
    int own = binary_exponent(stretch);
    pixel.stretch = stretch * intBitsToFloat((127 - own) << 23);
    pixel.stretch_exponent = min(pixel.stretch_exponent + own + 2 * by_z.exponent, -kZeroExponent);
  }
#endif
}

// The critical orbit contracts this much only within a hyperbolic component.
bool is_attracted(Pixel pixel) { return pixel.stretch_exponent < -32; }

// Tests for escape, rebases if need be, and takes the longest skip or else one step, at any scale.
// An escaped pixel keeps its z in place of its offset.
void wide_step(inout Pixel pixel, Wide delta_c, int log_delta_c) {
  WidePoint point = wide_point(pixel.index);
  Wide z = plus(point.z, pixel.delta);
  Wide sum = plus(point.z, z);
  Wide growth = wide(vec2(dot(sum.mantissa, pixel.delta.mantissa), 0.0), sum.exponent + pixel.delta.exponent);
  int unit = max(growth.exponent, point.margin.exponent);
  if (in_units(growth, unit).x > in_units(point.margin, unit).x) {
    pixel.status = kEscaped;
    pixel.delta = z;
    return;
  }

  ivec2 log_sizes = ivec2(log_size(pixel.delta), log_delta_c);
  int log_z = log_size(z);
  if (log_z < log_sizes.x || is_track_end(pixel.index)) {
    pixel.delta = z;
    pixel.index = 0;
    sum = z;
    log_sizes.x = log_z;
    point.skip_range = texelFetch(point_details, ivec2(0), 0).zw;
  }

  Wide w = times(sum, pixel.delta);
  Wide by_z = twice(z);
  Wide by_c = kParameterSlope;
  int steps = 1;
  int skip = longest_skip(point.skip_range, log_sizes);
  if (skip == kNoSkip) {
    pixel.delta = plus(w, delta_c);
  } else {
    Wide a = multiply_add(skip_coefficient(skip, 2), w, skip_coefficient(skip, 0));
#ifdef JULIA
    pixel.delta = times(w, a);
#else
    a = multiply_add(skip_coefficient(skip, 3), delta_c, a);
    by_c = multiply_add(skip_coefficient(skip, 4), delta_c, skip_coefficient(skip, 1));
    pixel.delta = multiply_add(w, a, times(delta_c, by_c));
#endif
    by_z = times(by_z, a);
    steps = skip_header(skip).z;
  }
  differentiate(pixel, by_z, by_c);
  pixel.index += steps;
  pixel.steps += steps;
}

// Takes cheap steps in plain floats until one needs wide_step(), and returns their number.
int plain_run(inout Pixel pixel, vec2 delta_c) {
  float least_rebased_norm = plain_point(0).least_norm;
  vec2 delta = in_units(pixel.delta, 0);
  int steps = 0;
  while (steps < kLongestRun) {
    PlainPoint point = plain_point(pixel.index);
    vec2 z = point.z + delta;
    vec2 sum = 2.0 * point.z + delta;
    float z_norm = dot(z, z);
    float delta_norm = dot(delta, delta);
    bool rebase = z_norm < delta_norm || is_track_end(pixel.index);
    bool too_small = delta_norm < point.least_norm || (rebase && z_norm < least_rebased_norm);
    if (too_small || dot(sum, delta) > point.margin) break;

    differentiate(pixel, Wide(z, 1), kParameterSlope);
    delta = times(rebase ? z : sum, rebase ? z : delta) + delta_c;
    pixel.index = rebase ? 1 : pixel.index + 1;
    ++steps;
  }
  if (steps > 0) pixel.delta = wide(delta, 0);
  pixel.steps += steps;
  return steps;
}

void main() {
  vec4 state = intBitsToFloat(lane_texel(inputs));
  ivec4 place = lane_texel(places);
  Pixel pixel = Pixel(wide(state.xy, place.x), place.y, 0, kRunning, lane_slope(), intBitsToFloat(place.z), place.w);
  Wide delta_c = wide(state.zw, parameter_exponent);
  vec2 plain_delta_c = in_units(delta_c, 0);
  int log_delta_c = log_size(delta_c);

  for (int spent = 0; spent < rounds && pixel.steps < most_steps; spent += kWideStepCost) {
    wide_step(pixel, delta_c, log_delta_c);
    if (pixel.status == kEscaped) break;
    spent += plain_run(pixel, plain_delta_c);
    if (is_attracted(pixel)) {
      pixel.status = kTrapped;
      break;
    }
  }

  vec2 result = pixel.status == kEscaped ? in_units(pixel.delta, 0) : pixel.delta.mantissa;
  finish_slice(pixel.status, pixel.steps, result, reference_c + plain_delta_c, pixel.slope);
  new_place = ivec4(pixel.delta.exponent, pixel.index, floatBitsToInt(pixel.stretch), pixel.stretch_exponent);
}
