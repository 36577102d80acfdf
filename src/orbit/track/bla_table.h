#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "orbit/track/bla_polynomial.h"

namespace mandelscope {

/// A step of bivariate linear approximation (BLA, by Zhuoran), which skips many iterations at once. The
/// literature keeps only the linear terms a and b; we keep the second order too, which holds for far larger
/// offsets. With Z the orbit's point where the step starts, an offset δ becomes
///   w (a + c w + d δc) + δc (b + e δc),   where w = (2Z + δ) δ.
/// The first iteration is exact, so a step can start at a dip, where δ² is not small against 2Zδ.
/// Within the radii no pixel escapes, or needs rebasing, at any of the iterations that are skipped.
/// For a Julia set δc, b, d and e are zero.
///
/// In other formulas, w is the offset after the first step and before δc is added, or its conjugate, and δ
/// becomes w (a + c w) + b δc + f conj(δc). Within the radii no pixel crosses a fold after that first step.
struct BlaStep {
  double log2_radius = 0;            ///< |δ| must be less.
  double log2_parameter_radius = 0;  ///< |δc| must be less.
  std::int64_t length = 0;           ///< In iterations.
  ExtendedComplex a{}, b{}, c{}, d{}, e{}, f{};
  bool mirrors = false;  ///< Whether w is the conjugate.
};

/// A binary tree of BLA steps, split at the orbit's dips. It does not depend on the view.
class BlaTable {
 public:
  BlaTable() = default;
  /// A leaf runs from each joint to the next.
  BlaTable(std::span<const Joint> joints, const OrbitRule& rule,
           const std::function<ExtendedPolynomial(std::size_t)>& leaf_polynomial);

  /// Shortest first; radii only shrink along it. Empty at the last joint.
  [[nodiscard]] std::span<const BlaStep> starting_at(std::size_t joint) const {
    return {steps_.data() + first_[joint], steps_.data() + first_[joint + 1]};
  }

  [[nodiscard]] std::size_t bytes() const {
    return std::span(steps_).size_bytes() + std::span(first_).size_bytes();
  }

 private:
  std::vector<BlaStep> steps_;  ///< By start, and then by length.
  std::vector<std::size_t> first_;
};

}  // namespace mandelscope
