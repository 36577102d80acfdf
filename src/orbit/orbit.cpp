#include "orbit/orbit.h"

#include <fmt/format.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <array>

#include "orbit/derivative.h"
#include "orbit/fixed/fixed_orbit.h"

namespace mandelscope {
namespace {

// Each step may misplace the neighbours by 2^-kGuardBits of their spacing. That leaves room for the errors of
// billions of steps, and for a later view that zooms in on the same reference.
constexpr std::int64_t kGuardBits = 56;
// Folds can spread the neighbours far less in one direction than in the other, which the precision follows.
constexpr std::int64_t kBitsForStretch = 64;
// A step takes time in proportion to its bits and this many more.
constexpr std::int64_t kBitsOfOverhead = 100;
// How often to report progress and check for a stop: after so many bits of steps, about a millisecond.
constexpr std::int64_t kBitsBetweenReports = 1 << 22;

/// Within 2^-20 of the circle, the subtraction would cancel more than 20 of the 53 bits.
bool grazes_circle(const ExtendedComplex& z, double radius) {
  return std::abs(rounded_margin(z, radius)) < radius * radius * 0x1p-20;
}

/// Iterates an orbit, and follows to first order how far its neighbours have spread.
class OrbitRun {
 public:
  OrbitRun(const OrbitPlan& plan, const Job& job)
      : plan_(plan),
        job_(job),
        power_(plan.formula.highest_power()),
        guard_bits_(kGuardBits + (plan.formula.is_holomorphic() ? 0 : kBitsForStretch)),
        most_bits_(most_bits()),
        big_(plan.start, plan.c, most_bits_, plan.formula, plan.first_phase),
        derivative_(plan.variable == OrbitPlan::Variable::kStart ? 1 : 0),
        doublings_(std::max<std::int64_t>(1, -plan.radius.exponent)),
        doublings_left_(doublings_) {}

  /// `visit` sees up to so many further points, each with its index.
  template <typename Visit>
  void follow(std::int64_t points, const Visit& visit) {
    for (; points > 0 && !has_ended_; --points) {
      visit(big_, end_.index);
      has_ended_ = ends_here();
      if (!has_ended_) step();
    }
    end_.derivative = derivative_.map();
    end_.doublings_left = static_cast<double>(doublings_left_);
  }

  [[nodiscard]] bool has_ended() const { return has_ended_; }
  [[nodiscard]] const OrbitEnd& end() const { return end_; }

 private:
  [[nodiscard]] std::int64_t most_bits() const {
    const std::int64_t full_bits = guard_bits_ + std::max<std::int64_t>(0, -plan_.spacing.exponent);
    // A dip raises the spacing of neighbours that share c to a power, and so the bits. Where c varies,
    // δc keeps them apart, and 64 spare bits cover a derivative that falls below 1.
    return plan_.variable == OrbitPlan::Variable::kParameter ? full_bits + 64 : power_ * full_bits;
  }

  bool ends_here() {
    const ExtendedComplex& z = big_.z();
    const std::int64_t doublings = z.exponent - derivative_.exponent() - plan_.radius.exponent;
    // Exponents settle most points. The mantissas make up for less than four doublings.
    if (doublings < 4 || z.exponent > 1 || z.exponent <= end_.closest_approach.exponent) {
      // Far enough out that no neighbour is left inside the circle.
      const double far = 1.5 * std::max(4.0, plan_.escape_radius);
      const Extended size = modulus(z);
      const Extended radius = derivative_.map().norm() * plan_.radius;
      end_.closest_approach = std::min(end_.closest_approach, std::max(size, radius));
      if (end_.index > 0 && (radius >= size || size > far)) end_.cause = OrbitEnd::Cause::kSpread;
    }
    if (end_.index == 0) return false;
    // A dip that does not end the orbit shrinks dZ/dZ₁ to about the radius at worst, so only an attracting
    // cycle takes it 2^64 below the radius's power.
    if (end_.cause == OrbitEnd::Cause::kLimit &&
        contraction_.exponent() < power_ * plan_.radius.exponent - 64)
      end_.cause = OrbitEnd::Cause::kCycle;
    if (end_.cause != OrbitEnd::Cause::kLimit || end_.index >= plan_.limit) return true;
    doublings_left_ = std::min(doublings_left_, doublings);
    return false;
  }

  void step() {
    const bool leaves_zero =
        end_.index == 0 && plan_.variable != OrbitPlan::Variable::kStart && plan_.start == Point();
    big_.differentiate(derivative_, leaves_zero || plan_.variable == OrbitPlan::Variable::kParameter ? 1 : 0);
    if (!leaves_zero) big_.differentiate(contraction_, 0);
    // The further the neighbours have spread, the fewer bits the orbit needs.
    const std::int64_t bits =
        std::clamp(guard_bits_ - derivative_.exponent() - plan_.spacing.exponent, guard_bits_, most_bits_);
    big_.step(bits);
    ++end_.index;
    if ((work_ += bits + kBitsOfOverhead) > kBitsBetweenReports) report();
  }

  /// No one can know where an orbit will end. This takes the neighbours to spread at a steady pace, while the
  /// steps get cheaper; and the limit ends it in any case.
  void report() {
    const auto cost_of_last = [](std::int64_t doublings) {
      const auto bits = static_cast<double>(std::max<std::int64_t>(0, doublings));
      return bits * (bits / 2 + kGuardBits + kBitsOfOverhead);
    };
    work_ = 0;
    job_.throw_if_stopped();
    if (job_.on_reference_length) job_.on_reference_length(end_.index);
    job_.report("reference",
                std::max(1 - cost_of_last(doublings_left_ + 1) / cost_of_last(doublings_ + 1),
                         static_cast<double>(end_.index) / static_cast<double>(plan_.limit + 1)));
  }

  const OrbitPlan& plan_;
  const Job& job_;
  std::int64_t power_;
  std::int64_t guard_bits_;
  std::int64_t most_bits_;
  FixedOrbit big_;
  Derivative derivative_;  ///< By the plan's variable.
  Derivative contraction_{1};
  std::int64_t doublings_;  ///< How often the neighbours' radius must double before they surround zero.
  std::int64_t doublings_left_;
  OrbitEnd end_;
  bool has_ended_ = false;
  std::int64_t work_ = 0;
};

/// Points on their way from the thread that iterates to the one that compresses.
struct PointBatch {
  /// Enough to repay waking a thread, and few enough to stay in a core's cache.
  static constexpr std::int64_t kPoints = 1 << 13;

  std::vector<ExtendedComplex> points;
  std::vector<ExactMargin> exact_margins;
  std::vector<ExactLevels> exact_levels;

  void fill_from(OrbitRun& run, double escape_radius) {
    points.clear();
    exact_margins.clear();
    exact_levels.clear();
    points.reserve(kPoints);
    run.follow(kPoints, [&](const FixedOrbit& big, std::int64_t index) {
      points.push_back(big.z());
      if (const std::optional<FoldLevels>& levels = big.grazed_levels())
        exact_levels.push_back({index, *levels});
      if (big.z().exponent >= 0 && grazes_circle(big.z(), escape_radius))
        exact_margins.push_back({index, big.exact().escape_margin(escape_radius)});
    });
  }
};

}  // namespace

ComputedOrbit compute_orbit(const OrbitPlan& plan, std::size_t most_bytes, const Job& job) {
  OrbitRun run(plan, job);
  OrbitCompressor compressor(
      plan.c.to_complex(), plan.escape_radius,
      {plan.formula, plan.first_phase, plan.variable == OrbitPlan::Variable::kParameter});
  std::array<PointBatch, 4> batches;
  std::size_t filled = 0;
  std::int64_t compressed = 0;
  const auto iterate = [&](tbb::flow_control& control) -> PointBatch* {
    if (run.has_ended()) {
      control.stop();
      return nullptr;
    }
    PointBatch& batch = batches[filled++ % batches.size()];
    batch.fill_from(run, plan.escape_radius);
    return &batch;
  };
  const auto compress = [&](PointBatch* batch) {
    if (compressor.bytes() > most_bytes) {
      throw InputError(fmt::format(
          "the reference orbit has filled the memory after {0} iterations: use a limit of at most {0}",
          compressed - 1));
    }
    compressor.add(batch->points, batch->exact_margins, batch->exact_levels);
    compressed += std::ssize(batch->points);
  };
  // The caller may hold a lock that other tasks wait for, so its thread must not take those on meanwhile.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_pipeline(
        batches.size(), tbb::make_filter<void, PointBatch*>(tbb::filter_mode::serial_in_order, iterate) &
                            tbb::make_filter<PointBatch*, void>(tbb::filter_mode::serial_in_order, compress));
  });
  // Pixels must rebase at the end, and that costs the least precision where Z is nearest to zero.
  return {std::move(compressor).finish(run.end().cause == OrbitEnd::Cause::kCycle), run.end()};
}

OrbitEnd foresee_orbit(const OrbitPlan& plan, const Job& job) {
  OrbitRun run(plan, job);
  run.follow(plan.limit + 2, [](const auto&...) {});
  return run.end();
}

}  // namespace mandelscope
