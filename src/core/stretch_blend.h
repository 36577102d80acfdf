#pragma once

#include "core/view.h"

// Stretches are the points of a hyperbolic plane: its distance is how much the picture is distorted on the
// way from one to the other. Blending their factors and angles instead would tear a strongly stretched
// picture apart.

namespace mandelscope {

/// That distance, in doublings of the factor.
double stretch_gap(const View& from, const View& to);

/// Gives `view`, whose rotation is set, the stretch at this share of the shortest way.
void blend_stretch(const View& from, const View& to, double share, View& view);

/// One step of a chase. It takes on the goal's own numbers once the rest of the way cannot be seen.
View with_stretch_towards(const View& view, const View& goal, double share);

}  // namespace mandelscope
