#include "render/auto_limit.h"

#include <algorithm>

#include "core/limits.h"
#include "core/main_bulbs.h"
#include "orbit/reference.h"
#include "render/survey_grid.h"

namespace mandelscope {
namespace {

constexpr std::int64_t kLeastLimit = 1024;
constexpr std::int64_t kLookAhead = 4;
/// The limit grows by this factor while no count tells how far to go.
constexpr std::int64_t kLeap = 8;
constexpr std::int64_t kWidestCountRatio = 64;
/// Even a shallow view may go this high to cross a gap in its counts. A large picture then takes seconds.
constexpr std::int64_t kLeastCeiling = 1 << 19;
/// A reference of this length takes about 10 MB.
constexpr std::int64_t kShortReference = 1 << 16;

// Shares of the pixels.
/// The boundary counts as resolved when a higher limit frees no more than this.
constexpr double kResolvedShare = 0.001;
constexpr double kShareWorthScouting = 0.005;
constexpr double kShareWorthTelling = 0.01;

double doublings_of(const View& view) { return std::max(1.0, view.zoom.to_extended().log2()); }

/// Counts grow with depth: slow spirals take thousands of iterations for each doubling of the zoom.
std::int64_t patience(double doublings) {
  return static_cast<std::int64_t>(std::min(4096 * doublings * doublings, 2e9));
}

/// Doubles can follow an orbit at any depth for as long as it hardly parts from its neighbours, as at a neck
/// or a cusp. It counts as spread when it does part.
OrbitEnd foresee_in_doubles(const Point& point, const Fractal& fractal, std::int64_t limit) {
  const bool julia = fractal.is_julia();
  const Complex c = (julia ? fractal.julia : point).to_complex();
  const Formula& formula = fractal.formula;
  Complex z = julia ? point.to_complex() : next_point(formula.steps.front(), fractal.start.to_complex(), c);
  // Folds leave the sizes of derivatives much as they are, so they are left out.
  const auto slope_at = [&](const FormulaStep& step) {
    return raised(z, step.power - 1, [](Complex a, Complex b) { return times(a, b); }) *
           static_cast<double>(step.power);
  };
  Complex derivative = 1;
  double squared_contraction = 1;
  for (std::int64_t n = 1, phase = julia ? 0 : 1; n < limit; ++n, ++phase) {
    if (phase == formula.length()) phase = 0;
    const Complex slope = slope_at(formula.steps[phase]);
    derivative = times(slope, derivative) + (julia ? 0.0 : 1.0);
    z = next_point(formula.steps[phase], z, c);
    // A Julia set's first point may be zero itself.
    if (n > 1) squared_contraction *= squared_modulus(slope);
    if (squared_modulus(z) > 4 || squared_modulus(derivative) > 0x1p80)
      return {.cause = OrbitEnd::Cause::kSpread, .index = n};
    if (squared_contraction < 0x1p-400) return {.cause = OrbitEnd::Cause::kCycle, .index = n};
  }
  return {.cause = OrbitEnd::Cause::kLimit, .index = limit};
}

/// The least power of two that leaves only a trace of the pixels out.
std::int64_t limit_that_resolves(const Field& field) {
  std::vector<std::int64_t> counts = field.counts;
  const auto rank =
      counts.begin() + static_cast<std::ptrdiff_t>(kResolvedShare * static_cast<double>(counts.size()));
  std::ranges::nth_element(counts, rank, std::greater());
  const std::int64_t count = *rank < 0 ? std::ranges::max(counts) : *rank;
  // The full picture has finer filaments than the survey saw.
  const auto roomy = static_cast<std::uint64_t>(std::max(kLeastLimit, count + count / 2));
  return static_cast<std::int64_t>(std::bit_ceil(roomy));
}

class LimitSearch {
 public:
  LimitSearch(const Scene& scene, Size size, SurveyGrid& grid, const Job& job)
      : scene_(scene),
        size_(size),
        grid_(grid),
        job_(job),
        patience_(patience(doublings_of(scene.view))),
        undecided_is_inside_(scene.fractal.is_julia() && scene.fractal.is_classic() &&
                             MainBulbs(scene.fractal.julia).contain_origin()) {}

  /// Leaves the survey's field to the caller.
  Survey run() {
    wait_for_escapes();
    for (std::int64_t highest = highest_limit();; highest = std::max(highest, kLeastCeiling)) {
      const std::int64_t limit = grid_.has_escapes() ? resolve_boundary(highest) : limit_for_interior();
      const std::int64_t ceiling = std::max(highest, kLeastCeiling);
      const SurveyGrid::Forecast forecast = scout(ceiling);
      // A higher limit slows the picture, so it must clear at least half of the doubtful black.
      const double remaining = forecast.late + forecast.undecided;
      if (forecast.escaping <= std::max(kShareWorthScouting, remaining)) {
        const double unresolved = grid_.share_above(limit) + forecast.escaping + remaining;
        return {.limit = limit,
                .field = {},
                .unresolved_share = unresolved < kShareWorthTelling ? 0 : unresolved};
      }
      grid_.iterate_to(std::min(forecast.limit, ceiling));
    }
  }

 private:
  /// Deep views start high, because each round may need a longer reference. Where the centre's orbit lingers,
  /// a high start would make a long reference before a stall could show.
  [[nodiscard]] std::int64_t first_limit() const {
    constexpr std::int64_t kLowStart = kShortReference / kLookAhead;
    const std::int64_t limit = std::max(kLookAhead * kLeastLimit, patience_ / 1024);
    if (limit <= kLowStart) return limit;
    const OrbitEnd end = foresee_in_doubles(scene_.view.centre, scene_.fractal, kLowStart);
    return end.cause == OrbitEnd::Cause::kSpread ? limit : kLowStart;
  }

  /// Raises the limit until a pixel escapes, or all are shown to be inside, or it is of no use.
  void wait_for_escapes() {
    grid_.iterate_to(first_limit());
    std::optional<double> left_before;
    bool looked_ahead = false;
    while (!grid_.has_escapes() && grid_.undecided_share() > kResolvedShare && grid_.limit() < patience_) {
      std::int64_t next = kLeap * grid_.limit();
      // Where the view's image grows only as a low power of the limit, the reference may never end.
      constexpr double kGainOfAStall = 8;
      const std::optional<double> left = grid_.doublings_left();
      if (left && left_before && std::abs(*left_before - *left) <= kGainOfAStall && !looked_ahead) {
        const OrbitEnd end = look_past_stall(*left);
        if (end.cause == OrbitEnd::Cause::kCycle) undecided_is_inside_ = true;
        if (end.cause != OrbitEnd::Cause::kSpread) return;
        next = std::max(next, 2 * end.index);
        looked_ahead = true;
      }
      left_before = left;
      grid_.iterate_to(std::min(next, patience_));
    }
  }

  /// Follows a few orbits of the view without storing them, and returns the end of one that gets anywhere.
  [[nodiscard]] OrbitEnd look_past_stall(double doublings_left) const {
    // While the view's image stays tiny, all its orbits are alike.
    const std::size_t count = doublings_left > std::log2(static_cast<double>(patience_)) ? 1 : 6;
    OrbitEnd verdict{.cause = OrbitEnd::Cause::kCycle};
    for (const Point& point : grid_.undecided_points(count)) {
      const OrbitEnd end = foresee(point, doublings_of(scene_.view) - doublings_left);
      if (end.cause == OrbitEnd::Cause::kSpread) return end;
      if (end.cause == OrbitEnd::Cause::kLimit) verdict = end;
    }
    return verdict;
  }

  [[nodiscard]] OrbitEnd foresee(const Point& point, double doublings_reached) const {
    constexpr std::int64_t kPatienceInDoubles = 1 << 22;  // Some 10 ms.
    const OrbitEnd rough = foresee_in_doubles(point, scene_.fractal, std::min(patience_, kPatienceInDoubles));
    if (rough.cause != OrbitEnd::Cause::kSpread || rough.index > grid_.limit()) return rough;
    // The stall lies deeper than doubles reach. Only the depth up to it earns patience.
    const std::int64_t limit = std::min(patience_, patience(doublings_reached));
    Request request{.view = scene_.view, .fractal = scene_.fractal, .limit = limit, .size = size_};
    request.view.centre = point;
    return foresee_reference(request, job_);
  }

  /// Beside a cusp, pixels go on escaping however high the limit, each at a greater cost.
  [[nodiscard]] std::int64_t highest_limit() const {
    std::int64_t least_count = grid_.has_escapes() ? kMaxIterations / kWidestCountRatio : 0;
    for (const std::int64_t count : grid_.field().counts) {
      if (count >= 0) least_count = std::min(least_count, count);
    }
    return std::max(patience_, kWidestCountRatio * least_count);
  }

  /// A high limit would slow the full picture to no purpose.
  [[nodiscard]] std::int64_t limit_for_interior() const {
    const std::int64_t limit = std::max(kLeastLimit, patience_ / 64);
    return grid_.doublings_left() ? std::min(limit, std::max(grid_.limit(), kShortReference)) : limit;
  }

  /// Follows the counts upwards until they thin out.
  std::int64_t resolve_boundary(std::int64_t highest) {
    while (true) {
      const std::int64_t limit = std::min(highest, limit_that_resolves(grid_.field()));
      if (grid_.limit() >= std::min(highest, 2 * limit)) return limit;
      grid_.iterate_to(std::min(highest, kLookAhead * grid_.limit()));
    }
  }

  /// Counts can thin out and then come again, as when most orbits must pass a narrow gate.
  SurveyGrid::Forecast scout(std::int64_t ceiling) {
    if (undecided_is_inside_) return {};
    const std::int64_t beyond_escapes = std::min(kWidestCountRatio * grid_.limit(), kLookAhead * ceiling);
    const std::int64_t farthest = std::max(kLeastCeiling, grid_.has_escapes() ? beyond_escapes : 0);
    SurveyGrid::Forecast forecast{.limit = grid_.limit(), .undecided = grid_.undecided_share()};
    while (forecast.undecided > std::max(kShareWorthScouting, forecast.escaping - forecast.late)) {
      const std::int64_t next =
          std::min(kLeap * forecast.limit, grid_.doublings_left() ? kShortReference : farthest);
      if (next <= forecast.limit) break;
      forecast = grid_.scout_to(next, ceiling);
    }
    return forecast;
  }

  const Scene& scene_;
  Size size_;
  SurveyGrid& grid_;
  const Job& job_;
  std::int64_t patience_;
  /// Orbits on the very edge of the main bulbs never settle, but their Julia sets do have an interior.
  bool undecided_is_inside_;
};

}  // namespace

Survey survey(const Scene& scene, Size size, Engine& engine, const Job& job) {
  SurveyGrid grid(scene, size, engine, job);
  Survey result;
  if (scene.fractal.iterations) {
    result.limit = *scene.fractal.iterations;
    grid.iterate_to(result.limit);
  } else {
    result = LimitSearch(scene, size, grid, job).run();
  }
  result.field = grid.field();
  std::ranges::replace_if(
      result.field.counts, [&](std::int64_t count) { return count > result.limit || count == kUndecided; },
      kBounded);
  result.reference_seconds = grid.reference_seconds();
  return result;
}

}  // namespace mandelscope
