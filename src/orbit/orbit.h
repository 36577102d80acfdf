#pragma once

#include <cstdint>

#include "core/job.h"
#include "core/view.h"
#include "numeric/linear_map.h"
#include "orbit/track/compressed_orbit.h"

namespace mandelscope {

/// An orbit to compute, and its neighbours: the pixels that will be perturbed from it.
struct OrbitPlan {
  /// What the neighbours differ in.
  enum class Variable {
    kParameter,     ///< c: the Mandelbrot set.
    kStart,         ///< z₀: a Julia set.
    kCriticalValue  ///< z₁, after a Julia set's orbits came near zero.
  };

  Point start;
  Point c;
  Variable variable = Variable::kParameter;
  Extended radius;   ///< The neighbours fill a disc of this radius, or in a stretched view more.
  Extended spacing;  ///< The distance from one neighbour to the next.
  std::int64_t limit = 0;
  double escape_radius = 2;
  Formula formula{};
  int first_phase = 0;
};

/// How and where an orbit ends.
struct OrbitEnd {
  enum class Cause {
    kSpread,  ///< It has escaped, or its neighbours surround zero.
    kCycle,
    kLimit
  };

  Cause cause = Cause::kLimit;
  std::int64_t index = 0;
  /// The least that max(|Z|, the neighbours' radius) becomes along the orbit. It sets the size of a Julia
  /// set's offsets after rebasing.
  Extended closest_approach = 1.0;
  /// How often the neighbours' radius must still double before they surround zero.
  double doublings_left = 0;
  LinearMap derivative{};  ///< By the plan's variable.
};

struct ComputedOrbit {
  CompressedOrbit orbit;
  OrbitEnd end;
};

/// Iterates until the neighbours surround zero, where they can rebase at no loss; or until the orbit has
/// escaped, has fallen into a cycle, or reaches the limit. So it need not reach the escape radius.
/// Throws InputError once it has filled `most_bytes`.
ComputedOrbit compute_orbit(const OrbitPlan& plan, std::size_t most_bytes, const Job& job);

/// The same without keeping the points, and so in no memory.
OrbitEnd foresee_orbit(const OrbitPlan& plan, const Job& job);

}  // namespace mandelscope
