#pragma once

#include "core/view.h"

namespace mandelscope {

/// How much one view's picture must be stretched to look like the other's, as the logarithm of the factor.
double stretch_gap(const View& a, const View& b);

/// The view with its stretch moved this share of the way to the goal's, which has the same rotation. The way
/// is the one that distorts the picture least. Blending factors and angles would shear it wildly.
View with_stretch_towards(View view, const View& goal, double share);

}  // namespace mandelscope
