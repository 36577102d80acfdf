#include "orbit/reference.h"

#include "core/limits.h"
#include "platform/memory.h"

namespace mandelscope {
namespace {

// A reference serves pixels this much finer than those it was made for. That spends 20 of the orbit's 56
// guard bits.
constexpr double kFinestRefinement = 0x1p-20;

/// The orbit of a Julia set's critical point, for neighbours that came this close to it.
OrbitPlan critical_plan(OrbitPlan first, Extended closest) {
  // Passing zero raises the offsets to a power, from which the critical orbit's neighbours start.
  const Extended spacing = closest * first.spacing / first.radius;
  first.start = {};
  first.variable = OrbitPlan::Variable::kCriticalValue;
  const int power = first.formula.highest_power();
  first.radius = raised(closest, power);
  first.spacing = raised(spacing, power);
  return first;
}

/// The orbit that the pixels start on.
OrbitPlan first_plan(const Request& request) {
  const Projection projection(request.view, request.size);
  const Fractal& fractal = request.fractal;
  const Point& centre = request.view.centre;
  OrbitPlan plan{.start = fractal.start,
                 .c = fractal.is_julia() ? fractal.julia : centre,
                 .radius = projection.least_radius(),
                 .spacing = projection.spacing(),
                 .limit = request.limit,
                 .escape_radius = fractal.escape_radius,
                 .formula = fractal.formula};
  if (!fractal.is_julia()) return plan;
  // A view that holds zero needs only the critical orbit.
  if (modulus(difference(centre, {})) <= plan.radius) return critical_plan(plan, plan.radius);
  plan.start = centre;
  plan.variable = OrbitPlan::Variable::kStart;
  return plan;
}

}  // namespace

bool ReferenceScope::serves(const Request& request, double reach) const {
  if (!same_set(fractal, request.fractal) || limit < request.limit) return false;
  const Projection projection(request.view, request.size);
  const Vec2 middle = request.size.middle();
  const Vec2 away = projection.position_of(difference(point, request.view.centre)) - middle;
  return projection.spacing() >= spacing * kFinestRefinement && radius <= projection.least_radius() * reach &&
         std::hypot(away.x, away.y) <= std::hypot(middle.x, middle.y) * reach;
}

Reference make_reference(const Request& request, const Job& job) {
  const Projection projection(request.view, request.size);
  OrbitPlan plan = first_plan(request);
  ReferenceScope scope{.point = request.fractal.is_julia() ? plan.start : plan.c,
                       .fractal = request.fractal,
                       .limit = kMaxIterations,
                       .spacing = projection.spacing(),
                       .radius = projection.least_radius()};
  const bool has_centre = plan.start != Point();
  const int phases = plan.formula.length();
  // A track's table may double its size, and the rest of the program needs room too.
  const std::size_t most_bytes = usable_memory() / 3 / (phases + (has_centre ? 1 : 0));
  const auto track_of = [&](ComputedOrbit computed) {
    if (computed.end.cause == OrbitEnd::Cause::kLimit && !scope.doublings_left) {
      scope.limit = request.limit;
      scope.doublings_left = computed.end.doublings_left;
    }
    return Track(std::move(computed.orbit), job);
  };
  std::optional<Track> centre;
  if (has_centre) {
    ComputedOrbit computed = compute_orbit(plan, most_bytes, job);
    if (request.fractal.is_julia()) plan = critical_plan(plan, computed.end.closest_approach);
    plan.start = {};
    centre = track_of(std::move(computed));
  }
  std::vector<Track> critical;
  for (plan.first_phase = 0; plan.first_phase < phases; ++plan.first_phase)
    critical.push_back(track_of(compute_orbit(plan, most_bytes, job)));
  job.report("reference", 1);
  return {std::move(scope), std::move(critical), std::move(centre)};
}

OrbitEnd foresee_reference(const Request& request, const Job& job) {
  return foresee_orbit(first_plan(request), job);
}

}  // namespace mandelscope
