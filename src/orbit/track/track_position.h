#pragma once

#include <algorithm>
#include <limits>

#include "orbit/track/track.h"

namespace mandelscope {

inline constexpr std::int64_t kAnyLength = std::numeric_limits<std::int64_t>::max();

/// An upper bound on log2, within 0.09 of it and far quicker: log2 m ≤ m − 0.913 for all m.
inline double rough_log2(Extended size) { return static_cast<double>(size.exponent) + size.mantissa - 0.913; }

/// Where on the reference some orbits are, and the unit of their offsets.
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
  /// The longest that holds for a δ and a δc of up to these sizes and fits into `room` iterations, or null.
  [[nodiscard]] const BlaStep* longest_step_for(double log2_offset, double log2_parameter,
                                                std::int64_t room = kAnyLength) const {
    const auto longest_of = [&](std::span<const BlaStep> steps) {
      const auto beyond = std::ranges::partition_point(steps, [&](const BlaStep& step) {
        return log2_offset < step.log2_radius && log2_parameter < step.log2_parameter_radius &&
               step.length <= room;
      });
      return beyond == steps.begin() ? nullptr : &beyond[-1];
    };
    const BlaStep* const over = at_joint() ? longest_of(track->steps_over(leg)) : nullptr;
    return over != nullptr ? over : longest_of(expanded().steps_at(index));
  }
};

}  // namespace mandelscope
