#include "orbit/trace.h"

#include "core/field.h"
#include "orbit/big_orbit.h"

namespace mandelscope {

std::int64_t trace_orbit(const Point& point, const Fractal& fractal, std::int64_t limit, std::int64_t places,
                         const std::function<void(std::int64_t n, ExtendedComplex z)>& visit,
                         const Job& job) {
  const auto visit_rounded = [&](std::int64_t n, ExtendedComplex z, const BigOrbit& /*exact*/) {
    visit(n, z);
  };
  return trace_exact_orbit(point, fractal, limit, places, visit_rounded, job);
}

std::int64_t trace_exact_orbit(
    const Point& point, const Fractal& fractal, std::int64_t limit, std::int64_t places,
    const std::function<void(std::int64_t n, ExtendedComplex z, const BigOrbit& exact)>& visit,
    const Job& job) {
  const Point& c = fractal.is_julia() ? fractal.julia : point;
  for (const Decimal* part : {&point.re, &point.im, &c.re, &c.im, &fractal.start.re, &fractal.start.im}) {
    if (part->is_zero()) continue;
    places = std::max(places, part->digit_count() - static_cast<std::int64_t>(part->to_extended().log10()));
  }
  // A Julia orbit that passes zero raises the point's offset from its neighbours to a power, and so the bits.
  // The extra 128 absorb the rounding of long orbits.
  const std::int64_t bits =
      bits_for_digits(places) * (fractal.is_julia() ? fractal.formula.highest_power() : 1) + 128;
  BigOrbit orbit(fractal.is_julia() ? point : fractal.start, c, bits, fractal.formula);
  // The exact test is slow, so the rounded z first rules out the points that are clearly inside.
  const double near_escape = 0.99 * fractal.escape_radius;
  for (std::int64_t n = 0; n <= limit; ++n) {
    job.throw_if_stopped();
    const ExtendedComplex z = orbit.z();
    visit(n, z, orbit);
    if (modulus(z) > near_escape && orbit.is_outside(fractal.escape_radius)) return n;
    orbit.step();
  }
  return kBounded;
}

}  // namespace mandelscope
