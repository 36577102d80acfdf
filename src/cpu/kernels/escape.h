#pragma once

#include "cpu/kernels/direct.h"

namespace mandelscope {

/// For lanes that have escaped or are about to: finds the exact step, writes count, fraction and distance to
/// the tile, and empties the list.
void finish_escapes(Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile);

}  // namespace mandelscope
