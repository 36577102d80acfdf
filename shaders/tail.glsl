// The pattern that is read off an orbit's tail: the twin of src/cpu/kernels/tail.cpp. PATTERN is its kind.
//
// Nobody knows where the tail starts until the orbit has escaped, so such a pixel is run a second time.

const int kStripes = 0, kPointTrap = 1, kCrossTrap = 2, kRingTrap = 3, kFieldLines = 4, kCells = 5, kLastAngle = 6;
// As src/core/pattern.h has them.
const float kStripeCore = 1.0 / 16.0, kTrapLineShare = 1.0 / 8.0, kFieldLineWidth = 0.5, kCellSharpness = 12.0;

uniform int tail_length, stripes;
uniform vec2 trap_centre;
uniform float trap_size;

struct Tail {
  ivec2 count;  // That of the first run; negative during that.
  float fraction;
  float sum;
};

bool is_second_run(Tail tail) { return tail.count.y >= 0; }

float window_of(Tail tail) {
  return tail.count.y > 0 ? float(tail_length) : clamp(float(uint(tail.count.x)) + tail.fraction, 1.0, float(tail_length));
}

float stripe_at(vec2 z) {
  vec2 direction = z * inversesqrt(dot(z, z) + kStripeCore * kStripeCore);
  vec2 second = times(direction, direction), fourth = times(second, second), eighth = times(fourth, fourth);
  vec2 sixteenth = times(eighth, eighth);
  vec2 power = (stripes & 1) != 0 ? direction : vec2(1.0, 0.0);
  power = (stripes & 2) != 0 ? times(power, second) : power;
  power = (stripes & 4) != 0 ? times(power, fourth) : power;
  power = (stripes & 8) != 0 ? times(power, eighth) : power;
  power = (stripes & 16) != 0 ? times(power, sixteenth) : power;
  return stripes == 32 ? times(sixteenth, sixteenth).y : power.y;
}

float glow_at(vec2 z) {
  vec2 offset = (z - trap_centre) / trap_size;
  if (PATTERN == kPointTrap) return 1.0 / (1.0 + dot(offset, offset));
  float gap = (PATTERN == kCrossTrap ? min(abs(offset.x), abs(offset.y)) : length(offset) - 1.0) / kTrapLineShare;
  return 1.0 / (1.0 + gap * gap);
}

float field_line_at(vec2 z, float age) {
  float across = z.y * (1.0 + 0.5 * age) * (1.0 + 0.5 * age) / kFieldLineWidth;
  float size = dot(z, z) + 1e-30;
  return size / (size + across * across);
}

// Beyond 2^40 only a point's direction matters.
vec2 within_range(Wide z) { return in_units(z, max(z.exponent - 40, 0)); }

// Takes in the point so many steps before the escape.
void add_point(inout Tail tail, vec2 z, int steps_left) {
  float age = min(float(steps_left) + tail.fraction, 100.0);
  float weight = smoothstep(0.0, 1.0, 1.0 - abs(2.0 * age / window_of(tail) - 1.0));
  if (PATTERN == kStripes) tail.sum += weight * stripe_at(z);
  if (PATTERN == kFieldLines) tail.sum += weight * field_line_at(z, age);
  if (PATTERN >= kPointTrap && PATTERN <= kRingTrap) tail.sum = max(tail.sum, weight * (2.0 - weight) * glow_at(z));
}

float squashed(float x) { return 0.5 + 0.5 * x * inversesqrt(1.0 + x * x); }

float pattern_of(Tail tail, vec2 last) {
  if (PATTERN == kStripes) return squashed(2.0 * tail.sum * inversesqrt(window_of(tail)));
  if (PATTERN == kLastAngle) return 0.5 + atan(-last.y, -last.x) / 6.28318531;
  if (PATTERN != kCells) return tail.sum;
  float depth = max(0.0, 4.0 * tail.fraction * (1.0 - tail.fraction));
  return squashed(kCellSharpness * depth * last.y * inversesqrt(dot(last, last) + 1e-30));
}
