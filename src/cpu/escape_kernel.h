#pragma once

#include "cpu/direct_kernel.h"

namespace mandelscope {

/// For lanes that have escaped or are about to: finds the very step, writes count, fraction and distance to
/// the tile, and empties the list.
void finish_escapes(Lanes& escaping, const DirectRules& rules, const Tile& tile);

}  // namespace mandelscope
