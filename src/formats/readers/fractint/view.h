#pragma once

#include <string_view>

#include "formats/readers/fractint/parameters.h"

namespace mandelscope {

/// The first two values between slashes. One that is left out is 0.
Point parse_slashed_point(std::string_view text);
/// The third and the fourth.
Point parse_second_slashed_point(std::string_view text);

/// Whether the entry says where to look.
bool has_fractint_view(const KeyBlock& block);

/// The centre, zoom, rotation, mirroring and stretch. Throws InputError if the centre or the scale is
/// damaged.
Location read_fractint_view(Parameters& par, std::string_view default_corners);

}  // namespace mandelscope
