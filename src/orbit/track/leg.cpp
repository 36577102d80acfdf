#include "orbit/track/leg.h"

#include <algorithm>
#include <limits>

namespace mandelscope {
namespace {

// The lengths of the tree's leaves. Shorter ones would save nothing over single iterations; longer ones
// would leave pixels too far from the next step that they can take.
constexpr std::int64_t kShortestLeaf = 5;
constexpr std::int64_t kLongestLeaf = 16;
static_assert(CompressedOrbit::kLongestLeg / kShortestLeaf + 1 < std::numeric_limits<std::uint8_t>::max());

/// Where leaves meet: at the local minima of |Z|, and more wherever those lie too far apart.
std::vector<Joint> choose_joints(const OrbitSpan& orbit) {
  std::vector<Joint> joints;
  joints.reserve(orbit.points.size() / kShortestLeaf + 2);
  joints.push_back(orbit.joint(orbit.first));
  std::int64_t candidate = orbit.first + 1;
  std::int64_t candidate_rank = size_rank(orbit[candidate]);
  for (std::int64_t index = candidate + 1; index < orbit.last(); ++index) {
    if (index - candidate >= kShortestLeaf) {
      // The candidate is a local minimum. It becomes a joint unless that would make too short a leaf.
      if (candidate - joints.back().index >= kShortestLeaf) joints.push_back(orbit.joint(candidate));
    } else if (size_rank(orbit[index]) >= candidate_rank) {
      continue;
    }
    if (index - joints.back().index >= kLongestLeaf + kShortestLeaf)
      joints.push_back(orbit.joint(joints.back().index + kLongestLeaf));
    candidate = index;
    candidate_rank = size_rank(orbit[index]);
  }
  joints.push_back(orbit.joint(orbit.last()));
  return joints;
}

std::span<const ExactMargin> margins_between(std::span<const ExactMargin> all, std::int64_t first,
                                             std::int64_t last) {
  return {std::ranges::lower_bound(all, first, {}, &ExactMargin::index),
          std::ranges::upper_bound(all, last, {}, &ExactMargin::index)};
}

}  // namespace

std::int64_t Leg::most_steps(std::int64_t length) { return 2 * (length / kShortestLeaf + 1); }

Leg::Leg(const CompressedOrbit& orbit, std::size_t number)
    : points_(orbit.points_of(number)),
      span_{orbit.joints[number].index, points_,
            margins_between(orbit.exact_margins, orbit.joints[number].index, orbit.joints[number + 1].index),
            orbit.escape_radius} {
  const std::vector<Joint> joints = choose_joints(span_);
  joint_at_.assign(points_.size(), static_cast<std::uint8_t>(joints.size() - 1));
  for (std::size_t i = 0; i < joints.size(); ++i) joint_at_[joints[i].index - span_.first] = i;
  bla_ = BlaTable(joints, orbit.rule, [&](std::size_t leaf) {
    return polynomial_of(span_, joints[leaf].index, joints[leaf + 1].index, orbit.rule);
  });
}

std::size_t Leg::bytes() const {
  return sizeof(*this) + std::span(points_).size_bytes() + joint_at_.size() + bla_.bytes();
}

}  // namespace mandelscope
