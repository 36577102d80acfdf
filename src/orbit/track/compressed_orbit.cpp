#include "orbit/track/compressed_orbit.h"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <limits>
#include <utility>

namespace mandelscope {
namespace {

// An error in Z changes an offset by the same share of it. This is far below the 2^-24 of a BLA step, and
// lets a double's rounding grow two thousandfold between waypoints.
constexpr double kWaypointTolerance = 0x1p-42;
constexpr std::int64_t kNoDip = std::numeric_limits<std::int64_t>::max();

/// The same for compressing as for expanding, bit for bit.
class RoundedSteps {
 public:
  explicit RoundedSteps(const CompressedOrbit& orbit)
      : orbit_(orbit), is_quadratic_(orbit.rule.formula.is_quadratic()) {}

  [[nodiscard]] Complex after(std::int64_t index, Complex z) const {
    return is_quadratic_ ? times(z, z) + orbit_.c : next_point(orbit_.rule.step_at(index), z, orbit_.c);
  }

 private:
  const CompressedOrbit& orbit_;
  bool is_quadratic_;
};

}  // namespace

std::size_t CompressedOrbit::bytes() const {
  return joints.size() * sizeof(Joint) + legs.size() * sizeof(Summary) + waypoints.size() * sizeof(Waypoint) +
         exact_margins.size() * sizeof(ExactMargin) + rule.exact_levels.size() * sizeof(ExactLevels);
}

std::vector<ExtendedComplex> CompressedOrbit::points_of(std::size_t leg) const {
  const auto waypoints_from = [&](std::size_t number) {
    return waypoints.begin() + static_cast<std::ptrdiff_t>(number == 0 ? 0 : legs[number - 1].waypoints_end);
  };
  auto waypoint = waypoints_from(leg);
  const auto end = waypoints_from(leg + 1);
  const std::int64_t length = joints[leg + 1].index - joints[leg].index;

  const RoundedSteps steps(*this);
  std::vector<ExtendedComplex> points;
  points.reserve(length + 1);
  Complex z = points.emplace_back(joints[leg].z).to_complex();
  for (std::int64_t offset = 1; offset < length; ++offset) {
    if (waypoint != end && waypoint->offset == offset) {
      z = points.emplace_back(waypoint->mantissa, waypoint->exponent).to_complex();
      ++waypoint;
    } else {
      z = steps.after(joints[leg].index + offset - 1, z);
      points.emplace_back(z);
    }
  }
  points.push_back(joints[leg + 1].z);
  return points;
}

bool CompressedOrbit::is_consistent() const {
  const auto is_no_leg = [](const Joint& begin, const Joint& end) {
    return end.index <= begin.index || end.index - begin.index > kLongestLeg;
  };
  return !legs.empty() && joints.size() == legs.size() + 1 && joints.front().index == 0 &&
         std::ranges::adjacent_find(joints, is_no_leg) == joints.end() &&
         std::ranges::is_sorted(legs, {}, &Summary::waypoints_end) &&
         legs.back().waypoints_end <= waypoints.size();
}

OrbitCompressor::OrbitCompressor(Complex c, double escape_radius, OrbitRule rule)
    : orbit_{.c = c, .escape_radius = escape_radius, .rule = std::move(rule)}, dip_rank_(kNoDip) {}

OrbitSpan OrbitCompressor::pending() const {
  return {first_pending_, pending_, orbit_.exact_margins, orbit_.escape_radius};
}

void OrbitCompressor::add(std::span<const ExtendedComplex> points, std::span<const ExactMargin> exact_margins,
                          std::span<const ExactLevels> exact_levels) {
  constexpr std::int64_t kReach = CompressedOrbit::kDipReach;
  const std::int64_t first_new = first_pending_ + std::ssize(pending_);
  pending_.insert(pending_.end(), points.begin(), points.end());
  orbit_.exact_margins.insert(orbit_.exact_margins.end(), exact_margins.begin(), exact_margins.end());
  std::ranges::copy(exact_levels, std::back_inserter(orbit_.rule.exact_levels));
  const OrbitSpan span = pending();
  if (orbit_.joints.empty()) orbit_.joints.push_back(span.joint(0));

  for (std::int64_t index = std::max<std::int64_t>(1, first_new); index <= span.last(); ++index) {
    const std::int64_t rank = size_rank(span[index]);
    if (rank >= dip_rank_ && index < dip_ + kReach) continue;
    // Where each dip is deeper than the last, one of them must do.
    const bool is_overdue = dip_ - orbit_.joints.back().index > CompressedOrbit::kLongestLeg - 2 * kReach;
    if (rank >= dip_rank_ || is_overdue) end_leg_at(dip_);
    dip_ = index;
    dip_rank_ = rank;
  }
  const std::int64_t done =
      orbit_.joints.back().index - std::exchange(first_pending_, orbit_.joints.back().index);
  pending_.erase(pending_.begin(), pending_.begin() + done);
}

void OrbitCompressor::end_leg_at(std::int64_t index) {
  const OrbitSpan span = pending();
  const std::int64_t begin = orbit_.joints.back().index;
  assert(begin < index && index - begin <= CompressedOrbit::kLongestLeg);

  const RoundedSteps steps(orbit_);
  Complex z = span[begin].to_complex();
  for (std::int64_t at = begin + 1; at < index; ++at) {
    const Complex exact = span[at].to_complex();
    z = steps.after(at - 1, z);
    // A point whose square is below a double's range fails this too.
    if (squared_modulus(z - exact) < squared_modulus(exact) * (kWaypointTolerance * kWaypointTolerance))
      continue;
    // Only the exponent of zero exceeds 32 bits, and its mantissa suffices.
    orbit_.waypoints.push_back({span[at].mantissa, static_cast<std::int32_t>(span[at].exponent),
                                static_cast<std::int32_t>(at - begin)});
    z = exact;
  }
  orbit_.legs.push_back({polynomial_of(span, begin, index, orbit_.rule), orbit_.waypoints.size()});
  orbit_.joints.push_back(span.joint(index));
}

void OrbitCompressor::drop_after_joint(std::size_t joint) {
  orbit_.joints.resize(joint + 1);
  orbit_.legs.resize(joint);
  orbit_.waypoints.resize(orbit_.legs.back().waypoints_end);
}

CompressedOrbit OrbitCompressor::finish(bool ends_at_late_dip) && {
  const OrbitSpan span = pending();
  std::int64_t end = span.last();
  if (ends_at_late_dip) {
    const std::int64_t half = (end + 1) / 2;
    for (std::int64_t index = std::max(half, span.first); index < span.last(); ++index) {
      if (size_rank(span[index]) < size_rank(span[end])) end = index;
    }
    const auto late = std::ranges::lower_bound(orbit_.joints, half, {}, &Joint::index);
    const auto deepest = std::ranges::min_element(late, orbit_.joints.end(), {},
                                                  [](const Joint& joint) { return size_rank(joint.z); });
    if (deepest != orbit_.joints.end() && size_rank(deepest->z) <= size_rank(span[end])) {
      drop_after_joint(deepest - orbit_.joints.begin());
      return std::move(orbit_);
    }
  }
  end_leg_at(end);
  return std::move(orbit_);
}

}  // namespace mandelscope
