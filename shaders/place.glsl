// Where on the reference a pixel is: what the perturbation shaders share.
// ONE_CRITICAL_ORBIT says that pixels start at zero, and that the formula has one step.
#include "pixel.glsl"
#include "reference.glsl"

uniform int first_index;

uniform isampler2DRect places;
layout(location = 6) out ivec4 new_place;

const int kRoundsOfWideStep = 16;

struct Place {
  Wide delta;
  int index;  // Its bits are inverted while the pixel waits at a link, for a leg that the card lacks.
  float multiplier;  // |dz/dz1|^2 is this times 2^multiplier_exponent.
  int multiplier_exponent;
};

void multiply_multiplier(inout Place place, float factor, int exponent) {
#if defined(SHORTCUTS) && defined(ONE_CRITICAL_ORBIT)
  float product = place.multiplier * factor;
  int own = binary_exponent(product);
  bool counts_in = product > 0.0;  // It is zero at z0, which comes before z1.
  place.multiplier = counts_in ? product * intBitsToFloat((127 - own) << 23) : place.multiplier;
  place.multiplier_exponent = min(place.multiplier_exponent + (counts_in ? own + exponent : 0), -kZeroExponent);
#endif
}

// The critical orbit contracts this much only within a hyperbolic component.
bool is_attracted(Place place) { return place.multiplier_exponent < -32; }

// `sum` is 2Z + delta.
bool is_outside(WidePoint point, Wide sum, Wide delta) {
  Wide growth = wide(vec2(dot(sum.mantissa, delta.mantissa), 0.0), sum.exponent + delta.exponent);
  int unit = max(growth.exponent, point.margin.exponent);
  return in_units(growth, unit).x > in_units(point.margin, unit).x;
}

// Ends the run if z has escaped. An escaped pixel has its z in place of its offset.
bool escapes(inout Pixel pixel, inout Place place, WidePoint point, Wide z, Wide sum) {
  if (!is_outside(point, sum, place.delta) && !is_due_to_escape(pixel)) return false;
  observe(pixel, z);
  pixel.status = kEscaped;
  place.delta = z;
  return true;
}

Place first_place(out Wide delta_c) {
  Wide offset = wide(point_of_pixel(), pixel_exponent);  // From the reference.
#ifdef JULIA
  delta_c = kZero;
  return Place(offset, first_index, 1.0, 0);
#else
  delta_c = offset;
  return Place(kZero, first_index, 1.0, 0);
#endif
}

#ifdef PATTERN
// Two places of this call's first run, at least a tail apart, so that the second can start from the older.
struct Checkpoint {
  Wide delta;
  int index;
  Derivative derivative;
  int steps;  // Negative if there is none.
};
Checkpoint older, newer;

void keep_checkpoint(Pixel pixel, Wide delta, int index) {
  if (may_be_second_run || pixel.steps < newer.steps + tail_length) return;
  older = newer;
  newer = Checkpoint(delta, index, pixel.derivative, pixel.steps);
}

void begin_first_run(Pixel pixel, Place place) {
  may_be_second_run = false;
  newer = Checkpoint(place.delta, place.index, pixel.derivative, 0);
  older = Checkpoint(place.delta, place.index, pixel.derivative, -1);
}

void begin_second_run(inout Pixel pixel, inout Place place, vec2 c) {
  may_be_second_run = true;
  uvec2 earlier_steps = pixel.earlier_steps;
  if (!runs_again(pixel, place.delta, vec2(0.0), c)) return;
  Wide delta_c;
  place = first_place(delta_c);
  if (older.steps < 0) return;
  place.delta = wide(older.delta.mantissa, older.delta.exponent);
  place.index = older.index;
  pixel.derivative = older.derivative;
  pixel.earlier_steps = earlier_steps;
  pixel.steps = older.steps;
}
#else
void keep_checkpoint(Pixel pixel, Wide delta, int index) {}
void begin_first_run(Pixel pixel, Place place) { may_be_second_run = false; }
#endif

bool takes_part(Pixel pixel) { return pixel.status == kRunning && is_second_run(pixel.tail) == may_be_second_run; }

Pixel begin_perturbed_slice(out Place place, out Wide delta_c) {
  place = first_place(delta_c);
  Pixel pixel = begin_slice(place.delta.mantissa);
  if (resumes) {
    ivec4 texel = state_in(places);
    place = Place(Wide(pixel.z, texel.x), max(texel.y, ~texel.y), intBitsToFloat(texel.z), texel.w);
  }
  return pixel;
}

void end_perturbed_slice(Pixel pixel, Place place, vec2 c) {
  pixel.z = place.delta.mantissa;
  pixel.z_exponent = pixel.status == kEscaped ? clamp(place.delta.exponent, 0, 511) : 0;
  new_place = ivec4(place.delta.exponent, place.index, floatBitsToInt(place.multiplier), place.multiplier_exponent);
  end_slice(pixel, c);
}
