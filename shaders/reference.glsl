// The reference orbits and their BLA tables, as src/gpu/reference/ lays them out.
// The critical orbit starts at index 0. Those of a hybrid's other phases follow it, and then the centre's.
// Option: PAGED, for an orbit of which the card holds only the legs that pixels have asked for.
#include "wide.glsl"

uniform isamplerBuffer points, point_details, pairs, bla_steps;

const int kBlaTexels = 6;
const int kNoBla = -1;

// A point of an orbit in plain floats. A value below a float's range is raised to a negligible one.
struct Point {
  vec2 z;
  float least_norm;  // An offset with a smaller squared modulus has a BLA step from here, or needs an exponent.
  int marks;         // The five below.
};

// Iterations to the next dip or to the orbit's end, up to 15. It is 0 at the end.
int steps_to_dip(Point point) { return point.marks & 15; }
// The same, but also stopping where BLA steps start.
int steps_to_bla(Point point) { return point.marks >> 4 & 15; }
bool is_end(Point point) { return steps_to_dip(point) == 0; }
// A link has no single iteration. Where none of its BLA steps holds, the orbit goes on at another index.
bool is_link(Point point) { return (point.marks & 256) != 0; }
int bla_count(Point point) { return point.marks >> 9; }

Point point_at(int index) {
  ivec4 texel = texelFetch(points, index);
  return Point(intBitsToFloat(texel.xy), intBitsToFloat(texel.z), texel.w);
}

// Z at this index and at the next.
vec4 pair_at(int index) { return intBitsToFloat(texelFetch(pairs, index)); }

// Negative while the card lacks that leg.
int target_of_link(int index) { return texelFetch(pairs, index).x; }

struct WidePoint {
  Wide z;
  Wide margin;  // R^2 - |Z|^2
  ivec2 bla_range;
};

WidePoint widened(Point point, int index) {
  ivec4 details = texelFetch(point_details, index);
  return WidePoint(wide(point.z, details.x), Wide(vec2(intBitsToFloat(details.y), 0.0), details.z),
                   details.w + ivec2(0, bla_count(point)));
}

// log2|a| in sixteenths, rounded down: the scale of the BLA steps' radii.
int log_size(Wide a) { return 16 * a.exponent + int(8.0 * log2(max(dot(a.mantissa, a.mantissa), 1.0))); }

// The coefficients a to e of src/orbit/track/bla_table.h are 0 to 4. Other formulas have f in d's place.
Wide bla_coefficient(int bla, int which) {
  return unpack_wide(texelFetch(bla_steps, bla * kBlaTexels + 1 + which));
}

// The longest step of a range that holds for an offset and a parameter of these sizes and fits the room, its
// length, and how far it moves the index. Radii only shrink along a range, so bisection finds it.
ivec3 longest_bla(ivec2 range, ivec2 log_sizes, int room) {
  ivec3 found = ivec3(kNoBla, 1, 1);
  while (range.x < range.y) {
    int middle = (range.x + range.y) >> 1;
    ivec4 radii_and_lengths = texelFetch(bla_steps, middle * kBlaTexels);
    bool holds = all(lessThan(log_sizes, radii_and_lengths.xy)) && (room == kEndless || radii_and_lengths.z <= room);
    found = holds ? ivec3(middle, radii_and_lengths.zw) : found;
    range = holds ? ivec2(middle + 1, range.y) : ivec2(range.x, middle);
  }
  return found;
}
