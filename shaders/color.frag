#version 330 core

// Colours a field. This is src/color/{colorer,steps,classic,interior}.cpp again, and a test holds the two together.
// The uniforms are the members of ColorRecipe, which explains them.
#include "srgb.glsl"

const int kCountGrey = 8, kCountRed = 9, kSixtyFour = 10, kFuzzy = 11, kRainbow = 12, kEngravingMode = 13;
const int kFirstClassic = 7;
const int kFlat = 0, kByPeriod = 1;
const int kRoot = 1, kLogarithm = 2, kRanked = 3, kEngraving = 4, kPeriodic = 5, kDistance = 6, kFractint = 7, kLogmap = 8;
const int kGradientSteps = 4096, kGradientWidth = 128, kRankSteps = 1023;

uniform isampler2DRect counts;  // The low and the high word.
uniform sampler2DRect fractions;
uniform sampler2DRect distances;
uniform sampler2DRect patterns;
uniform sampler2DRect cycles;
uniform sampler2DRect gradient;
uniform sampler2DRect ranks;

uniform vec3 interior;
uniform bool dither;
uniform ivec2 origin;
uniform float fraction_weight, shift, scale, gain, offset, knee, rank_scale;
uniform uvec4 turns_per_digit;
uniform float pattern_gain, interior_gain, edge_width;
uniform float per_height, line_width;
uniform vec2 light;
uniform ivec2 limit;
uniform float count_scale;

// ColorPass compiles a variant for each choice of these, since a software rasteriser runs every branch.
#ifndef MODE
#define MODE 0
#define TRANSFER 0
#define SHADED true
#define PATTERNED true
#define INTERIOR 1
#define IN_LIGHT true
#endif

out vec4 color;

// a − b for 64-bit integers, subtracted exactly and then rounded.
float difference(ivec2 a, ivec2 b) {
  uint low = uint(a.x) - uint(b.x);
  int high = a.y - b.y - int(uint(a.x) < uint(b.x));
  int signed_low = int(low);
  return float(high + int(signed_low < 0)) * 4294967296.0 + float(signed_low);
}

// ln(1 + |x|) with the sign of x. Drivers' log() is only accurate in absolute terms, hence the series.
float odd_log(float x) {
  int bits = floatBitsToInt(1.0 + abs(x));
  int exponent = (bits - 0x3f3504f3) >> 23;
  float mantissa = intBitsToFloat(bits - (exponent << 23));
  float s = (mantissa - 1.0) / (mantissa + 1.0);
  float s2 = s * s;
  return sign(x) * (float(exponent) * 0.69314718 + s * (2.0 + s2 * (2.0 / 3.0 + s2 * (0.4 + s2 * (2.0 / 7.0)))));
}

float rank_at(float logarithm) {
  float place = clamp(logarithm * rank_scale, 0.0, float(kRankSteps) - 1e-3);
  int index = int(place);
  return mix(texelFetch(ranks, ivec2(index, 0)).r, texelFetch(ranks, ivec2(index + 1, 0)).r, fract(place));
}

float periodic_turns(ivec2 count) {
  uvec2 words = uvec2(count);
  uvec4 turns = uvec4(words.x & 0xffffu, words.x >> 16, words.y & 0xffffu, words.y >> 16) * turns_per_digit;
  return float(turns.x + turns.y + turns.z + turns.w) / 4294967296.0;
}

float fractint_color(ivec2 count, float fraction) {
  if (count.y == 0 && uint(count.x) < 2u) return 1.0;
  uvec2 rests = uvec2(count) % 255u;  // 2^32 leaves 1 when divided by 255, so the words' remainders add up.
  return clamp(float((rests.x + rests.y + 253u) % 255u + 1u) + fraction, 1.0, 255.0);
}

float color_start(int number) { return texelFetch(ranks, ivec2(number, 0)).r; }

float logmap_color(float x) {
  int number = 0;
  for (int stride = 128; stride > 0; stride /= 2) number += color_start(number + stride) <= x ? stride : 0;
  if (number == 0) return 1.0;
  float way = (x - color_start(number)) / (color_start(number + 1) - color_start(number));
  return float(number) + way * fraction_weight;
}

float palette_position(ivec2 count, float fraction, float away) {
  if (TRANSFER == kDistance) return -log(away / (1.0 + away * knee)) * gain + offset;
  if (TRANSFER == kPeriodic) return fraction * fraction_weight * gain + offset + periodic_turns(count);
  if (TRANSFER == kFractint) return fractint_color(count, fraction * fraction_weight) * gain + offset;
  float x = (difference(count, origin) + (fraction * fraction_weight + shift)) * scale;
  if (TRANSFER == kRoot) x = sign(x) * (sqrt(abs(x) + knee) - sqrt(knee));
  if (TRANSFER == kLogarithm || TRANSFER == kRanked) x = odd_log(x);
  if (TRANSFER == kLogmap) x = logmap_color(x);
  if (TRANSFER == kEngraving) x = 1.0 - exp(-exp(clamp(x, -30.0, 4.0)));
  return x * gain + offset + (TRANSFER == kRanked ? rank_at(x) : 0.0);
}

vec3 gradient_step(int index) {
  return texelFetch(gradient, ivec2(index % kGradientWidth, index / kGradientWidth)).rgb;
}

vec3 look_up(float position) {
  float place = clamp(position, -262144.0, 262144.0) * float(kGradientSteps);
  int index = int(floor(place)) & (kGradientSteps - 1);
  return mix(gradient_step(index), gradient_step(index + 1), fract(place));
}

vec3 sixty_four(int count) {
  ivec3 digits = (ivec3(count) >> ivec3(4, 2, 0)) & 3;
  return vec3(digits * 64 + ivec3(equal(digits, ivec3(3))) * 4) / 255.0;
}

vec3 rainbow(ivec2 count) {
  bool fits_an_int = limit.y == 0 && uint(limit.x) < 0x1000000u;
  int index = fits_an_int ? 80 * max(limit.x - count.x, 0) / limit.x
                          : int(80.0 * difference(limit, count) / difference(limit, ivec2(0)));
  float ramp = float(clamp(index, 0, 79)) / 16.0;  // Purple is 0, blue 1, and so on to red at 5.
  return clamp(vec3(abs(ramp - 2.0) - 1.0, 2.0 - abs(ramp - 3.0), 3.0 - ramp), 0.0, 1.0);
}

vec3 classic_color(ivec2 count) {
  float level = min(255.0, difference(count, ivec2(0)) * count_scale) / 255.0;
  if (MODE == kCountGrey) return vec3(level);
  if (MODE == kCountRed) return vec3(level, 0.0, 0.0);
  if (MODE == kSixtyFour) return sixty_four(count.x);
  if (MODE == kFuzzy) return vec3(max(0.0, difference(limit, count) / difference(limit, ivec2(0))));
  if (MODE == kRainbow) return rainbow(count);
  return vec3(1.0);
}

vec3 shade(vec3 plain, vec2 estimate, float away) {
  float facing = dot(estimate, light) * per_height / away;
  float lit = (abs(facing) < 2.0 ? facing : 0.0) * away / (away + 2e-4) / (1.0 + 4.0 * away);
  float highlight = max(lit, 0.0);
  vec3 shaded = mix(plain, vec3(0.0), 0.6 * (highlight - lit));
  shaded = mix(shaded, vec3(1.0), highlight * (0.15 + 0.6 * highlight * highlight));
  float nearness = line_width > 0.0 ? max(0.0, 1.0 - away / line_width) : 0.0;
  return mix(shaded, interior, nearness * nearness);
}

float turns_for_period(float period) { return float(uint(mod(period, 16777216.0)) * 0x9e3779b9u) / 4294967296.0; }

vec3 dome(vec3 plain, float facing, float slope) {
  float lit = facing * slope;
  float highlight = max(lit, 0.0);
  vec3 shaded = mix(plain, vec3(0.0), 0.7 * (highlight - lit) + 0.4 * length(light) * slope * slope);
  return mix(shaded, vec3(1.0), highlight * (1.0 - slope * slope * slope * slope));
}

// A cycle is its period, its slope and its distance.
vec3 interior_color(vec4 cycle) {
  if (cycle.x <= 0.0) return interior;
  float pixels = clamp(length(cycle.zw), 1e-12, 1e12);
  float away = pixels * per_height;
  float turns = INTERIOR == kByPeriod ? turns_for_period(cycle.x) : 0.4 - log(away) * interior_gain;
  vec3 rgb = dome(look_up(turns + offset), -dot(cycle.zw, light) / pixels, cycle.y);
  float nearness = max(0.0, 1.0 - away / edge_width);
  return mix(rgb, interior, nearness * nearness);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  ivec2 count = texelFetch(counts, pixel).xy;
  if (count.y < 0 && count.x != -1) discard;  // Pending or unwanted.

  vec2 estimate = SHADED ? texelFetch(distances, pixel).xy : vec2(0.0);
  float away = SHADED ? length(estimate) * per_height : 1.0;
  away = away > 1e-12 ? min(away, 1e6) : 1e-12;

  float position = palette_position(count, texelFetch(fractions, pixel).r, away);
  if (PATTERNED) position += texelFetch(patterns, pixel).r * pattern_gain;
  vec3 rgb = MODE < kFirstClassic ? look_up(position) : MODE == kEngravingMode ? vec3(position) : classic_color(count);
  if (SHADED) rgb = shade(rgb, estimate, away);
  if (count.y < 0) rgb = INTERIOR == kFlat ? interior : interior_color(texelFetch(cycles, pixel));
  if (IN_LIGHT) rgb = to_linear_light(rgb);
  if (dither) rgb = dithered(rgb, pixel);
  color = vec4(rgb, 1.0);
}
