#pragma once

#include <optional>
#include <vector>

#include "core/engine.h"
#include "orbit/orbit.h"
#include "orbit/track/track.h"

namespace mandelscope {

/// The views that a reference was made for.
struct ReferenceScope {
  Point point;
  Fractal fractal;
  std::int64_t limit = 0;  ///< The highest iteration limit that it serves.
  Extended spacing;        ///< Of the pixels of the picture that it was made for.
  Extended radius;         ///< The least of the same picture.
  /// Of the first orbit that the limit cut short, if any.
  std::optional<double> doublings_left{};

  /// `reach` is how far the view may stray, in its own radii: by a move, or by zooming in. Each doubling of
  /// it costs a bit of the engine's precision. A reference serves all wider views around its point.
  [[nodiscard]] bool serves(const Request& request, double reach) const;
};

/// What perturbation (K. I. Martin) with rebasing (Zhuoran) needs to draw the views around one point.
///
/// A pixel starts on first() at index 0. With its offset from `point` as u, a Mandelbrot pixel has δ = 0 and
/// δc = u; a Julia pixel has δ = u and δc = 0. To rebase it takes δ ← Z + δ and goes to index 0 of
/// the critical orbit for its phase. It must do that at the last index of any track.
struct Reference : ReferenceScope {
  std::vector<Track> critical;  ///< The orbits of zero: one that starts at each phase of the formula.
  std::optional<Track> centre;  ///< The orbit of `point`, where that does not start at zero.

  [[nodiscard]] const Track& first() const { return centre ? *centre : critical.front(); }
};

/// Throws Cancelled, or InputError when the orbit has filled the memory. Reports the phase "reference".
Reference make_reference(const Request& request, const Job& job);

/// Where the orbit that the pixels start on would end, found without the memory that it would take.
OrbitEnd foresee_reference(const Request& request, const Job& job);

}  // namespace mandelscope
