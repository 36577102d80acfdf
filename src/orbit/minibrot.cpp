#include "orbit/minibrot.h"

#include <fmt/format.h>

#include "core/limits.h"
#include "numeric/big_float.h"
#include "orbit/derivative.h"
#include "orbit/fixed/fixed_orbit.h"
#include "orbit/nucleus.h"
#include "orbit/stretch_fit.h"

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
// The filaments of a bulb hold minibrots of less than twice its period, if they are in view at all.
constexpr std::int64_t kPeriodsPastBulb = 16;
// A first-order guess is rough, so it is tried even if it falls this far out, in half-sides of the view.
constexpr double kGuessExtent = 1.5;
// A minibrot repeats the whole set with one period for each iteration, and this many give that a sharp edge.
constexpr std::int64_t kPeriodsPerLimit = 400;

/// The orbit of one point of the view, which guesses where nuclei lie.
class Lookout {
 public:
  Lookout(const Formula& formula, const View& view, Size size, Vec2 position)
      : phases_(formula.length()),
        power_(formula.highest_power()),
        position_(position),
        c_(point_at(view, size, position)),
        radius_exponent_(Projection(view, size).radius().exponent),
        bits_(bits_for_digits(places_for(view)) + kSpareBits),
        orbit_({}, c_, bits_ + kSpareBits, formula) {}

  void step() {
    if (period_++ > 0) orbit_.differentiate(contraction_, 0);
    orbit_.differentiate(derivative_, 1);
    // The further the view's image has spread, the fewer bits the orbit needs.
    orbit_.step(std::clamp(bits_ - derivative_.exponent(), kSpareBits, bits_ + kSpareBits));
  }

  /// Where, to first order, an orbit returns to zero at this step, with the formula's cycle complete.
  [[nodiscard]] std::optional<Vec2> guess(const Projection& projection) const {
    // Most steps point far outside the view, which their exponents show.
    const std::int64_t distance = orbit_.z().exponent - derivative_.exponent();
    if (distance > radius_exponent_ + 8 || period_ % phases_ != 0 || derivative_.map().least_gain() == 0.0)
      return {};
    return projection.position_of(projection.offset_at(position_) - derivative_.map().solve(orbit_.z()));
  }
  /// From |z| = 16 on, it is for good.
  [[nodiscard]] bool has_escaped() const { return orbit_.z().exponent > 3; }
  /// Only an attracting cycle contracts this far below a power of the view's radius.
  [[nodiscard]] bool is_attracted() const {
    return contraction_.exponent() < power_ * std::min<std::int64_t>(-1, radius_exponent_) - 64;
  }
  /// How far the view's image has grown towards a size of 1.
  [[nodiscard]] double progress() const {
    const auto doublings = static_cast<double>(std::max<std::int64_t>(1, -radius_exponent_));
    return std::clamp(static_cast<double>(derivative_.exponent()) / doublings, 0.0, 1.0);
  }
  [[nodiscard]] Vec2 position() const { return position_; }
  [[nodiscard]] const Point& c() const { return c_; }

  int guesses = 0;

 private:
  static constexpr std::int64_t kSpareBits = 64;

  std::int64_t phases_;
  std::int64_t power_;
  Vec2 position_;
  Point c_;
  std::int64_t radius_exponent_;  ///< Of the view.
  std::int64_t bits_;
  FixedOrbit orbit_;
  std::int64_t period_ = 0;
  Derivative derivative_{0};
  Derivative contraction_{1};
};

class MinibrotSearch {
 public:
  MinibrotSearch(const Scene& scene, Size size, const Job& job)
      : formula_(scene.fractal.formula),
        view_(scene.view),
        size_(size),
        projection_(view_, size),
        job_(job),
        highest_period_(std::max(kLeastHighestPeriod, scene.fractal.iterations.value_or(0))) {}

  Minibrot run() {
    // The centre's orbit finds the periods of the whole view, unless it escapes before it gets to them.
    if (look_from(size_.middle()) && !best_) {
      for (const Vec2 position : grid({kGridSide, kGridSide})) {
        if (!bulb_) look_from(position);
      }
    }
    if (bulb_ || (!best_ && diverged_period_ > 0)) look_closely(bulb_ ? bulb_->period : diverged_period_);
    if (best_) return *best_;
    if (bulb_) {
      throw NoMinibrot(
          fmt::format("this view holds {} but no minibrot that can be found: move towards the filaments",
                      bulb_->is_bulb            ? fmt::format("a bulb of period {}", bulb_->period)
                      : formula_.is_quadratic() ? "the main cardioid"
                                                : "the set's main body"));
    }
    if (diverged_period_ == 0)
      throw NoMinibrot("no minibrot's nucleus lies in this view: move towards the boundary");
    throw NoMinibrot(fmt::format(
        "Newton's method did not converge for period {}: zoom in further and try again", diverged_period_));
  }

 private:
  /// Whether a displacement stays within this share of the view's sides.
  [[nodiscard]] bool within(Vec2 offset, double extent) const {
    return std::abs(offset.x) <= extent * size_.width / 2 && std::abs(offset.y) <= extent * size_.height / 2;
  }
  [[nodiscard]] bool in_view(const Point& point) const {
    return within(position_of(view_, size_, point) - size_.middle(), 1);
  }

  [[nodiscard]] std::vector<Vec2> grid(Size cells) const {
    std::vector<Vec2> middles;
    for (int row = 0; row < cells.height; ++row) {
      for (int column = 0; column < cells.width; ++column) {
        middles.push_back(
            {(column + 0.5) * size_.width / cells.width, (row + 0.5) * size_.height / cells.height});
      }
    }
    return middles;
  }

  /// Tries each period at which, to first order, some c in the view has an orbit that returns to zero.
  /// Returns whether another point of the view might fare better.
  bool look_from(Vec2 position) {
    Lookout lookout(formula_, view_, size_, position);
    for (std::int64_t period = 1; period <= highest_period_; ++period) {
      lookout.step();
      if (lookout.has_escaped() || lookout.guesses == kMostGuessesFromOnePoint) return true;
      if (const auto guess = lookout.guess(projection_);
          guess && within(*guess - size_.middle(), kGuessExtent)) {
        ++lookout.guesses;
        if (try_period(lookout.c(), period) || bulb_) return false;
      }
      if (lookout.is_attracted()) return lookout.guesses > 0;
      if (period % 256 == 0) {
        job_.throw_if_stopped();
        job_.report("period", lookout.progress());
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
    for (const Vec2 position : grid({side, side})) lookouts.emplace_back(formula_, view_, size_, position);
    highest_period_ = std::min(highest_period_, kPeriodsPastBulb * std::max<std::int64_t>(first_period, 64));
    for (std::int64_t period = 1; period <= highest_period_ && !lookouts.empty(); ++period) {
      job_.throw_if_stopped();
      for (Lookout& lookout : lookouts) {
        lookout.step();
        const std::optional<Vec2> guess = lookout.guess(projection_);
        if (lookout.has_escaped() || !guess || !within(*guess - lookout.position(), 2.0 / side)) continue;
        ++lookout.guesses;
        if (try_period(lookout.c(), period)) return;
      }
      std::erase_if(lookouts, [&](const Lookout& lookout) {
        return lookout.has_escaped() || lookout.guesses == kMostGuessesFromOneCell || lookout.is_attracted();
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
    if (!found) return false;
    const bool is_in_view = in_view(found->nucleus);
    if (found->is_bulb || found->period == formula_.length()) {
      if (!bulb_ && is_in_view) bulb_ = std::move(found);
      return false;
    }
    if (!is_in_view) return false;
    highest_period_ = found->period - 1;
    best_ = std::move(found);
    return true;
  }

  const Formula& formula_;
  const View& view_;
  Size size_;
  Projection projection_;
  const Job& job_;
  std::int64_t highest_period_;
  std::int64_t diverged_period_ = 0;
  std::optional<Minibrot> best_;
  std::optional<Minibrot> bulb_;  ///< The first that was found in the view; or the main cardioid.
};

}  // namespace

Minibrot find_minibrot(const Scene& scene, Size size, const Job& job) {
  if (scene.fractal.is_julia()) throw InputError("a Julia set has no minibrots: search the Mandelbrot set");
  if (!scene.fractal.starts_at_zero())
    throw InputError("small copies are those of the orbit of zero: set the start to 0");
  return MinibrotSearch(scene, size, job).run();
}

Scene scene_of(const Minibrot& minibrot, const Scene& from) {
  Scene scene = from;
  scene.view = with_stretch_undoing(minibrot.derivative, scene.view);
  scene.view.centre = minibrot.nucleus;
  // The antenna is two sizes long, and may point any way.
  scene.view.zoom = std::min(max_zoom(), Decimal::from_extended(0.9 / minibrot.size, 3));
  scene.fractal.iterations =
      std::clamp<std::int64_t>(kPeriodsPerLimit * minibrot.period, 1000, kMaxIterations);
  return scene;
}

}  // namespace mandelscope
