#include "viewer/ui/logic/orbit_summary.h"

#include "orbit/trace.h"

namespace mandelscope::ui {

OrbitSummary summarise_orbit(const OrbitRequest& request, const Job& job) {
  OrbitSummary summary;
  // Next to the tip, rounded values cannot tell inside from outside; there the step stays unknown.
  bool grazed_circle = false;
  const auto visit = [&](std::int64_t n, ExtendedComplex z) {
    constexpr double kRounding = 1e-14;
    if (n <= kOrbitPointsShown) summary.points.push_back(z);
    if (summary.leaves_circle || grazed_circle) return;
    const double square = squared_modulus(z).to_double();
    if (square > 4 + kRounding) summary.leaves_circle = n;
    grazed_circle = std::abs(square - 4) <= kRounding;
  };
  summary.count = trace_orbit(request.point, request.fractal, request.limit, request.places, visit, job);
  return summary;
}

}  // namespace mandelscope::ui
