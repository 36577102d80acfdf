#pragma once

#include "core/scene.h"
#include "orbit/not_found.h"
#include "orbit/preperiod.h"

namespace mandelscope {

/// The preperiodic point of the view with the least sum of preperiod and period: the centre of a spiral, a
/// branch or a tip. It has the digits for 1e30 times the zoom. Any formula, start or Julia set will do.
/// Throws NotFound or Cancelled, and reports the phase "period".
PreperiodicPoint find_misiurewicz(const Scene& scene, Size size, const Job& job);

}  // namespace mandelscope
