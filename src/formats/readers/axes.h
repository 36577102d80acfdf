#pragma once

#include <string>
#include <vector>

#include "formats/document.h"

namespace mandelscope {

/// Sets the stretch, or names among the losses one that is out of range.
void set_stretch(Location& place, double factor, double degrees, std::vector<std::string>& losses);

/// Sets the rotation, mirroring and stretch so that steps to the right and upwards in the picture go along
/// these vectors of the plane. Their unit is a step at the place's zoom, which changes with their area.
/// Axes that are too distorted are named among the losses, and change nothing.
void set_axes(Location& place, Complex right, Complex up, std::vector<std::string>& losses);

}  // namespace mandelscope
