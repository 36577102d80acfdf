#include "cpu/cohort_scheduler.h"

#include <cassert>
#include <utility>

#include "cpu/kernels/move.h"

namespace mandelscope {
namespace {

// Cohorts merge if their units differ by no more than 2^100.
constexpr std::int64_t kWidestUnitGap = 100;

/// Removes each lane that `leaves` picks by its number. The cohort's range of norms remains a bound.
template <typename Pick>
void remove_if(Cohort& cohort, Pick leaves) {
  for (std::size_t i = cohort.lanes.size(); i-- > 0;) {
    if (leaves(i)) cohort.lanes.remove(i);
  }
}

/// The lanes outside a disc that holds zero, as a cohort of their own.
Cohort split_off(Cohort& cohort, const Disc& disc) {
  const double radius = std::sqrt(disc.squared_radius);
  const double off_centre = std::sqrt(squared_modulus(disc.centre));
  Cohort larger = cohort.sibling();
  if (cohort.norms.least >= (radius + off_centre) * (radius + off_centre)) {
    std::swap(cohort, larger);
  } else {
    larger.norms = {(radius - off_centre) * (radius - off_centre), cohort.norms.greatest};
    cohort.norms = move_large(cohort.lanes, disc, larger.lanes);
  }
  return larger;
}

TilePixel pixel_of(const Cohort& cohort, std::size_t lane) {
  return static_cast<TilePixel>(cohort.lanes.at(kPixel, lane));
}

/// The median of three lanes' offsets.
Extended typical_offset(const Cohort& cohort) {
  const auto norm = [&](std::size_t quarter) {
    return squared_modulus(cohort.lanes.complex_at(kZ, cohort.lanes.size() * quarter / 4));
  };
  const double median = std::clamp(norm(1), std::min(norm(2), norm(3)), std::max(norm(2), norm(3)));
  return {std::sqrt(median), cohort.position.unit};
}

}  // namespace

// The norms of offsets that share a unit may differ by this much: 2^200 for a square. A dip raises that ratio
// to the power, and the result must stay within a double's range.
double CohortScheduler::widest_norm_ratio(int power) { return power_of_two(-400 / power); }

// When one lane must go direct, all go whose offset is at least this share of the threshold. After a dip that
// has cost them 6 bits, and it keeps cohorts from falling apart lane by lane.
double CohortScheduler::release_share(int power) { return std::exp2(-6.0 / power); }

void CohortScheduler::add(Cohort cohort) {
  if (cohort.position.track == nullptr) return release(cohort);
  iterate(std::move(cohort));
}

void CohortScheduler::finish() {
  while (true) {
    std::vector<Cohort>& next = !underway_.empty() ? underway_ : !rebased_.empty() ? rebased_ : too_large_;
    if (next.empty()) return;
    Cohort cohort = std::move(next.back());
    next.pop_back();
    iterate(std::move(cohort));
  }
}

void CohortScheduler::iterate(Cohort cohort) {
  while (true) {
    job_.throw_if_stopped();
    if (cohort.norms.greatest > cohort.norm_of(stepper_.direct_threshold())) {
      release(split_off(cohort,
                        {.squared_radius = cohort.norm_of(stepper_.direct_threshold() * release_share_)}));
    }
    if (Stepper::may_have_escaped(cohort)) release_escaped(cohort);
    if (cohort.most_iterations + static_cast<double>(cohort.position.elapsed) >= picture_.rules.limit)
      picture_.rules.tail ? release_near_tails(cohort) : retire_at_limit(cohort);
    if (cohort.lanes.empty()) return;
    if (cohort.position.at_end()) return rebase(std::move(cohort));
    if (stepper_.may_need_rebase(cohort)) {
      rebase(split_off(cohort, Stepper::spared_from_rebasing(cohort)));
      if (cohort.lanes.empty()) return;
    }
    while (cohort.norms.least < cohort.norms.greatest * widest_norm_ratio_) {
      if (!defer_large(cohort, cohort.norms.greatest * std::sqrt(widest_norm_ratio_))) break;
    }
    // A lane may overshoot the limit, but not the start of its tail.
    const std::int64_t room =
        picture_.rules.tail ? -static_cast<std::int64_t>(cohort.most_iterations) - cohort.position.elapsed
                            : kAnyLength;
    stepper_.advance(cohort, choose_bla_step(cohort, room), room);
  }
}

void CohortScheduler::release(const Cohort& cohort) {
  const TrackPosition& position = cohort.position;
  const Release release{.reference = position.track == nullptr ? Complex() : position.z.to_complex(),
                        .unit = power_of_two(position.unit),
                        .elapsed = static_cast<double>(position.elapsed)};
  append_as_direct(cohort.lanes, release, picture_, direct_[position.phase()]);
}

void CohortScheduler::release_escaped(Cohort& cohort) {
  const ExtendedComplex z = cohort.position.z;
  const Extended margin = cohort.position.escape_margin();
  Cohort escaped = cohort.sibling();
  remove_if(cohort, [&](std::size_t lane) {
    const ExtendedComplex offset(cohort.lanes.complex_at(kZ, lane), cohort.position.unit);
    if ((z.conjugate() * offset).real() * 2.0 + squared_modulus(offset) <= margin) return false;
    escaped.lanes.append(cohort.lanes, lane, 1);
    return true;
  });
  // The direct kernel writes their results, and tests them again in doubles. Pushing them outwards by a few
  // roundings keeps it from finding them inside the circle.
  const Lanes& direct = direct_[cohort.position.phase()];
  const std::size_t first = direct.size();
  release(escaped);
  for (std::size_t lane = first; lane < direct.size(); ++lane) {
    direct.set(kZ, lane, direct.complex_at(kZ, lane) * (1 + 0x1p-48));
  }
}

// However small its offset, a lane's rounded z will do for the few iterations that it has left.
void CohortScheduler::release_near_tails(Cohort& cohort) {
  // Lanes that are nearly there go too, so that the others can take several iterations in one run.
  constexpr double kNearly = 4;
  const double arrived = -static_cast<double>(cohort.position.elapsed) - kNearly;
  Cohort near = cohort.sibling();
  cohort.most_iterations = std::numeric_limits<double>::lowest();
  remove_if(cohort, [&](std::size_t lane) {
    const double iterations = cohort.lanes.at(kIterations, lane);
    if (iterations >= arrived) {
      near.lanes.append(cohort.lanes, lane, 1);
    } else {
      cohort.most_iterations = std::max(cohort.most_iterations, iterations);
    }
    return iterations >= arrived;
  });
  release(near);
}

void CohortScheduler::retire_at_limit(Cohort& cohort) {
  const double iterations_at_limit = picture_.rules.limit - static_cast<double>(cohort.position.elapsed);
  cohort.most_iterations = 0;
  remove_if(cohort, [&](std::size_t lane) {
    const double iterations = cohort.lanes.at(kIterations, lane);
    if (iterations >= iterations_at_limit) {
      tile_.count(pixel_of(cohort, lane)) = picture_.rules.count_at_limit;
    } else {
      cohort.most_iterations = std::max(cohort.most_iterations, iterations);
    }
    return iterations >= iterations_at_limit;
  });
}

// Brent's cycle detection, at the reference's end, which an interior pixel passes once in each period.
void CohortScheduler::retire_cycling(Cohort& cohort) {
  // A return to within 2^-32 of |z|: far below a pixel, and well above the rounding of doubles.
  constexpr double kSquaredTolerance = 0x1p-64;
  checkpoints_.resize(kTilePixels);
  remove_if(cohort, [&](std::size_t lane) {
    Checkpoint& checkpoint = checkpoints_[pixel_of(cohort, lane)];
    const Complex z = cohort.lanes.complex_at(kZ, lane);
    const double gap = squared_modulus(z - checkpoint.z.in_units(cohort.position.unit));
    if (checkpoint.iteration > 0 && gap <= kSquaredTolerance * squared_modulus(z)) {
      tile_.count(pixel_of(cohort, lane)) = kBounded;
      return true;
    }
    const double iteration = cohort.lanes.at(kIterations, lane);
    if (iteration >= 1.5 * checkpoint.iteration) checkpoint = {{z, cohort.position.unit}, iteration};
    return false;
  });
}

void CohortScheduler::rebase(Cohort cohort) {
  // The test goes lane by lane, so it waits until most pixels that will escape have done so.
  constexpr double kPeriodsBeforeCycles = 24;
  if (cohort.lanes.empty()) return;
  const bool look_for_cycles =
      picture_.shortcuts && cohort.position.at_end() &&
      cohort.most_iterations > kPeriodsBeforeCycles * static_cast<double>(cohort.position.index);
  stepper_.rebase(cohort);
  if (look_for_cycles) retire_cycling(cohort);
  merge_into(rebased_, std::move(cohort));
}

/// The BLA step to take. If a typical lane could take a far longer one than the largest, the large lanes are
/// split off first.
const BlaStep* CohortScheduler::choose_bla_step(Cohort& cohort, std::int64_t room) {
  const BlaStep* step = stepper_.longest_bla_step(cohort.position, cohort.largest_offset(), room);
  // A split must repay the emptier vectors. At index 0 that is easier, because the pieces merge with others.
  // Having no BLA step counts as one of length 8, which a run of single iterations does as quickly.
  const std::int64_t worthwhile =
      (cohort.position.index == 0 ? 4 : 16) * (step == nullptr ? 8 : step->length);
  if (cohort.position.longest_step() < worthwhile) return step;
  const BlaStep* typical = stepper_.longest_bla_step(cohort.position, typical_offset(cohort), room);
  if (typical == nullptr || typical->length < worthwhile) return step;
  // The 0.1 covers the rounding up of log2 in longest_bla_step.
  defer_large(cohort, cohort.norm_of(Extended::from_log2(typical->log2_radius - 0.1)));
  return stepper_.longest_bla_step(cohort.position, cohort.largest_offset(), room);
}

/// Makes the lanes with at least this norm wait as a cohort of their own. If that would be all of them, it
/// does nothing and returns false.
bool CohortScheduler::defer_large(Cohort& cohort, double least_norm) {
  Cohort larger = split_off(cohort, {.squared_radius = least_norm});
  if (cohort.lanes.empty()) {
    cohort = std::move(larger);
    return false;
  }
  if (cohort.position.index == 0 && cohort.position.elapsed == 0) {
    merge_into(too_large_, std::move(larger));
  } else {
    underway_.push_back(std::move(larger));
  }
  return true;
}

/// Adds the cohort to a waiting one of a similar unit, or else makes it wait by itself.
void CohortScheduler::merge_into(std::vector<Cohort>& waiting, Cohort cohort) {
  assert(cohort.position.index == 0 && cohort.position.elapsed == 0);
  if (cohort.lanes.empty()) return;
  const auto similar = std::ranges::find_if(waiting, [&](const Cohort& other) {
    return other.position.track == cohort.position.track &&
           std::abs(other.position.unit - cohort.position.unit) <= kWidestUnitGap;
  });
  if (similar == waiting.end()) return waiting.push_back(std::move(cohort));

  if (similar->lanes.size() < cohort.lanes.size()) std::swap(*similar, cohort);
  Stepper::rescale(cohort, similar->position.unit);
  similar->lanes.append(cohort.lanes, 0, cohort.lanes.size());
  similar->norms = {std::min(similar->norms.least, cohort.norms.least),
                    std::max(similar->norms.greatest, cohort.norms.greatest)};
  similar->most_iterations = std::max(similar->most_iterations, cohort.most_iterations);
}

}  // namespace mandelscope
