#pragma once

#include "orbit/track/track.h"

namespace mandelscope {

/// Where on the reference a cohort is, and the unit of its offsets.
struct TrackPosition {
  const Track* track = nullptr;  ///< Null once the lanes hold z itself.
  std::int64_t index = 0;
  std::size_t leg = 0;
  ExtendedComplex z{};
  std::int64_t unit = 0;     ///< An offset is its lane's z · 2^unit.
  std::int64_t elapsed = 0;  ///< Iterations that are not yet added to each lane's own.

  void go_to_start(const Track& other) {
    track = &other;
    index = 0;
    leg = 0;
    z = other.joint(0).z;
  }

  void advance(std::int64_t iterations) {
    index += iterations;
    elapsed += iterations;
    if (index >= track->joint(leg + 1).index) leg = track->leg_at(index);
    z = at_joint() ? track->joint(leg).z : expanded().points()[index];
  }

  /// At a joint, nothing is read that would need its leg expanded.
  [[nodiscard]] bool at_joint() const { return index == track->joint(leg).index; }
  [[nodiscard]] bool at_end() const { return leg == track->legs(); }
  /// That of the formula's next step. Series approximation leaves the track only in z² + c.
  [[nodiscard]] int phase() const { return track == nullptr ? 0 : track->rule().phase_at(index); }
  [[nodiscard]] const Leg& expanded() const { return track->expanded(leg); }

  [[nodiscard]] Extended escape_margin() const {
    return at_joint() ? track->joint(leg).margin : expanded().points().joint(index).margin;
  }
  /// Of the longest BLA step that starts here, or zero.
  [[nodiscard]] std::int64_t longest_step() const {
    const std::span<const BlaStep> steps = at_joint() ? track->steps_over(leg) : expanded().steps_at(index);
    return steps.empty() ? 0 : steps.back().length;
  }
};

}  // namespace mandelscope
