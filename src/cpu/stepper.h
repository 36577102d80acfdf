#pragma once

#include "cpu/cohort.h"
#include "cpu/picture.h"
#include "orbit/reference.h"

namespace mandelscope {

/// Moves cohorts along the reference.
class Stepper {
 public:
  Stepper(const Picture& picture, const Reference& reference);

  /// Offsets beyond this size lose nothing that matters when they are added to Z, for direct iteration.
  [[nodiscard]] double direct_threshold() const { return direct_threshold_; }
  /// Whether some lane may be nearer to zero than to the reference.
  [[nodiscard]] bool may_need_rebase(const Cohort& cohort) const;
  /// If so, the lanes outside this disc are rebased.
  [[nodiscard]] static Disc spared_from_rebasing(const Cohort& cohort);
  [[nodiscard]] static bool may_have_escaped(const Cohort& cohort);

  /// The longest BLA step from this position that holds for offsets up to this size, or null. Here and
  /// below, `room` is the most iterations that may be taken.
  [[nodiscard]] const BlaStep* longest_bla_step(const TrackPosition& position, Extended size,
                                                std::int64_t room = kAnyLength) const;
  /// Takes the BLA step. Without one, iterates singly up to the next index where a lane might escape, need
  /// rebasing or find a BLA step. The cohort must not be at the end of its track.
  void advance(Cohort& cohort, const BlaStep* step, std::int64_t room = kAnyLength) const;
  /// δ ← Z + δ, at the start of the critical orbit for its phase.
  void rebase(Cohort& cohort) const;
  /// Changes the unit, adds `add` to each offset, and adds the elapsed iterations to each lane's own.
  static void rescale(Cohort& cohort, std::int64_t unit, ExtendedComplex add = {});

 private:
  void take_bla_step(Cohort& cohort, const BlaStep& step) const;
  void iterate_singly(Cohort& cohort, std::int64_t room) const;

  const Reference& reference_;
  bool is_quadratic_;
  Extended pixel_delta_c_;    ///< δc for one pixel: zero for a Julia set.
  Extended largest_delta_c_;  ///< No |δc| is larger.
  double log2_largest_delta_c_;
  double direct_threshold_;
};

}  // namespace mandelscope
