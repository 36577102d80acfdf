#include "orbit/minibrot.h"

#include <fmt/format.h>

#include "core/limits.h"
#include "orbit/nucleus.h"
#include "orbit/point_orbit.h"
#include "orbit/stretch_fit.h"
#include "orbit/trace.h"

namespace mandelscope {
namespace {

// The search goes this far even under a lower iteration limit.
constexpr std::int64_t kLeastHighestPeriod = 10'000'000;
// Each guess costs a run of Newton's method, so a point whose guesses keep failing gives way to the next.
constexpr int kMostGuessesFromOnePoint = 12;
constexpr int kGridSide = 4;
// The fine grid has as many cells as reach the first period found in this many steps together.
constexpr double kFineGridSteps = 2e6;
constexpr int kLeastFineGridSide = 10;
constexpr int kMostFineGridSide = 48;
constexpr int kMostGuessesFromOneCell = 3;
// In the chaos of a folded set every cell has guesses, and none leads anywhere.
constexpr int kMostFailuresWithFolds = 400;
// The filaments of a bulb hold minibrots of less than twice its period, if they are in view at all.
constexpr std::int64_t kPeriodsPastBulb = 16;
// A first-order guess is rough, so it is tried even if it falls this far out, in half-sides of the view.
constexpr double kGuessExtent = 1.5;
// A minibrot repeats the whole set with one period for each iteration, and this many give that a sharp edge.
constexpr std::int64_t kPeriodsPerLimit = 400;
// An orbit that stays near a nucleus's cycle for this many periods has been caught by it.
constexpr std::int64_t kPeriodsToSettle = 100;

/// The orbit of one point of the view, which guesses where nuclei lie.
struct Lookout {
  Lookout(const Fractal& fractal, const View& view, Size size, Vec2 at)
      : position(at), c(point_at(view, size, at)), orbit(fractal, c, places_for(view)) {}

  Vec2 position;
  Point c;
  PointOrbit orbit;
  int guesses = 0;
};

class MinibrotSearch {
 public:
  MinibrotSearch(const Scene& scene, Size size, const Job& job)
      : shown_(scene.fractal),
        formula_(shown_.formula),
        critical_{.formula = formula_},
        view_(scene.view),
        size_(size),
        projection_(view_, size),
        radius_(projection_.radius()),
        job_(job),
        highest_period_(std::max(kLeastHighestPeriod, scene.fractal.iterations.value_or(0))) {}

  Minibrot run() {
    // The centre's orbit finds the periods of the whole view, unless it escapes before it gets to them.
    if (look_from(size_.middle()) && !best_) {
      for (const Vec2 position : cell_middles(size_, kGridSide)) {
        if (!bulb_) look_from(position);
      }
    }
    if (bulb_ || (!best_ && diverged_period_ > 0)) look_closely(bulb_ ? bulb_->period : diverged_period_);
    if (best_) return *best_;
    if (dissolved_period_ > 0) {
      throw NoMinibrot(
          fmt::format("this start leaves nothing of the minibrot of period {} here: set the start to 0",
                      dissolved_period_));
    }
    if (bulb_) {
      throw NoMinibrot(
          fmt::format("this view holds {} but no minibrot that can be found: move towards the filaments",
                      bulb_->is_bulb            ? fmt::format("a bulb of period {}", bulb_->period)
                      : formula_.is_quadratic() ? "the main cardioid"
                                                : "the set's main body"));
    }
    if (is_lost_in_folds())
      throw NoMinibrot("the folds leave no small copy that can be found here: move towards the filaments");
    if (diverged_period_ == 0)
      throw NoMinibrot("no minibrot's nucleus lies in this view: move towards the boundary");
    throw NoMinibrot(fmt::format(
        "Newton's method did not converge for period {}: zoom in further and try again", diverged_period_));
  }

 private:
  /// Where, to first order, an orbit returns to zero at this step, with the formula's cycle complete.
  [[nodiscard]] std::optional<Vec2> guess_of(const Lookout& lookout) const {
    const std::optional<ExtendedComplex> shift = lookout.orbit.shift_to_zero(radius_);
    if (!shift || lookout.orbit.steps() % formula_.length() != 0) return {};
    return projection_.position_of(projection_.offset_at(lookout.position) + *shift);
  }

  [[nodiscard]] bool is_lost_in_folds() const {
    return failures_ > kMostFailuresWithFolds && !formula_.is_holomorphic();
  }

  /// A start other than zero leaves only those small copies that attract its orbit.
  [[nodiscard]] bool holds_the_start(const Minibrot& minibrot) const {
    const auto ignore = [](std::int64_t, ExtendedComplex) {};
    return shown_.starts_at_zero() ||
           trace_orbit(minibrot.nucleus, shown_, kPeriodsToSettle * minibrot.period, 0, ignore, job_) < 0;
  }

  /// Tries each period at which, to first order, some c in the view has an orbit that returns to zero.
  /// Returns whether another point of the view might fare better.
  bool look_from(Vec2 position) {
    Lookout lookout(critical_, view_, size_, position);
    for (std::int64_t period = 1; period <= highest_period_; ++period) {
      lookout.orbit.step();
      if (lookout.orbit.has_escaped() || lookout.guesses == kMostGuessesFromOnePoint) return true;
      if (const auto guess = guess_of(lookout);
          guess && stays_within(*guess - size_.middle(), size_, kGuessExtent)) {
        ++lookout.guesses;
        if (try_period(lookout.c, period) || bulb_) return false;
      }
      if (lookout.orbit.is_attracted(radius_)) return lookout.guesses > 0;
      if (period % 256 == 0) {
        job_.throw_if_stopped();
        job_.report("period", lookout.orbit.progress(radius_));
      }
    }
    return false;
  }

  /// Beyond the period of a bulb or of a failed guess, no single orbit speaks for the whole view. So each
  /// cell of a fine grid watches its own surroundings, and all go through the periods together.
  void look_closely(std::int64_t first_period) {
    const int side =
        std::clamp(static_cast<int>(std::sqrt(kFineGridSteps / static_cast<double>(first_period))),
                   kLeastFineGridSide, kMostFineGridSide);
    std::vector<Lookout> lookouts;
    for (const Vec2 position : cell_middles(size_, side))
      lookouts.emplace_back(critical_, view_, size_, position);
    highest_period_ = std::min(highest_period_, kPeriodsPastBulb * std::max<std::int64_t>(first_period, 64));
    for (std::int64_t period = 1; period <= highest_period_ && !lookouts.empty(); ++period) {
      job_.throw_if_stopped();
      for (Lookout& lookout : lookouts) {
        lookout.orbit.step();
        const std::optional<Vec2> guess = guess_of(lookout);
        if (lookout.orbit.has_escaped() || !guess ||
            !stays_within(*guess - lookout.position, size_, 2.0 / side))
          continue;
        ++lookout.guesses;
        if (try_period(lookout.c, period)) return;
        if (is_lost_in_folds()) return;
      }
      std::erase_if(lookouts, [&](const Lookout& lookout) {
        return lookout.orbit.has_escaped() || lookout.guesses == kMostGuessesFromOneCell ||
               lookout.orbit.is_attracted(radius_);
      });
      if (period % 256 == 0)
        job_.report("period",
                    std::min(1.0, static_cast<double>(period) / static_cast<double>(2 * first_period)));
    }
  }

  /// Returns whether it found a minibrot in the view.
  bool try_period(const Point& guess, std::int64_t period) {
    std::optional<Minibrot> found = locate_nucleus(formula_, guess, period, places_for(view_), job_);
    if (!found && diverged_period_ == 0) diverged_period_ = period;
    if (!found) {
      ++failures_;
      return false;
    }
    const bool is_in_view =
        stays_within(position_of(view_, size_, found->nucleus) - size_.middle(), size_, 1);
    if (found->is_bulb || found->period == formula_.length()) {
      if (!bulb_ && is_in_view) bulb_ = std::move(found);
      return false;
    }
    if (!is_in_view) return false;
    if (!holds_the_start(*found)) {
      if (dissolved_period_ == 0) dissolved_period_ = found->period;
      return false;
    }
    highest_period_ = found->period - 1;
    best_ = std::move(found);
    return true;
  }

  const Fractal& shown_;
  const Formula& formula_;
  Fractal critical_;  ///< Small copies lie where the orbit of zero returns, whatever the start.
  const View& view_;
  Size size_;
  Projection projection_;
  Extended radius_;
  const Job& job_;
  std::int64_t highest_period_;
  int failures_ = 0;  ///< Of Newton's method.
  std::int64_t diverged_period_ = 0;
  std::int64_t dissolved_period_ = 0;  ///< Of the first minibrot that does not hold the start.
  std::optional<Minibrot> best_;
  std::optional<Minibrot> bulb_;  ///< The first that was found in the view; or the main cardioid.
};

}  // namespace

Minibrot find_minibrot(const Scene& scene, Size size, const Job& job) {
  if (scene.fractal.is_julia()) throw InputError("a Julia set has no minibrots: search the Mandelbrot set");
  return MinibrotSearch(scene, size, job).run();
}

Scene scene_of(const Minibrot& minibrot, const Scene& from, double depth) {
  Scene scene = from;
  scene.view = with_stretch_undoing(minibrot.derivative, scene.view);
  scene.view.centre = minibrot.nucleus;
  // The antenna is two sizes long, and may point any way.
  const Extended framing = 0.9 / minibrot.size;
  const Extended left_out =
      Extended::from_log2((1 - depth) * (framing / from.view.zoom.to_extended()).log2());
  if (depth > 0) scene.view.zoom = std::min(max_zoom(), Decimal::from_extended(framing / left_out, 3));
  scene.fractal.iterations =
      std::clamp<std::int64_t>(kPeriodsPerLimit * minibrot.period, 1000, kMaxIterations);
  return scene;
}

}  // namespace mandelscope
