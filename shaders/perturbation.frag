#version 330 core
// Iterates a pixel's offset from a reference orbit of z^2 + c, as src/orbit/reference.h describes.
// Options: JULIA, SHORTCUTS, ONE_CRITICAL_ORBIT, DISTANCES, PATTERN, PAGED.
//
// A wide step works at any scale and takes BLA steps, but is dear. Most iterations are taken in strides of
// plain floats, which decide once what to do and then fetch two points of the reference at a time.
#include "square.glsl"
#include "place.glsl"

uniform vec2 reference_c;

const int kStride = 9;
// Neighbours that need a wide step wait for at most this many strides.
const int kStridesInARow = 16;
// No BLA step holds for a larger squared offset, except at a dip.
const float kBlaNorm = 1e-7;

// Up to here a float decides that a z has not escaped.
float safe_norm() { return 0.9999 * escape_radius * escape_radius; }

// Tests for escape, rebases if need be, and takes the longest BLA step or else one iteration.
void wide_step(inout Pixel pixel, inout Place place, Point plain, Wide delta_c, ivec2 first_bla_range) {
  WidePoint point = widened(plain, place.index);
  Wide z = plus(point.z, place.delta);
  Wide sum = plus(point.z, z);
  if (escapes(pixel, place, point, z, sum)) return;

  ivec2 log_sizes = ivec2(log_size(place.delta), log_size(delta_c));
  int log_z = log_size(z);
  bool rebases = log_z < log_sizes.x || is_end(plain);
  if (rebases) {
    place.delta = z;
    place.index = 0;
    sum = z;
    log_sizes.x = log_z;
    point.bla_range = first_bla_range;
  }

  Wide w = times(sum, place.delta);
  Wide by_z = twice(z);
  Wide by_c = kDerivativeOfC;
  ivec3 bla = longest_bla(point.bla_range, log_sizes, room_of(pixel));
#ifdef PAGED
  if (bla.x == kNoBla && is_link(plain) && !rebases) {
    int target = target_of_link(place.index);
    place.index = target < 0 ? ~place.index : target;
    return;
  }
#endif
  observe(pixel, z);
  if (bla.x == kNoBla) {
    place.delta = plus(w, delta_c);
  } else {
    Wide a = multiply_add(bla_coefficient(bla.x, 2), w, bla_coefficient(bla.x, 0));
#ifdef JULIA
    place.delta = times(w, a);
#else
    a = multiply_add(bla_coefficient(bla.x, 3), delta_c, a);
    by_c = multiply_add(bla_coefficient(bla.x, 4), delta_c, bla_coefficient(bla.x, 1));
    place.delta = multiply_add(w, a, times(delta_c, by_c));
#endif
    by_z = times(by_z, a);
  }
#ifdef DISTANCES
  pixel.derivative = multiply_add(by_z, pixel.derivative, by_c);
#endif
  multiply_multiplier(place, dot(by_z.mantissa, by_z.mantissa), 2 * by_z.exponent);
  place.index += bla.z;
  pixel.steps += bla.y;
}

// Whether a stride can start here, and whether it starts by rebasing.
bvec2 judge(Point point, vec2 delta, Point first) {
  vec2 z = point.z + delta;
  float z_norm = dot(z, z);
  float delta_norm = dot(delta, delta);
  bool rebases = z_norm < delta_norm || is_end(point);
  bool is_large = rebases ? z_norm >= first.least_norm : delta_norm >= point.least_norm;
  return bvec2(is_large && z_norm < safe_norm(), rebases);
}

// Once a stride meets something that it cannot handle, `ahead` runs on unobserved and the rest holds still.
// That keeps the tests out of the chain from one iteration to the next.
struct Stride {
  vec2 ahead;
  vec2 delta;
  ScaledDerivative derivative;
  float norms;  // The product of all |z|^2 but the first.
  int steps;
  int most_steps;
  bool going;
};

void plain_step(inout Stride stride, int number, vec2 reference_z, vec2 delta_c) {
  vec2 z = reference_z + stride.ahead;
  float norm = dot(z, z);
  stride.going = stride.going && number < stride.most_steps && norm < safe_norm() &&
                 norm >= dot(stride.ahead, stride.ahead);
  stride.ahead = times(2.0 * reference_z + stride.ahead, stride.ahead) + delta_c;
  stride.delta = stride.going ? stride.ahead : stride.delta;
  stride.norms *= stride.going ? norm : 1.0;
  stride.steps += int(stride.going);
#ifdef DISTANCES
  stride.derivative.value = stride.going ? after_step(stride.derivative, z) : stride.derivative.value;
#endif
}

void two_plain_steps(inout Stride stride, int number, int index, vec2 delta_c) {
  vec4 pair = pair_at(index + number);
  plain_step(stride, number, pair.xy, delta_c);
  plain_step(stride, number + 1, pair.zw, delta_c);
}

// Takes 1 to kStride iterations from a point that judge() has passed, and returns the new offset.
vec2 take_stride(inout Pixel pixel, inout Place place, Point point, vec2 delta, vec2 delta_c) {
  vec2 z = point.z + delta;
  vec2 next = times(2.0 * point.z + delta, delta) + delta_c;
  Stride stride = Stride(next, next, scaled(pixel.derivative), 1.0, 1,
                         dot(next, next) < kBlaNorm ? steps_to_bla(point) : steps_to_dip(point), true);
  stride.derivative.value = after_step(stride.derivative, z);
  two_plain_steps(stride, 1, place.index, delta_c);
  two_plain_steps(stride, 3, place.index, delta_c);
  two_plain_steps(stride, 5, place.index, delta_c);
  two_plain_steps(stride, 7, place.index, delta_c);
#ifdef DISTANCES
  pixel.derivative = wide(stride.derivative.value, stride.derivative.exponent);
#endif
  multiply_multiplier(place, clamp(dot(z, z) * stride.norms, 1e-36, 1e36), 2 * stride.steps);
  place.index += stride.steps;
  pixel.steps += stride.steps;
  return stride.delta;
}

// Takes strides until a wide step is needed or due, and returns their number.
int take_strides(inout Pixel pixel, inout Place place, inout Point point, Point first, vec2 delta_c) {
  vec2 delta = in_units(place.delta, 0);
  bvec2 verdict = judge(point, delta, first);
  if (!verdict.x || room_of(pixel) < kStride) return 0;
  int strides = 0;
  do {
    keep_checkpoint(pixel, Wide(delta, 0), place.index);
    delta = verdict.y ? point.z + delta : delta;
    point = Point(verdict.y ? vec2(0.0) : point.z, 0.0, verdict.y ? first.marks : point.marks);
    place.index = verdict.y ? 0 : place.index;
    delta = take_stride(pixel, place, point, delta, delta_c);
    point = point_at(place.index);
    verdict = judge(point, delta, first);
  } while (++strides < kStridesInARow && verdict.x && room_of(pixel) >= kStride);
  place.delta = wide(delta, 0);
  return strides;
}

// In and just before the tail, where a stride would hide points.
void take_observed_steps(inout Pixel pixel, inout Place place, inout Point point, Point first, vec2 delta_c) {
  vec2 delta = in_units(place.delta, 0);
  bvec2 verdict = judge(point, delta, first);
  if (!verdict.x || room_of(pixel) >= kStride) return;
  while (verdict.x && !is_due_to_escape(pixel)) {
    vec2 z = point.z + delta;
    observe(pixel, Wide(z, 0));
    delta = (verdict.y ? times(z, z) : times(2.0 * point.z + delta, delta)) + delta_c;
#ifdef DISTANCES
    ScaledDerivative derivative = scaled(pixel.derivative);
    pixel.derivative = wide(after_step(derivative, z), derivative.exponent);
#endif
    place.index = verdict.y ? 1 : place.index + 1;
    ++pixel.steps;
    point = point_at(place.index);
    verdict = judge(point, delta, first);
  }
  place.delta = wide(delta, 0);
}

void run(inout Pixel pixel, inout Place place, Wide delta_c) {
  vec2 plain_delta_c = in_units(delta_c, 0);
  Point first = point_at(0);
  Point point = point_at(max(place.index, 0));
  int most_steps = steps_to_limit(pixel);

  // A slice ends only after a wide step, so no result depends on where that is.
  int spent = 0;
  bool running = takes_part(pixel) && rounds > 0;
  while (running) {
    spent += kStride * take_strides(pixel, place, point, first, plain_delta_c);
    if (may_be_second_run) take_observed_steps(pixel, place, point, first, plain_delta_c);
    do {
      keep_checkpoint(pixel, place.delta, place.index);
      wide_step(pixel, place, point, delta_c, ivec2(0, bla_count(first)));
      if (is_attracted(place) && pixel.status == kRunning) pixel.status = kBounded;
#ifdef PAGED
      if (place.index < 0) {
        running = false;
        break;
      }
#endif
      point = point_at(place.index);
      spent += kRoundsOfWideStep;
      running = pixel.status == kRunning && spent < rounds && pixel.steps < most_steps;
    } while (running && !judge(point, in_units(place.delta, 0), first).x);
  }
}

void main() {
  Wide delta_c;
  Place place;
  Pixel pixel = begin_perturbed_slice(place, delta_c);
  vec2 c = reference_c + in_units(delta_c, 0);
  begin_first_run(pixel, place);
  run(pixel, place, delta_c);
#ifdef PATTERN
  begin_second_run(pixel, place, c);
  run(pixel, place, delta_c);
#endif
  end_perturbed_slice(pixel, place, c);
}
