#include "support/exact_looks.h"

#include <algorithm>
#include <numbers>

#include "support/exact.h"

namespace mandelscope {
namespace {

using Orbit = std::vector<ExtendedComplex>;

double to_unit_range(double x) { return (1 + x / std::hypot(1, x)) / 2; }

double trap_glow(Complex z, const Pattern& trap) {
  const Complex offset = (z - trap.trap_centre) / trap.trap_size;
  double gap = std::abs(offset);
  if (trap.kind == PatternKind::kRingTrap) gap = 8 * (gap - 1);
  if (trap.kind == PatternKind::kCrossTrap)
    gap = 8 * std::min(std::abs(offset.real()), std::abs(offset.imag()));
  return 1 / (1 + gap * gap);
}

/// One lap of the cycle, from its point nearest to zero.
struct SettledLap {
  std::int64_t period = 0;
  int first_power = 2;
  double log2_first = 0;  ///< Of that point's modulus.
  double log2_multiplier = 0;
};

double log2_stretch(const Formula& formula, const Orbit& orbit, std::int64_t n) {
  const int power = formula.step_from(n).power;
  return std::log2(power) + (power - 1) * modulus(orbit[n]).log2();
}

std::optional<SettledLap> settled_lap(const Request& request, Vec2 position, Orbit& orbit) {
  if (exact_escape(request, position, &orbit).count != kBounded) return {};
  const Formula& formula = request.fractal.formula;
  std::int64_t first = request.limit;
  for (std::int64_t n = request.limit * 3 / 4; n < request.limit; ++n) {
    if (modulus(orbit[n]) < modulus(orbit[first])) first = n;
  }
  for (std::int64_t period = formula.length(); period < request.limit / 4; period += formula.length()) {
    if (modulus(orbit[first] - orbit[first - period]) > modulus(orbit[first]) * 1e-9) continue;
    SettledLap lap{period, formula.step_from(first).power, modulus(orbit[first]).log2()};
    for (std::int64_t n = first - period; n < first; ++n)
      lap.log2_multiplier += log2_stretch(formula, orbit, n);
    return lap;
  }
  return {};
}

double pixels_to_edge_of_basin(const Request& request, const Orbit& orbit, const SettledLap& lap) {
  const double log2_gain = lap.log2_multiplier - (lap.first_power - 1) * lap.log2_first;
  const Extended core = Extended::from_log2(std::min(0.0, -2 * log2_gain / (lap.first_power - 1)));
  double log2_derivative = Projection(request.view, request.size).pixel_size().log2();
  double sum = 0;
  for (std::int64_t n = 0; n < std::ssize(orbit); ++n) {
    sum += std::exp2(2 * log2_derivative - (squared_modulus(orbit[n]) + core).log2());
    log2_derivative += log2_stretch(request.fractal.formula, orbit, n);
  }
  return 1 / std::sqrt(sum);
}

}  // namespace

std::optional<double> exact_pattern(const Request& request, Vec2 position, const Pattern& pattern) {
  Orbit orbit;
  const auto [count, fraction] = exact_escape(request, position, &orbit);
  if (count == kBounded) return {};
  const double last_angle = std::arg(orbit.back().mantissa);
  if (pattern.kind == PatternKind::kLastAngle)
    return last_angle / (2 * std::numbers::pi) + (last_angle < 0 ? 1 : 0);
  if (pattern.kind == PatternKind::kCells)
    return to_unit_range(48 * std::max(0.0, fraction * (1 - fraction)) * std::sin(last_angle));

  const double smooth_count = static_cast<double>(count) + fraction;
  const double longest = pattern.kind == PatternKind::kFieldLines
                             ? 2
                             : std::round(16 / std::log2(request.fractal.formula.highest_power()));
  const double window = std::clamp(smooth_count, 1.0, longest);
  double value = 0;
  for (std::int64_t k = 1; k <= count; ++k) {
    const double age = smooth_count - static_cast<double>(k);
    if (age <= 0 || age >= window) continue;
    const double rise = 1 - std::abs(2 * age / window - 1);
    const double weight = rise * rise * (3 - 2 * rise);
    const Complex z = orbit[k].to_complex();
    if (pattern.kind == PatternKind::kStripes) {
      const double fading = std::pow(std::abs(z) / std::hypot(std::abs(z), 1.0 / 16), pattern.stripes);
      value += weight * fading * std::sin(pattern.stripes * std::arg(z));
    } else if (pattern.kind == PatternKind::kFieldLines) {
      value += weight / (1 + std::pow(std::sin(std::arg(z)) * std::pow(2 + age, 2) / 2, 2));
    } else {
      value = std::max(value, weight * (2 - weight) * trap_glow(z, pattern));
    }
  }
  return pattern.kind == PatternKind::kStripes ? to_unit_range(2 * value / std::sqrt(window)) : value;
}

std::optional<ExactCycle> exact_cycle(const Request& request, Vec2 position) {
  Orbit orbit;
  const std::optional<SettledLap> lap = settled_lap(request, position, orbit);
  if (!lap) return {};
  if (request.fractal.is_julia())
    return ExactCycle{lap->period, pixels_to_edge_of_basin(request, orbit, *lap)};

  constexpr double kStep = 1e-3;
  Orbit right_orbit;
  Orbit lower_orbit;
  const std::optional<SettledLap> right = settled_lap(request, position + Vec2{kStep, 0}, right_orbit);
  const std::optional<SettledLap> lower = settled_lap(request, position + Vec2{0, kStep}, lower_orbit);
  if (!right || !lower) return {};
  const auto mu_of = [](const SettledLap& each) {
    return std::exp2(each.log2_multiplier / (each.first_power - 1));
  };
  const double mu = mu_of(*lap);
  return ExactCycle{lap->period,
                    (1 - mu * mu) * kStep / (2 * std::hypot(mu_of(*right) - mu, mu_of(*lower) - mu))};
}

}  // namespace mandelscope
