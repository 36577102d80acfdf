#include "orbit/misiurewicz.h"

#include <array>
#include <map>
#include <set>

#include "orbit/landing.h"
#include "orbit/point_orbit.h"

namespace mandelscope {
namespace {

constexpr std::int64_t kFurtherDecades = 30;
// Of one orbit, whose trail takes about 130 bytes a step. Comparisons of two z count as steps too: near a
// cusp they outnumber the steps by far.
constexpr std::int64_t kMostStepsFromOneCell = 2'000'000;
constexpr std::int64_t kComparisonsPerStep = 16;
// The centre's orbit speaks for the whole view only while that maps evenly. So finer grids follow, for as
// long as they are cheap or nothing has been found.
constexpr std::array kCellsASide{1, 3, 9, 27};
constexpr std::int64_t kCheapSteps = 300'000;
constexpr std::int64_t kHopelessSteps = 4'000'000;
constexpr int kMostTriesFromOneCell = 6;
// A first-order guess is rough, so it is tried even if it falls this far out, in half-sides of the cell.
constexpr double kCellExtent = 1.5;
// Doubles can compare two z once the cell's image is this share of them.
constexpr double kResolvedShare = 0x1p-40;

/// The points that an orbit has passed, rounded, and ordered so that near ones are found quickly.
class Trail {
 public:
  void add(const PointOrbit& orbit) {
    by_real_part_.emplace(orbit.z().to_complex().real(), std::ssize(points_));
    points_.push_back({orbit.z(), orbit.derivative().map()});
  }

  /// For each earlier z within about `reach` of the orbit's: how many steps ago that was, and the shift of
  /// the orbit's point that makes the two equal, to first order.
  [[nodiscard]] std::map<std::int64_t, ExtendedComplex> shifts_to_land(const PointOrbit& orbit,
                                                                       Extended reach) {
    std::map<std::int64_t, ExtendedComplex> shifts;
    const LinearMap derivative = orbit.derivative().map();
    const double real = orbit.z().to_complex().real();
    const auto end = by_real_part_.upper_bound(real + reach.to_double());
    for (auto each = by_real_part_.lower_bound(real - reach.to_double()); each != end; ++each) {
      ++comparisons_;
      const Passed& earlier = points_[each->second];
      const ExtendedComplex gap = earlier.z - orbit.z();
      if (modulus(gap) > reach) continue;
      const LinearMap slope = derivative - earlier.derivative;
      if (slope.least_gain() > 0.0) shifts.emplace(orbit.steps() - each->second, slope.solve(gap));
    }
    return shifts;
  }

  /// In steps.
  [[nodiscard]] std::int64_t cost() const { return std::ssize(points_) + comparisons_ / kComparisonsPerStep; }

 private:
  struct Passed {
    ExtendedComplex z;
    LinearMap derivative;
  };

  std::vector<Passed> points_;
  std::multimap<double, std::int64_t> by_real_part_;
  std::int64_t comparisons_ = 0;
};

/// An orbit that has landed stays on its cycle. So a landing can be noticed much later than it happens, when
/// the view's image has grown enough for doubles to show it, and no exact z needs to be kept.
class MisiurewiczSearch {
 public:
  MisiurewiczSearch(const Scene& scene, Size size, const Job& job)
      : fractal_(scene.fractal), view_(scene.view), size_(size), projection_(view_, size), job_(job) {}

  PreperiodicPoint run() {
    for (const int side : kCellsASide) {
      for (const Vec2 middle : cell_middles(size_, side)) {
        if (spent_steps_ > (best_ ? kCheapSteps : kHopelessSteps)) break;
        Trail trail;
        look_from(middle, 1.0 / side, trail);
        spent_steps_ += trail.cost();
      }
    }
    if (!best_)
      throw NotFound("no preperiodic point was found in this view: move towards a spiral or a branch");
    return *best_;
  }

 private:
  /// `extent` is the cell's share of the view's sides.
  void look_from(Vec2 middle, double extent, Trail& trail) {
    const Point point = point_at(view_, size_, middle);
    const Extended radius = projection_.radius() * (extent * kCellExtent);
    PointOrbit orbit(fractal_, point, places_for(view_));
    std::set<std::int64_t> tried;
    while (trail.cost() < kMostStepsFromOneCell && std::ssize(tried) < kMostTriesFromOneCell) {
      trail.add(orbit);
      orbit.step();
      job_.throw_if_stopped();
      if (orbit.steps() % 256 == 0) job_.report("period", orbit.progress(radius));
      if (orbit.has_escaped() || orbit.is_attracted(radius)) return;
      const Extended image = radius * orbit.derivative().map().norm();
      if (image < modulus(orbit.z()) * kResolvedShare) continue;
      for (const auto& [period, shift] : trail.shifts_to_land(orbit, image * 2.0)) {
        const Vec2 guess = projection_.position_of(projection_.offset_at(middle) + shift);
        if (!stays_within(guess - middle, size_, extent * kCellExtent) || !may_improve(period, guess, extent))
          continue;
        if (std::ssize(tried) < kMostTriesFromOneCell && tried.insert(period).second)
          try_landing({orbit.steps(), orbit.steps() - period}, period, point_at(view_, size_, guess), radius);
      }
      const bool covers_every_orbit = image > 16.0;
      if (covers_every_orbit || (best_ && orbit.steps() >= best_->steps())) return;
    }
  }

  [[nodiscard]] bool may_improve(std::int64_t period, Vec2 guess, double extent) const {
    if (period % fractal_.formula.length() != 0) return false;
    if (!best_) return true;
    const bool is_best_again =
        period % best_->period == 0 && stays_within(guess - best_position_, size_, 0.05 * extent);
    return period <= best_->steps() && !is_best_again;
  }

  void try_landing(Landing landing, std::int64_t period, const Point& guess, Extended reach) {
    constexpr int kUsualOrbits = 8;
    spent_steps_ += kUsualOrbits * landing.step;
    const std::int64_t places = places_for(view_) + kFurtherDecades;
    const std::optional<Point> point = solve_landing(fractal_, landing, guess, reach, places, job_);
    if (!point) return;
    const Vec2 position = position_of(view_, size_, *point);
    if (!stays_within(position - size_.middle(), size_, 1)) return;
    std::optional<PreperiodicPoint> found =
        reduced({*point, landing.step - period, period}, fractal_, places, job_);
    // Of equally simple points, the user means the one in the middle.
    const auto rank = [&](const PreperiodicPoint& each, Vec2 at) {
      return std::pair(each.steps(), std::hypot(at.x - size_.middle().x, at.y - size_.middle().y));
    };
    if (!found || (best_ && rank(*found, position) >= rank(*best_, best_position_))) return;
    best_ = std::move(found);
    best_position_ = position;
  }

  const Fractal& fractal_;
  const View& view_;
  Size size_;
  Projection projection_;
  const Job& job_;
  std::int64_t spent_steps_ = 0;
  std::optional<PreperiodicPoint> best_;
  Vec2 best_position_;
};

}  // namespace

PreperiodicPoint find_misiurewicz(const Scene& scene, Size size, const Job& job) {
  return MisiurewiczSearch(scene, size, job).run();
}

}  // namespace mandelscope
