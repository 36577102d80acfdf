#pragma once

#include <span>
#include <vector>

#include "cpu/stepper.h"

namespace mandelscope {

/// Iterates a tile's cohorts by perturbation, until each pixel is bounded or ready for direct iteration.
///
/// A cohort is split when only some of its lanes need rebasing, or are too large for a long BLA step.
/// Rebasing takes every lane to index 0, so there cohorts are merged again, which keeps the vectors full.
class CohortScheduler {
 public:
  /// Lanes that are done with the reference are added to `direct`, which has a list for each phase.
  CohortScheduler(const Picture& picture, const Stepper& stepper, const Tile& tile, std::span<Lanes> direct,
                  const Job& job)
      : picture_(picture),
        stepper_(stepper),
        tile_(tile),
        direct_(direct),
        job_(job),
        widest_norm_ratio_(widest_norm_ratio(picture.highest_power)),
        release_share_(release_share(picture.highest_power)) {}

  void add(Cohort cohort);
  void finish();

 private:
  /// For cycle detection: where a pixel was at the reference's end, some periods ago.
  struct Checkpoint {
    ExtendedComplex z;
    double iteration = 0;
  };

  static double widest_norm_ratio(int power);
  static double release_share(int power);

  void iterate(Cohort cohort);
  void release(const Cohort& cohort);
  void release_escaped(Cohort& cohort);
  void release_near_tails(Cohort& cohort);
  void retire_at_limit(Cohort& cohort);
  void retire_cycling(Cohort& cohort);
  void rebase(Cohort cohort);
  const BlaStep* choose_bla_step(Cohort& cohort, std::int64_t room);
  bool defer_large(Cohort& cohort, double least_norm);
  void merge_into(std::vector<Cohort>& waiting, Cohort cohort);

  const Picture& picture_;
  const Stepper& stepper_;
  const Tile& tile_;
  std::span<Lanes> direct_;
  const Job& job_;
  double widest_norm_ratio_;
  double release_share_;

  // Cohorts that wait. They are served in this order, so that those at index 0 can gather more lanes first.
  std::vector<Cohort> underway_;   ///< Split off in the middle of a track.
  std::vector<Cohort> rebased_;    ///< At index 0.
  std::vector<Cohort> too_large_;  ///< At index 0, and too large for the BLA step that the others took.

  std::vector<Checkpoint> checkpoints_;
};

}  // namespace mandelscope
