#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/job.h"
#include "orbit/track/leg.h"

namespace mandelscope {

/// A reference orbit with its BLA steps. It stores only the steps that skip whole legs. Pixels need more
/// on few legs, so those are expanded on demand. Any thread may call it.
class Track {
 public:
  /// Expanded legs are kept for all threads until they fill `cache_bytes`; by default, as much as keeps a
  /// long track within 8 bytes an iteration. Only legs that are needed again and again go beyond that.
  Track(CompressedOrbit orbit, const Job& job, std::optional<std::size_t> cache_bytes = {});
  Track(Track&& other) noexcept;
  Track& operator=(Track&& other) noexcept;
  ~Track();

  [[nodiscard]] const CompressedOrbit& orbit() const { return *orbit_; }
  [[nodiscard]] const OrbitRule& rule() const { return orbit_->rule; }
  [[nodiscard]] std::int64_t last() const { return orbit_->joints.back().index; }
  [[nodiscard]] std::size_t legs() const { return orbit_->joints.size() - 1; }
  /// Where a leg begins, or after the last of them, the orbit's end.
  [[nodiscard]] const Joint& joint(std::size_t leg) const { return orbit_->joints[leg]; }

  /// The number of the last joint at or before the index.
  [[nodiscard]] std::size_t leg_at(std::int64_t index) const {
    std::size_t leg = leg_of_block_[index / CompressedOrbit::kDipReach];
    while (leg < legs() && joint(leg + 1).index <= index) ++leg;
    return leg;
  }

  /// The steps over this leg and more, shortest first.
  [[nodiscard]] std::span<const BlaStep> steps_over(std::size_t leg) const { return bla_.starting_at(leg); }
  /// Valid until this thread asks for another.
  [[nodiscard]] const Leg& expanded(std::size_t leg) const;

  /// With the legs that are kept expanded for all threads.
  [[nodiscard]] std::size_t bytes() const;

 private:
  class Cache;

  std::unique_ptr<const CompressedOrbit> orbit_;  ///< Legs point into it, so it must not move.
  BlaTable bla_;
  std::vector<std::size_t> leg_of_block_;
  std::unique_ptr<Cache> cache_;
};

}  // namespace mandelscope
