#pragma once

#include "core/scene.h"

// What lies between two scenes, but for the view. Each share runs from 0 at the first to 1 at the second.

namespace mandelscope {

/// The number that picks a set among those of one formula: the Julia constant, or else the start.
inline const Point& parameter_of(const Fractal& fractal) {
  return fractal.is_julia() ? fractal.julia : fractal.start;
}

/// For two of the same kind and formula. The limit is automatic unless both fix it.
Fractal blend(const Fractal& from, const Fractal& to, double share);

/// Whether they differ only in what can change gradually. A mode or a curve cannot.
bool can_blend(const Coloring& from, const Coloring& to);
/// The offset and the cycling depend on time, and are left as the first has them.
Coloring blend(const Coloring& from, const Coloring& to, double share);

}  // namespace mandelscope
