#version 330 core

// Plain iteration in floats. Options: JULIA, SHORTCUTS, and DISTANCES or GRID.

#include "lane.glsl"

#ifdef GRID
uniform vec2 corner;  // Of the viewport, in pixels from the picture's middle.
uniform vec2 centre;
uniform vec2 x_axis;
uniform vec2 y_axis;
uniform vec2 julia_constant;

// z and c.
vec4 starting_state() {
  vec2 position = corner + gl_FragCoord.xy;
  vec2 point = centre + (position.x * x_axis + position.y * y_axis);
#ifdef JULIA
  return vec4(point, julia_constant);
#else
  return vec4(0.0, 0.0, point);
#endif
}
#else
vec4 starting_state() { return intBitsToFloat(lane_texel(inputs)); }
#endif

struct Orbit {
  vec2 z;
  vec2 c;
  Wide slope;
  int steps;
  bool inside;
  vec2 last_tested;
};

bool in_cardioid_or_disc(vec2 c) {
  const float kRounding = 1e-6;
  float x = c.x - 0.25;
  float q = x * x + c.y * c.y;
  vec2 from_disc = c + vec2(1.0, 0.0);
  return q * (q + x) + kRounding < 0.25 * c.y * c.y || dot(from_disc, from_disc) + kRounding < 0.0625;
}

// An orbit that has escaped runs on unobserved. That is quicker than holding it still, and whatever it
// overflows to is never read.
void one_step(inout Orbit orbit, float bailout) {
  vec2 z = orbit.z;
  vec2 squares = z * z;
  orbit.last_tested = orbit.inside ? z : orbit.last_tested;
  orbit.inside = orbit.inside && squares.x + squares.y <= bailout;
#ifdef DISTANCES
  if (orbit.inside) orbit.slope = multiply_add(Wide(z, 1), orbit.slope, kParameterSlope);
#endif
  orbit.z = vec2(squares.x - squares.y, 2.0 * z.x * z.y) + orbit.c;
  orbit.steps += int(orbit.inside);
}

// Written out because not every driver unrolls loops.
void four_steps(inout Orbit orbit, float bailout) {
  one_step(orbit, bailout);
  one_step(orbit, bailout);
  one_step(orbit, bailout);
  one_step(orbit, bailout);
}

void main() {
  float bailout = escape_radius * escape_radius;
  int last_step = min(rounds, most_steps);
  vec4 state = starting_state();
  Orbit orbit = Orbit(state.xy, state.zw, lane_slope(), 0, true, state.xy);

  bool trapped = false;
#if defined(SHORTCUTS) && !defined(JULIA)
  trapped = in_cardioid_or_disc(orbit.c);
#endif
  vec2 landmark = orbit.z;
  bool running = !trapped;
  for (int block = 1; running; ++block) {
    four_steps(orbit, bailout);
    four_steps(orbit, bailout);
#ifdef SHORTCUTS
    // Brent's cycle test. An exact repeat proves that iterating on would change nothing.
    trapped = orbit.z == landmark;
    landmark = (block & (block - 1)) == 0 ? orbit.z : landmark;
#endif
    running = orbit.inside && !trapped && orbit.steps < last_step;
  }

  int status = !orbit.inside ? kEscaped : trapped ? kTrapped : kRunning;
  finish_slice(status, orbit.steps, orbit.inside ? orbit.z : orbit.last_tested, orbit.c, orbit.slope);
#ifdef GRID
  outcome.x = (outcome.w & ~255) | outcome.z;
#endif
}
