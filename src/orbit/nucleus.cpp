#include "orbit/nucleus.h"

#include <tbb/parallel_for.h>

#include "numeric/big_float.h"
#include "orbit/return_derivatives.h"

namespace mandelscope {
namespace {

// Each step doubles the digits once it converges, so about 20 reach the most that a Decimal holds. As many
// again are allowed for the approach.
constexpr int kMostNewtonSteps = 40;
// Where a fold hides the root, the steps hop to and fro across it. So many that gain nothing end the search.
constexpr int kMostIdleSteps = 3;
// The nucleus is settled once it is known to this share of the minibrot's size, so that it stays in the
// middle of any view of the minibrot.
constexpr double kNucleusTolerance = 0x1p-60;
// Covers the sum of the errors of billions of steps.
constexpr std::int64_t kSpareOrbitBits = 48;
// What is left of a double's 53 bits in a derivative that took millions of products.
constexpr double kDerivativeTolerance = 0x1p-40;

/// An orbit after a whole period.
struct OrbitReturn {
  FixedComplex z;
  ReturnDerivatives derivatives;
  std::int64_t period = 0;
};

/// As exact as if c were off by 2^−bits. It stops at a divisor of the period if c is a nucleus of that.
std::optional<OrbitReturn> follow_period(const Formula& formula, const FixedComplex& c, std::int64_t period,
                                         std::int64_t bits, const Job& job) {
  FixedOrbit orbit({}, c.with_bits(bits + 2 * kSpareOrbitBits), formula);
  ReturnDerivatives derivatives(formula);
  for (std::int64_t n = 1;; ++n) {
    job.throw_if_stopped();
    // Folds may spread the neighbours of c in one direction only, which then saves no bits.
    const std::int64_t spread = orbit.is_quadratic() ? derivatives.by_c().straight.exponent : 0;
    orbit.step(kSpareOrbitBits + std::clamp(bits - spread, kSpareOrbitBits, bits + kSpareOrbitBits));
    if (orbit.z().exponent >= 20) return {};  // Escaped, by more than a guess that may still converge.
    if (period % n == 0 && n % formula.length() == 0) {
      if (derivatives.by_c().least_gain() == 0.0) return {};
      const bool is_nucleus_already =
          modulus(derivatives.by_c().solve(orbit.z())) < derivatives.size() * 0x1p-10;
      if (n == period || is_nucleus_already) return OrbitReturn{orbit.exact(), derivatives, n};
    }
    derivatives.step_from(orbit);
  }
}

constexpr std::int64_t kNoNudge = 0;

struct NewtonStep {
  OrbitReturn orbit;
  FixedComplex correction;
};

/// A derivative in doubles gains only 40 bits a step. So once `nudge` is given, a second orbit from c +
/// 2^−nudge runs beside the first, and their difference gives the derivative. With folds, a third one is
/// nudged upwards.
std::optional<NewtonStep> newton_step(const Formula& formula, const FixedComplex& c, std::int64_t period,
                                      std::int64_t nudge, const Job& job) {
  std::vector<FixedComplex> starts{c};
  if (nudge != kNoNudge) {
    const mpz_class shift = mpz_class(1) << (c.bits - nudge);
    starts.push_back({c.re + shift, c.im, c.bits});
    if (!formula.is_holomorphic()) starts.push_back({c.re, c.im + shift, c.bits});
  }
  std::vector<std::optional<OrbitReturn>> returns(starts.size());
  tbb::parallel_for(std::size_t{0}, starts.size(), [&](std::size_t i) {
    returns[i] = follow_period(formula, starts[i], period, c.bits, job);
  });
  const std::optional<OrbitReturn>& here = returns.front();
  if (!here) return {};

  std::vector<FixedComplex> changes;
  for (const std::optional<OrbitReturn>& beside : std::span(returns).subspan(1)) {
    if (beside && beside->period == here->period) changes.push_back(beside->z - here->z);
  }
  if (!changes.empty() && changes.size() + 1 == starts.size()) {
    if (changes.size() == 1) changes.push_back({-changes[0].im, changes[0].re, changes[0].bits});
    if (std::optional<FixedComplex> correction =
            coordinates(here->z, changes[0], changes[1], c.bits - nudge)) {
      correction->bits += nudge;
      return NewtonStep{*here, *correction};
    }
  }
  return NewtonStep{*here, FixedComplex::of(here->derivatives.by_c().solve(here->z.rounded()), c.bits)};
}

}  // namespace

std::optional<Minibrot> locate_nucleus(const Formula& formula, const Point& guess, std::int64_t period,
                                       std::int64_t places, const Job& job) {
  FixedComplex c = FixedComplex::of(guess, bits_for_digits(places) + 64);
  std::int64_t nudge = kNoNudge;
  double first_error = 0;
  Extended least_error;
  int idle_steps = 0;
  for (int round = 0; round < kMostNewtonSteps; ++round) {
    const std::optional<NewtonStep> step = newton_step(formula, c, period, nudge, job);
    if (!step) return {};
    const ReturnDerivatives& derivatives = step->orbit.derivatives;
    const Extended roundness = derivatives.by_c().least_gain() / derivatives.by_c().norm();
    const Extended goal = derivatives.size() * square_root(roundness) * kNucleusTolerance;
    const auto needed = static_cast<std::int64_t>(-goal.log10()) + 4;
    if (needed > Decimal::kMaxDigits / 2) return {};
    const Extended error = modulus(step->correction.rounded());
    const std::int64_t final_bits = bits_for_digits(needed) + 16;
    period = step->orbit.period;
    if (error < goal && c.bits >= final_bits)
      return Minibrot{period, c.to_point(needed), derivatives.size(), derivatives.is_bulb(),
                      derivatives.by_c()};

    if (round == 0 || error < least_error * 0.9) {
      least_error = error;
    } else if (!formula.is_holomorphic() && error > goal && ++idle_steps > kMostIdleSteps) {
      return {};
    }

    // The next orbit needs only the bits that the next correction can get right.
    const Extended curvature = derivatives.curvature();
    const Extended next_error =
        error *
        std::max(curvature * error, nudge != kNoNudge ? Extended() : kDerivativeTolerance / roundness);
    const Extended error_after = curvature * next_error * next_error;
    c = (c - step->correction).with_bits(std::max(c.bits, std::min(final_bits, 16 - error_after.exponent)));
    nudge = kNoNudge;
    if (curvature * next_error < kDerivativeTolerance && next_error > goal * (1 / kDerivativeTolerance))
      nudge = std::clamp<std::int64_t>(-next_error.exponent, 1, c.bits);

    // The correct digits double in each step, so their logarithm rises evenly.
    if (round == 0) first_error = std::max(error, goal).log2();
    const auto steps_to = [&](Extended size) { return std::log2(std::max(1.0, first_error - size.log2())); };
    job.report("nucleus", steps_to(std::max(next_error, goal)) / (steps_to(goal) + 1));
  }
  return {};
}

}  // namespace mandelscope
