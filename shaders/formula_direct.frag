#version 330 core
// Plain iteration of any formula in floats. Options: STEPS, JULIA, SHORTCUTS, DISTANCES, PATTERN.
#include "formula.glsl"
#include "pixel.glsl"

// A power beyond 2^36 is far outside any circle. The rest of its exponent is kept apart, so nothing overflows.
const int kLargestExponent = 36;

void take_step(inout Pixel pixel, int step, vec2 c) {
  int power = power_of(step);
  Wide z = wide(pixel.z, 0);
  vec2 before = abs_signs(step, z.mantissa) * negations(step);
  vec2 lower = raised(z.mantissa * before, power - 1);
  vec2 w = times(lower, z.mantissa * before);
  vec2 after = abs_signs(step >> 4, w) * negations(step >> 4);
  pixel.z_exponent = max(z.exponent * power - kLargestExponent, 0);
  pixel.z = w * after * power_of_two(z.exponent * power - pixel.z_exponent) + c;
#ifdef DISTANCES
  Wide slope = Wide(lower * float(power), z.exponent * (power - 1));
  pixel.derivative = plus(through(pixel.derivative, before, slope, after), derivative_of_c());
#endif
  ++pixel.steps;
}

bool is_inside(vec2 z) { return dot(z, z) <= escape_radius * escape_radius; }

void run(inout Pixel pixel, vec2 c) {
  int last_step = min(rounds, steps_to_limit(pixel));
  int phase = phase_at(pixel.earlier_steps);
  vec3 landmark = vec3(pixel.z, phase);
  if (pixel.status == kRunning && !is_inside(pixel.z)) pixel.status = kEscaped;
  while (pixel.status == kRunning && pixel.steps < last_step) {
    take_step(pixel, kSteps[phase], c);
    phase = phase + 1 == int(kPhases) ? 0 : phase + 1;
    observe(pixel, wide(pixel.z, 0));
    if (!is_inside(pixel.z) || is_due_to_escape(pixel)) pixel.status = kEscaped;
#ifdef SHORTCUTS
    // Brent's cycle test. An exact repeat proves that iterating on would change nothing.
    if (vec3(pixel.z, phase) == landmark) pixel.status = kBounded;
    landmark = (pixel.steps & (pixel.steps - 1)) == 0 ? vec3(pixel.z, phase) : landmark;
#endif
  }
}

void main() {
#ifdef JULIA
  vec2 c = constant, first_z = point_of_pixel();
#else
  vec2 c = point_of_pixel(), first_z = constant;
#endif
  Pixel pixel = begin_slice(first_z);
  do {
    run(pixel, c);
  } while (runs_again(pixel, wide(pixel.z, pixel.z_exponent), first_z, c));
  end_slice(pixel, c);
}
