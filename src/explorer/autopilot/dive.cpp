#include "explorer/autopilot/dive.h"

#include <map>

#include "core/limits.h"
#include "core/stretch_blend.h"
#include "explorer/whole_set.h"
#include "orbit/landing.h"
#include "orbit/not_found.h"
#include "orbit/stretch_fit.h"
#include "render/auto_limit.h"
#include "render/backend.h"

namespace mandelscope {
namespace {

constexpr double kProbeSamples = 96 * 54;
constexpr std::size_t kWaypointsKept = 64;
constexpr int kTurnsWeighed = 40;
constexpr std::size_t kTurnsKept = 4;
// Chance adds up to this share to a turn's appeal, so that no two dives are alike.
constexpr double kWhim = 0.2;
constexpr double kWhimOnTheCoast = 1;
// A waypoint has at least this share of the standard, which falls by the second share with each doubling.
constexpr double kLeastShareOfStandard = 0.8;
constexpr double kStandardKept = 0.98;
constexpr double kDeadEndFading = 0.2;
constexpr int kMostFruitlessTurns = 2000;
// In iterations a pixel, unless the dive starts at a dearer place.
constexpr double kMostEffort = 1500;
// Left alone, a dive circles into one spiral for ever. Centres of symmetry break that: the way to one doubles
// all patterns that came before.
constexpr double kChanceOfSymmetry = 0.6;
constexpr double kSymmetryReach = 0.12;  // Of the view's height.
constexpr double kMostStraightDoublings = 60;
// Up to this many doublings the dive goes all the way to a minibrot. Deeper ones multiply the counts too
// much.
constexpr double kMinibrotsUntil = 16;
// Spirals grow close to the black, and what a dive passes there adorns all that lies below. So it keeps to
// the coast for a while wherever it meets one, with this much of the picture inside.
constexpr double kCoastBlack = 0.5;
constexpr double kVisibleBlack = 0.02;
// A coast is bare if any black shows, with less boundary than this.
constexpr double kLeastBlack = 1e-4;
constexpr double kBareBoundary = 0.15;
// The gallery's places have about this much lace.
constexpr double kLeastLace = 0.18;
constexpr double kMostLace = 0.38;
// The shaders resolve no stronger stretch.
constexpr double kMostFittedStretch = 30;

Size probe_size(Size picture) {
  const double shape = std::clamp(1.0 * picture.width / picture.height, 0.25, 4.0);
  const auto rows = static_cast<int>(std::sqrt(kProbeSamples / shape));
  return {static_cast<int>(rows * shape), rows};
}

double doublings_of(const View& view) { return view.zoom.to_extended().log2(); }

/// Folds squeeze deep places into stripes, which a stretch that follows them step by step undoes.
View with_stretch_followed(const View& view, Fractal fractal, std::int64_t limit, Size size, const Job& job) {
  constexpr double kShallowDoublings = 5;
  // In doublings of the stretch.
  constexpr double kGapLeft = 0.22;
  constexpr double kLongestStep = 0.36;
  if (fractal.is_julia() || fractal.formula.is_holomorphic() || doublings_of(view) < kShallowDoublings)
    return view;
  fractal.iterations = limit;
  const View fitted = with_fitting_stretch({.view = view, .fractal = fractal}, size, job);
  const double gap = stretch_gap(view, fitted);
  if (gap < kGapLeft) return view;
  const View followed = with_stretch_towards(view, fitted, std::min(gap / 2, kLongestStep) / gap);
  return followed.stretch > std::max(kMostFittedStretch, view.stretch) ? view : followed;
}

}  // namespace

Dive::Dive(View from, Fractal fractal, Size picture, std::uint64_t seed)
    : start_(std::move(from)),
      fractal_(std::move(fractal)),
      size_(probe_size(picture)),
      random_(seed),
      engine_(make_engine({.backend = Backend::kCpu})) {
  fractal_.iterations.reset();
  wanted_lace_ = std::lerp(kLeastLace, kMostLace, chance());
}

View Dive::next(const Job& job) {
  if (waypoints_.empty()) set_out(start_, job);
  for (;;) {
    if (++turns_since_deepest_ > kMostFruitlessTurns)
      throw NotFound("no way deeper keeps any detail: start from another place");
    leave_endless_coast(job);
    std::vector<Turn>& turns = waypoints_.back().turns;
    if (turns.empty()) {
      back_out(job);
      continue;
    }
    const Turn turn = turns.back();
    turns.pop_back();
    if (try_turn(turn, job)) return waypoints_.back().view;
  }
}

void Dive::set_out(View view, const Job& job) {
  for (double doublings_out = 1;; doublings_out *= 1.5) {
    const bool is_whole_set = doublings_of(view) < -1;
    if (is_whole_set) {
      const View whole = whole_set_view(fractal_, size_, {});
      view = {.centre = whole.centre, .zoom = whole.zoom, .rotate = view.rotate, .mirror = view.mirror};
    }
    const Field field =
        probe(view, survey({.view = view, .fractal = fractal_}, size_, *engine_, job).limit, job);
    const Appraisal appraisal = appraise(field, field.area);
    if (appraisal.has_detail() || (is_whole_set && appraisal.boundary > 0)) {
      most_effort_ = std::max(kMostEffort, 1.5 * appraisal.effort);
      return add_waypoint(view, field, appraisal, 0);
    }
    if (is_whole_set) throw NotFound("this set has no boundary to dive along");
    view = zoomed(view, size_, size_.middle(), Extended::from_log2(-doublings_out));
  }
}

void Dive::back_out(const Job& job) {
  ++dead_ends_;
  const View outermost = waypoints_.front().view;
  for (int i = 0; i <= dead_ends_ / 2 && !waypoints_.empty(); ++i) waypoints_.pop_back();
  if (waypoints_.empty()) set_out(zoomed(outermost, size_, size_.middle(), 0.25), job);
}

/// Folds make smooth coasts that look the same at every depth. A Julia set may have nothing else to offer.
void Dive::leave_endless_coast(const Job& job) {
  if (fractal_.is_julia() || waypoints_.back().bareness <= most_bareness_) return;
  while (waypoints_.size() > 1 && waypoints_.back().bareness > 0) waypoints_.pop_back();
  // From close by, the same coast would look best again.
  const View wider =
      zoomed(waypoints_.back().view, size_, size_.middle(), Extended::from_log2(-most_bareness_));
  waypoints_.clear();
  seeks_coasts_ = false;
  set_out(wider, job);
  // So that it goes on in the end, if all coasts are bare.
  most_bareness_ += most_bareness_ / 2;
}

bool Dive::try_turn(Turn turn, const Job& job) {
  const Waypoint& from = waypoints_.back();
  View view = view_after(from, turn, job);
  const Field field = probe(view, from.limit, job);
  const Appraisal appraisal = appraise(field, field.area);
  const double least_appeal =
      from.standard * std::pow(kLeastShareOfStandard, (turn.straight_on > 0 ? 4 : 1) + dead_ends_ / 2.0);
  if (!appraisal.has_detail() || appraisal.effort > most_effort_ ||
      appraisal.appeal(taste_for(from.coasting)) < least_appeal)
    return false;
  dead_ends_ = std::max(0.0, dead_ends_ - kDeadEndFading);
  if (view.zoom > deepest_) {
    deepest_ = view.zoom;
    turns_since_deepest_ = 0;
  }
  add_waypoint(std::move(view), field, appraisal, turn.straight_on);
  return true;
}

View Dive::view_after(const Waypoint& from, Turn& turn, const Job& job) {
  View view = from.view;
  if (view.zoom >= max_zoom()) throw NotFound("no view is deeper than this");
  view.centre = point_at(view, size_, turn.position);
  if (turn.straight_on == 0 && from.coasting == 0 && !from.shows_black && chance() < kChanceOfSymmetry) {
    const Extended reach = Projection(view, size_).pixel_size() * (kSymmetryReach * size_.height);
    if (auto centre = centre_of_symmetry(fractal_, view.centre, reach, from.limit, places_for(view), job)) {
      view.centre = *std::move(centre);
      // A minibrot lies at about twice the depth from which its nucleus is first seen.
      const double doublings = std::max(0.0, doublings_of(view));
      const double way = doublings < kMinibrotsUntil
                             ? 2 * doublings
                             : std::min(0.7 * doublings, kMostStraightDoublings) * std::pow(chance(), 2);
      turn.straight_on = 3 + static_cast<int>(way);
    }
  }
  return with_stretch_followed(zoomed(view, size_, size_.middle(), 2), fractal_, from.limit, size_, job);
}

void Dive::add_waypoint(View view, const Field& field, const Appraisal& appraisal, int straight_on) {
  constexpr std::int64_t kLeastHeadroom = 1000;
  const double inherited = waypoints_.empty() ? 0 : kStandardKept * waypoints_.back().standard;
  const std::int64_t headroom = kLeastHeadroom + 2 * (appraisal.high_count - appraisal.least_count);
  const int coasting = coasting_after(appraisal, straight_on);
  wanted_lace_ = std::clamp(wanted_lace_ + 0.06 * (chance() - 0.5), kLeastLace, kMostLace);
  const Taste taste = taste_for(coasting);
  const bool is_bare = appraisal.black > kLeastBlack && appraisal.boundary < kBareBoundary;
  Waypoint waypoint{
      .view = std::move(view),
      .shows_black = appraisal.black > kVisibleBlack,
      .bareness = std::max(0, (waypoints_.empty() ? 0 : waypoints_.back().bareness) + (is_bare ? 1 : -1)),
      .coasting = coasting,
      .standard = std::max(appraisal.appeal(taste), inherited),
      .limit = std::min(kMaxIterations, appraisal.high_count + headroom),
      .turns = best_turns(field, taste)};
  if (straight_on > 1 && coasting == 0) waypoint.turns.push_back({size_.middle(), straight_on - 1});
  waypoints_.push_back(std::move(waypoint));
  if (waypoints_.size() > kWaypointsKept) waypoints_.pop_front();
}

Taste Dive::taste_for(int coasting) const {
  const double black = coasting > 0 ? kCoastBlack : 0;
  // Without folds, what counts as noise is the eye of a spiral. With them it is chaos, and lace is close to
  // that.
  if (fractal_.formula.is_holomorphic()) return {.black = black, .lace = wanted_lace_, .most_noise = 0.4};
  return {.black = black, .lace = 0.6 * wanted_lace_, .most_noise = 0.1};
}

int Dive::coasting_after(const Appraisal& appraisal, int straight_on) {
  if (!waypoints_.empty() && waypoints_.back().coasting > 0) return waypoints_.back().coasting - 1;
  const bool meets_coast = (waypoints_.empty() || straight_on > 0) && appraisal.black > kVisibleBlack;
  return meets_coast && seeks_coasts_ ? 4 + static_cast<int>(4 * chance()) : 0;
}

std::vector<Dive::Turn> Dive::best_turns(const Field& field, Taste taste) {
  std::vector<Vec2> boundary;
  for (int y = 0; y < size_.height; ++y) {
    for (int x = 0; x < size_.width; ++x) {
      if (is_on_boundary(field, field.index(x, y))) boundary.push_back({x + 0.5, y + 0.5});
    }
  }
  // What the next two doublings would show, and less for a turn whose view would leave this one.
  const auto promise = [&](Vec2 at) {
    const auto appeal_at = [&](int magnification) {
      const Size part{size_.width / magnification, size_.height / magnification};
      const Vec2 corner = at - part.middle();
      return appraise(field,
                      {static_cast<int>(corner.x), static_cast<int>(corner.y), part.width, part.height})
          .appeal(taste);
    };
    const double aside = std::max(std::abs(at.x / size_.width - 0.5), std::abs(at.y / size_.height - 0.5));
    return (appeal_at(2) + appeal_at(4)) * (1 - 3 * std::max(0.0, aside - 0.25));
  };
  std::multimap<double, Vec2, std::greater<>> ranked;
  for (int i = 0; i < kTurnsWeighed && !boundary.empty(); ++i) {
    const Vec2 at = boundary[random_() % boundary.size()];
    ranked.emplace(promise(at) * (1 + (taste.black > 0 ? kWhimOnTheCoast : kWhim) * chance()), at);
  }

  // Turns close to each other would fail for the same reason.
  std::vector<Turn> turns;
  for (const auto& each : ranked) {
    const auto is_close = [&](const Turn& turn) {
      const Vec2 apart = turn.position - each.second;
      return std::hypot(apart.x, apart.y) < size_.height / 8.0;
    };
    if (turns.size() < kTurnsKept && std::ranges::none_of(turns, is_close))
      turns.insert(turns.begin(), {each.second});
  }
  return turns;
}

Field Dive::probe(const View& view, std::int64_t limit, const Job& job) const {
  Field field(Rect::of(size_), kWithDistances);
  engine_->render({.view = view, .fractal = fractal_, .limit = limit, .size = size_}, field, job);
  return field;
}

}  // namespace mandelscope
