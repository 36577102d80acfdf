#pragma once

#include <optional>

#include "formats/readers/fractint/parameters.h"

namespace mandelscope {

struct ParPlace {
  Location location;
  /// Fractint mostly counts one less than we do, but for some types and starts the same.
  bool counts_from_start = false;
};

/// The set, the view and the limits. Nothing if the entry is refused as one for another formula.
std::optional<ParPlace> read_par_place(Parameters& par);

/// Whether some orbit in the view may be beyond the bailout after one step.
bool may_escape_at_once(const Location& place);

}  // namespace mandelscope
