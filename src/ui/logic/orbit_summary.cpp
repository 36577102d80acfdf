#include "ui/logic/orbit_summary.h"

#include "orbit/big_orbit.h"
#include "orbit/trace.h"

namespace mandelscope::ui {
namespace {

/// Subtracts a point from those of its orbit, in full precision where doubles would lose the difference.
class OffsetGauge {
 public:
  OffsetGauge(const Point& point, std::int64_t places)
      : rounded_(point.to_complex()),
        re_(point.re, bits_for_digits(places) + 64),
        im_(point.im, re_.bits()) {}

  [[nodiscard]] ExtendedComplex offset_of(ExtendedComplex z, const BigOrbit& exact) const {
    constexpr double kNear = 1e-6;
    const ExtendedComplex rough = z - rounded_;
    return modulus(rough) > kNear ? rough
                                  : ExtendedComplex::from_parts(gap(exact.re(), re_), gap(exact.im(), im_));
  }

 private:
  static Extended gap(const BigFloat& a, const BigFloat& b) {
    BigFloat result(53);
    mpfr_sub(result.get(), a.get(), b.get(), MPFR_RNDN);
    return result.to_extended();
  }

  ExtendedComplex rounded_;
  BigFloat re_, im_;
};

/// A few times the size of a view whose points have so many places; but nothing for a shallow view, which the
/// first steps fill with dots already.
Extended reach_of_returns(std::int64_t places) {
  const auto decades = static_cast<double>(places - places_for({}));
  return decades < 3 ? 0.0 : Extended::from_log2((1.3 - decades) * std::log2(10.0));
}

}  // namespace

OrbitSummary summarise_orbit(const OrbitRequest& request, const Job& job) {
  OrbitSummary summary;
  const OffsetGauge gauge(request.point, request.places);
  const Extended reach = reach_of_returns(request.places);

  bool grazed_circle = false;
  const auto visit = [&](std::int64_t n, ExtendedComplex z, const BigOrbit& exact) {
    constexpr double kRounding = 1e-14;
    if (n <= kOrbitPointsShown) summary.points.push_back(z);
    if (std::ssize(summary.offsets) <= 2 * kOrbitPointsShown) {
      const ExtendedComplex offset = gauge.offset_of(z, exact);
      if (n <= kOrbitPointsShown || modulus(offset) < reach) summary.offsets.push_back({n, offset});
    }
    if (summary.leaves_circle || grazed_circle) return;
    const double square = squared_modulus(z).to_double();
    if (square > 4 + kRounding) summary.leaves_circle = n;
    grazed_circle = std::abs(square - 4) <= kRounding;
  };
  summary.count =
      trace_exact_orbit(request.point, request.fractal, request.limit, request.places, visit, job);
  if (grazed_circle && summary.count != kBounded) {
    // A point lay within rounding of |z| = 2, so the orbit is traced again with that radius, in full
    // precision.
    Fractal textbook = request.fractal;
    textbook.escape_radius = 2;
    const auto ignore = [](std::int64_t, ExtendedComplex) {};
    summary.leaves_circle = trace_orbit(request.point, textbook, request.limit, request.places, ignore, job);
  }
  return summary;
}

}  // namespace mandelscope::ui
