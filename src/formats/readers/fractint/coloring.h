#pragma once

#include "formats/readers/fractint/formula.h"
#include "formats/readers/fractint/palette.h"

namespace mandelscope {

/// The entry's own colours as a smooth ring, to suit any place. It must have some.
Coloring coloring_for_any_place(const Parameters& par, const ParPalette& palette);

/// The colouring that draws the entry's place as Fractint does. What it cannot draw is added to the losses.
Coloring coloring_for_own_place(Parameters& par, const ParPlace& place, const ParPalette& palette,
                                FractintRelease release);

}  // namespace mandelscope
