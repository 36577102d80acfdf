#pragma once

#include "cpu/kernels/direct.h"

namespace mandelscope {

/// Sets the iterations of lanes that were just laid out for a second run, and returns the highest.
double aim_at_tails(const Lanes& lanes, const TailRules& tail, const Tile& tile);

/// For lanes of a second run that have not passed the start of their tails: iterates them to the end, writes
/// their pattern to the tile, and empties the list.
void finish_tails(Lanes& lanes, int phase, const DirectRules& rules, const Tile& tile);

}  // namespace mandelscope
