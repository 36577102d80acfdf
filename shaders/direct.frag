#version 330 core

// Plain iteration in floats. Options: JULIA, SHORTCUTS, DISTANCES.

#include "lane.glsl"

// Steps between branches. An orbit that escapes runs on to the end of its block, unobserved: that is
// quicker than holding it still, and whatever it overflows to is never read.
const int kBlock = 8;

bool in_cardioid_or_disc(vec2 c) {
  const float kRounding = 1e-6;
  float x = c.x - 0.25;
  float q = x * x + c.y * c.y;
  vec2 from_disc = c + vec2(1.0, 0.0);
  return q * (q + x) + kRounding < 0.25 * c.y * c.y || dot(from_disc, from_disc) + kRounding < 0.0625;
}

void main() {
  if (!lane_is_used()) discard;
  vec4 state = intBitsToFloat(lane_texel(inputs));
  vec2 z = state.xy;
  vec2 c = state.zw;
#ifdef DISTANCES
  Wide slope = unpack_wide(lane_texel(slopes));
#endif

  bool trapped = false;
#if defined(SHORTCUTS) && !defined(JULIA)
  trapped = in_cardioid_or_disc(c);
#endif
  float bailout = escape_radius * escape_radius;
  bool inside = true;
  int steps = 0;
  vec2 landmark = z;
  vec2 last_seen = z;
  for (int block = 1; inside && !trapped && steps < min(rounds, most_steps); ++block) {
    for (int i = 0; i < kBlock; ++i) {
      vec2 squares = z * z;
      last_seen = inside ? z : last_seen;
      inside = inside && squares.x + squares.y <= bailout;
#ifdef DISTANCES
      if (inside) slope = multiply_add(Wide(z, 1), slope, kParameterSlope);
#endif
      z = vec2(squares.x - squares.y, 2.0 * z.x * z.y) + c;
      steps += int(inside);
    }
#ifdef SHORTCUTS
    // Brent's cycle test. An exact repeat proves that iterating on would change nothing.
    trapped = z == landmark;
    if ((block & (block - 1)) == 0) landmark = z;
#endif
  }

  finish_slice(!inside ? kEscaped : trapped ? kTrapped : kRunning, steps, inside ? z : last_seen, c);
#ifdef DISTANCES
  new_slope = pack_wide(slope);
#endif
}
