#version 330 core
// Iterates a pixel's offset from a reference orbit of any formula, in wide steps alone.
// Options: STEPS, JULIA, SHORTCUTS, ONE_CRITICAL_ORBIT, DISTANCES, PATTERN, PAGED.
#include "formula.glsl"
#include "place.glsl"

// Three texels for each point: its phase and where the critical orbit of that phase starts; then the levels
// of src/orbit/expansion.h, before and after the power, as two mantissas and two exponents.
uniform isamplerBuffer folds;

// Folds an offset from a point with these levels, by cases, so that nothing cancels. Returns the derivative.
vec2 fold_offset(int fold, ivec4 levels, inout Wide delta) {
  vec2 level = intBitsToFloat(levels.xy);
  vec2 signs = abs_signs(fold, level);
  vec2 room = abs(level) * vec2(power_of_two(levels.z - delta.exponent), power_of_two(levels.w - delta.exponent));
  vec2 kept = delta.mantissa * signs;
  bvec2 crosses = lessThan((kept + room) * vec2(takes_abs(fold)), vec2(0.0));
  delta.mantissa = mix(kept, -2.0 * room - kept, crosses) * negations(fold);
  return mix(signs, -signs, crosses) * negations(fold);
}

// (z^k - Z^k) / (z - Z), with the two powers.
struct Quotient {
  vec2 value, own, reference;
};

// Takes k to 2k, or to 2k + 1, by one bit of the power; unless that bit is its first, or above.
void take_bit(inout Quotient q, int power, int bit, vec2 z, vec2 reference) {
  if (power >> bit < 2) return;
  q = Quotient(times(q.value, q.own + q.reference), times(q.own, q.own), times(q.reference, q.reference));
  if ((power >> bit & 1) != 0) q = Quotient(times(q.value, z) + q.reference, times(q.own, z), times(q.reference, reference));
}

// What one step does to an offset before c is added, and its derivative in the terms of through().
struct Outcome {
  Wide w;
  vec2 before;
  Wide slope;
  vec2 after;
};

Outcome exact_step(int step, int index, Wide point, Wide delta) {
  int power = power_of(step);
  ivec4 levels = texelFetch(folds, 3 * index + 1);
  vec2 before = fold_offset(step, levels, delta);
  int unit = max(point.exponent, delta.exponent);
  vec2 reference = in_units(point, unit) * abs_signs(step, intBitsToFloat(levels.xy)) * negations(step);
  vec2 z = reference + in_units(delta, unit);

  Quotient quotient = Quotient(vec2(1.0, 0.0), z, reference);
  take_bit(quotient, power, 3, z, reference);
  take_bit(quotient, power, 2, z, reference);
  take_bit(quotient, power, 1, z, reference);
  take_bit(quotient, power, 0, z, reference);
  Wide w = wide(times(quotient.value, delta.mantissa), delta.exponent + (power - 1) * unit);
  vec2 after = fold_offset(step >> 4, texelFetch(folds, 3 * index + 2), w);
  return Outcome(wide(w.mantissa, w.exponent), before, wide(raised(z, power - 1) * float(power), (power - 1) * unit), after);
}

Wide conjugate(Wide a) { return Wide(a.mantissa * vec2(1.0, -1.0), a.exponent); }

// Tests for escape, and then rebases, follows a link, or takes the longest BLA step or else one iteration.
void wide_step(inout Pixel pixel, inout Place place, Wide delta_c) {
  Point plain = point_at(place.index);
  WidePoint point = widened(plain, place.index);
  Wide z = plus(point.z, place.delta);
  if (escapes(pixel, place, point, z, plus(point.z, z))) return;

  ivec2 phase_and_start = texelFetch(folds, 3 * place.index).xy;
  if (log_size(z) < log_size(place.delta) || is_end(plain)) {
    place.delta = z;
    place.index = phase_and_start.y;
    plain = point_at(place.index);
    point = widened(plain, place.index);
  }
  ivec3 bla = longest_bla(point.bla_range, ivec2(log_size(place.delta), log_size(delta_c)), room_of(pixel));
#ifdef PAGED
  if (bla.x == kNoBla && is_link(plain)) {
    int target = target_of_link(place.index);
    place.index = target < 0 ? ~place.index : target;
    return;
  }
#endif

  observe(pixel, z);
  Outcome first = exact_step(kSteps[phase_and_start.x], place.index, point.z, place.delta);
  Wide by_w = kOne;
  Derivative by_c = derivative_of_c();
  if (bla.x == kNoBla) {
    place.delta = plus(first.w, delta_c);
  } else {
    if (texelFetch(bla_steps, bla.x * kBlaTexels + 1).w != 0) {
      first.w = conjugate(first.w);
      first.after.y = -first.after.y;
    }
    Wide b = bla_coefficient(bla.x, 1), f = bla_coefficient(bla.x, 3);
    by_w = multiply_add(bla_coefficient(bla.x, 2), first.w, bla_coefficient(bla.x, 0));
    place.delta = multiply_add(first.w, by_w, multiply_add(b, delta_c, times(f, conjugate(delta_c))));
    by_c = plus(through(by_c, vec2(1.0), b, vec2(1.0)), through(by_c, vec2(1.0, -1.0), f, vec2(1.0)));
  }
#ifdef DISTANCES
  Derivative of_w = through(pixel.derivative, first.before, first.slope, first.after);
  pixel.derivative = plus(through(of_w, vec2(1.0), by_w, vec2(1.0)), by_c);
#endif
  Wide by_z = times(first.slope, by_w);
  multiply_multiplier(place, dot(by_z.mantissa, by_z.mantissa), 2 * by_z.exponent);
  place.index += bla.z;
  pixel.steps += bla.y;
}

void run(inout Pixel pixel, inout Place place, Wide delta_c) {
  int most_steps = steps_to_limit(pixel);
  for (int spent = 0; takes_part(pixel) && place.index >= 0 && spent < rounds && pixel.steps < most_steps;
       spent += kRoundsOfWideStep) {
    keep_checkpoint(pixel, place.delta, place.index);
    wide_step(pixel, place, delta_c);
    if (is_attracted(place) && pixel.status == kRunning) pixel.status = kBounded;
  }
}

void main() {
  Wide delta_c;
  Place place;
  Pixel pixel = begin_perturbed_slice(place, delta_c);
  begin_first_run(pixel, place);
  run(pixel, place, delta_c);
#ifdef PATTERN
  begin_second_run(pixel, place, vec2(0.0));
  run(pixel, place, delta_c);
#endif
  end_perturbed_slice(pixel, place, vec2(0.0));
}
