#version 330 core
// Plain iteration of z^2 + c in floats. Options: JULIA, SHORTCUTS, ONE_CRITICAL_ORBIT, DISTANCES, PATTERN.
#include "square.glsl"
#include "pixel.glsl"

bool in_cardioid_or_bulb(vec2 c) {
  const float kRounding = 1e-6;  // Several times the error of either sum in floats.
  float x = c.x - 0.25;
  float q = x * x + c.y * c.y;
  vec2 from_bulb = c + vec2(1.0, 0.0);
  return q * (q + x) + kRounding < 0.25 * c.y * c.y || dot(from_bulb, from_bulb) + kRounding < 0.0625;
}

struct Orbit {
  vec2 z;
  vec2 last_tested;
  ScaledDerivative derivative;
  int steps;
  bool inside;
};

// An orbit that has escaped runs on unobserved. That is quicker than holding it still, and whatever it
// overflows to is never read.
void one_step(inout Orbit orbit, vec2 c) {
  vec2 z = orbit.z;
  vec2 squares = z * z;
  orbit.last_tested = orbit.inside ? z : orbit.last_tested;
  orbit.inside = orbit.inside && squares.x + squares.y <= escape_radius * escape_radius;
#ifdef DISTANCES
  orbit.derivative.value = orbit.inside ? after_step(orbit.derivative, z) : orbit.derivative.value;
#endif
  orbit.z = vec2(squares.x - squares.y, 2.0 * z.x * z.y) + c;
  orbit.steps += int(orbit.inside);
}

// Written out because not every driver unrolls loops.
void four_steps(inout Orbit orbit, vec2 c) {
  one_step(orbit, c);
  one_step(orbit, c);
  one_step(orbit, c);
  one_step(orbit, c);
}

void run(inout Pixel pixel, vec2 c) {
  const int kBlock = 8;
  int last_step = min(rounds, steps_to_limit(pixel));
  int last_block = room_of(pixel) - kBlock;
  Orbit orbit = Orbit(pixel.z, pixel.z, scaled(pixel.derivative), 0, true);
  vec2 landmark = orbit.z;
  bool repeats = false;
  bool has_begun = pixel.status == kRunning && rounds > 0;
  bool running = has_begun && last_block >= 0;
  for (int block = 1; running; ++block) {
    four_steps(orbit, c);
    four_steps(orbit, c);
#ifdef DISTANCES
    orbit.derivative = scaled(wide(orbit.derivative.value, orbit.derivative.exponent));
#endif
#ifdef SHORTCUTS
    // Brent's cycle test. An exact repeat proves that iterating on would change nothing.
    repeats = orbit.z == landmark;
    landmark = (block & (block - 1)) == 0 ? orbit.z : landmark;
#endif
    running = orbit.inside && !repeats && orbit.steps < min(last_step, last_block + 1);
  }
#ifdef PATTERN
  while (has_begun && orbit.inside && orbit.steps > last_block) {
    pixel.steps = orbit.steps;
    observe(pixel, wide(orbit.z, 0));
    one_step(orbit, c);
    orbit.inside = orbit.inside && !is_due_to_escape(pixel);
  }
#endif

  pixel.z = orbit.inside ? orbit.z : orbit.last_tested;
  pixel.derivative = wide(orbit.derivative.value, orbit.derivative.exponent);
  pixel.steps = orbit.steps;
  pixel.status = !orbit.inside ? kEscaped : repeats ? kBounded : pixel.status;
}

void main() {
#ifdef JULIA
  vec2 c = constant, first_z = point_of_pixel();
#else
  vec2 c = point_of_pixel(), first_z = constant;
#endif
  Pixel pixel = begin_slice(first_z);
#if defined(SHORTCUTS) && defined(ONE_CRITICAL_ORBIT)
  if (pixel.status == kRunning && in_cardioid_or_bulb(c)) pixel.status = kBounded;
#endif
  do {
    run(pixel, c);
  } while (runs_again(pixel, wide(pixel.z, 0), first_z, c));
  end_slice(pixel, c);
}
