#pragma once

#include "core/job.h"
#include "core/scene.h"
#include "numeric/linear_map.h"

namespace mandelscope {

/// The view with the stretch under which this derivative by c keeps all shapes.
View with_stretch_undoing(const LinearMap& derivative, View view);

/// The scene's view with the stretch that undoes the set's own around its centre, as far as kMaxStretch
/// allows. Only folds stretch a set, and never a Julia set. Throws Cancelled, and reports the phase
/// "reference".
View with_fitting_stretch(const Scene& scene, Size size, const Job& job);

}  // namespace mandelscope
