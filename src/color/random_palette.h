#pragma once

#include <cstdint>

#include "core/palette.h"

namespace mandelscope {

/// A ring that climbs from dark to light in one family of hues, and comes down in another that goes with it.
/// The seed is in its name, and gives the same palette on every system.
Palette random_palette(std::uint32_t seed);

}  // namespace mandelscope
