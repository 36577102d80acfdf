#version 330 core
// Plain iteration of z^2 + c in floats. Options: JULIA, SHORTCUTS, ONE_CRITICAL_ORBIT, DISTANCES.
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

void main() {
#ifdef JULIA
  vec2 c = constant;
  Pixel pixel = begin_slice(point_of_pixel());
#else
  vec2 c = point_of_pixel();
  Pixel pixel = begin_slice(constant);
#if defined(SHORTCUTS) && defined(ONE_CRITICAL_ORBIT)
  if (pixel.status == kRunning && in_cardioid_or_bulb(c)) pixel.status = kBounded;
#endif
#endif

  int last_step = min(rounds, steps_to_limit(pixel));
  Orbit orbit = Orbit(pixel.z, pixel.z, scaled(pixel.derivative), 0, true);
  vec2 landmark = orbit.z;
  bool repeats = false;
  bool running = pixel.status == kRunning && rounds > 0;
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
    running = orbit.inside && !repeats && orbit.steps < last_step;
  }

  pixel.z = orbit.inside ? orbit.z : orbit.last_tested;
  pixel.derivative = wide(orbit.derivative.value, orbit.derivative.exponent);
  pixel.steps = orbit.steps;
  pixel.status = !orbit.inside ? kEscaped : repeats ? kBounded : pixel.status;
  end_slice(pixel, c);
}
