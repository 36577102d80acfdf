#include "orbit/cycle_finder.h"

#include <limits>

#include "orbit/attractor.h"

namespace mandelscope {
namespace {

/// A pixel's sample is moved by this, because the distance is 0/0 exactly at a nucleus.
constexpr Vec2 kOffNucleus{0x1p-13, 0x1p-12};
/// A neighbour's cycle is given up after so many of its periods.
constexpr std::int64_t kLapsFromGuess = 16;

/// With a single critical orbit there is at most one attracting cycle, so any start that finds one is right.
bool has_one_attractor(const Formula& formula) { return formula.length() == 1 && formula.is_holomorphic(); }

/// The edge of a region, seen from a point inside.
struct Edge {
  ExtendedComplex
      nearness;  ///< A slope, as Lap has it, that rises towards the edge; its modulus is 1/distance.
  double steepness = 0;
};

/// With μ = |multiplier|^(1/(power − 1)), which fills the unit disc once, the distance is (1 − μ²) / 2|∇μ|.
template <typename Number>
Edge edge_of_component(const Lap<Number>& cycle) {
  const double degree = cycle.first_power - 1;
  const double squared = Extended(squared_modulus(cycle.multiplier.factor)).to_double();
  const double mu = degree == 1 ? std::sqrt(squared) : std::pow(squared, 0.5 / degree);
  return {ExtendedComplex{cycle.slope_of_cycle()} * Extended(2 * mu / (degree * (1 - mu * mu))), mu};
}

/// In a Julia set the orbit's neighbours spread until they meet the edge, and then draw together. So the
/// distance is 1/√Σ |dz/dz₀|² / (|z|² + ρ²), where ρ is the size of the cycle's region round zero.
template <typename Walker, typename Number>
std::optional<Edge> edge_of_basin(Walker walker, const Lap<Number>& cycle, const Request& request,
                                  const Job& job) {
  using Real = typename Walker::Real;
  constexpr double kNegligible = 0x1p-12;
  const double log2_core = std::min(0.0, -Extended(cycle.squared_gain).log2() / (cycle.first_power - 1));
  Real core{};
  if constexpr (std::is_same_v<Real, double>) {
    core = std::exp2(log2_core);
  } else {
    core = Extended::from_log2(log2_core);
  }
  const Real negligible = (1.0 - squared_modulus(cycle.multiplier.factor)) * kNegligible;

  Lap<Number> way;
  Real sum{};
  Real sum_a_lap_ago{};
  Number half_slope{};
  for (std::int64_t lap_end = cycle.length, steps = 1; way.length < request.limit; ++steps) {
    if (steps % (1 << 14) == 0) job.throw_if_stopped();
    const Number z = walker.z();
    const Real per_size = 1.0 / (squared_modulus(z) + core);
    const Real term = squared_modulus(way.multiplier.factor) * per_size;
    sum = sum + term;
    half_slope = half_slope + (way.slope_by_start - way.slope_of(conjugate(z) * per_size)) * term;
    way.add(z, walker.measured_step(0.0));
    if (way.length <= lap_end) continue;
    if (sum - sum_a_lap_ago < sum * negligible) {
      const Extended nearness = square_root(Extended(sum));
      const Extended size = modulus(ExtendedComplex(half_slope));
      if (size == 0.0) return Edge{ExtendedComplex(Complex(1)) * nearness};
      return Edge{ExtendedComplex(half_slope) * (nearness / size),
                  std::min(1.0, (size / (nearness * Extended(sum))).to_double())};
    }
    sum_a_lap_ago = sum;
    lap_end = way.length + cycle.length - 1;
  }
  return std::nullopt;
}

Cycle in_picture(std::int64_t period, const Edge& edge, const Projection& projection) {
  const Complex nearness = (edge.nearness * projection.pixel_size()).to_complex();
  const Complex towards(times(nearness, projection.to_plane({1, 0})).real(),
                        times(nearness, projection.to_plane({0, 1})).real());
  const Complex away = -towards / std::max(squared_modulus(towards), 1e-60);
  if (!std::isfinite(squared_modulus(away))) return {};
  return {static_cast<float>(period),
          static_cast<float>(edge.steepness),
          {static_cast<float>(away.real()), static_cast<float>(away.imag())}};
}

/// Examines pixels one after another.
template <typename Walker>
class Examiner {
 public:
  using Found = std::optional<Lap<typename Walker::Number>>;

  Examiner(const Request& request, const Job& job)
      : request_(request), job_(job), guesses_(has_one_attractor(request.fractal.formula)) {}

  Found cycle_of(const Walker& start) {
    const double radius = request_.fractal.escape_radius;
    Walker walker = start;
    Found found;
    if (settled_) {
      walker.join(*settled_);
      found = AttractorSearch(walker, radius, job_).run(kLapsFromGuess * period_, period_);
    }
    if (!found) {
      walker = start;
      found = AttractorSearch(walker, radius, job_).run(request_.limit);
    }
    if (found && guesses_) {
      settled_ = walker;
      period_ = found->length;
    }
    return found;
  }

  Cycle examine(const Walker& start, const Projection& projection) {
    const Found cycle = cycle_of(start);
    if (!cycle) return {};
    const std::optional<Edge> edge = request_.fractal.is_julia()
                                         ? edge_of_basin(start, *cycle, request_, job_)
                                         : edge_of_component(*cycle);
    return edge ? in_picture(cycle->length, *edge, projection) : Cycle();
  }

 private:
  const Request& request_;
  const Job& job_;
  bool guesses_;
  std::optional<Walker> settled_;
  std::int64_t period_ = 0;
};

}  // namespace

bool CycleFinder::is_deep(const Request& request) {
  constexpr int kSpareBits = 16;
  return !direct_iteration_resolves(request, std::numeric_limits<double>::digits, kSpareBits);
}

void CycleFinder::mark_pending_as_unexamined(Field& field) {
  for (std::size_t i = 0; i < field.counts.size(); ++i) {
    if (field.counts[i] == kPending) field.cycles[i] = {.period = Cycle::kUnexamined};
  }
}

CycleFinder::CycleFinder(const Request& request, const Reference* reference)
    : request_(request), reference_(is_deep(request) ? reference : nullptr) {}

/// Calls `work` with a function from an offset in the view to a walker at the start of its orbit.
template <typename Work>
auto CycleFinder::with_walkers(const Work& work) const {
  if (reference_ != nullptr) {
    const ExtendedComplex centre = difference(request_.view.centre, reference_->point);
    return work([&](ExtendedComplex offset) { return PerturbedWalker(*reference_, centre + offset); });
  }
  const Fractal& fractal = request_.fractal;
  const Complex centre = request_.view.centre.to_complex();
  const Complex constant = (fractal.is_julia() ? fractal.julia : fractal.start).to_complex();
  return work([&](ExtendedComplex offset) {
    const Complex point = centre + offset.to_complex();
    return fractal.is_julia() ? DirectWalker(fractal.formula, point, constant)
                              : DirectWalker(fractal.formula, constant, point);
  });
}

void CycleFinder::examine(Field& field, Rect area, const Job& job) const {
  const Projection projection(request_.view, request_.size);
  const Vec2 sample = Vec2{0.5, 0.5} + request_.jitter + kOffNucleus;
  with_walkers([&](const auto& walker_at) {
    Examiner<decltype(walker_at({}))> examiner(request_, job);
    for (int y = area.y; y < area.bottom(); ++y) {
      job.throw_if_stopped();
      for (int i = 0; i < area.width; ++i) {
        // To and fro, so that each pixel follows a neighbour.
        const int x = y % 2 == 0 ? area.x + i : area.right() - 1 - i;
        const std::size_t index = field.index(x, y);
        if (field.cycles[index].period != Cycle::kUnexamined) continue;
        field.cycles[index] =
            field.counts[index] == kBounded
                ? examiner.examine(walker_at(projection.offset_at(Vec2{1.0 * x, 1.0 * y} + sample)),
                                   projection)
                : Cycle();
      }
    }
  });
}

std::int64_t CycleFinder::period_at(Vec2 position, const Job& job) const {
  return with_walkers([&](const auto& walker_at) -> std::int64_t {
    const auto start = walker_at(Projection(request_.view, request_.size).offset_at(position + kOffNucleus));
    const auto cycle = Examiner<std::remove_const_t<decltype(start)>>(request_, job).cycle_of(start);
    return cycle ? cycle->length : 0;
  });
}

}  // namespace mandelscope
