#pragma once

#include <span>

#include "ui/logic/orbit_summary.h"
#include "ui/overlays/pen.h"

namespace mandelscope::ui {

/// The positions of z₀, z₁ and so on as dots of this radius, with the first ones joined.
void draw_orbit_path(const Pen& pen, std::span<const Vec2> positions, float radius);

/// The orbit of a point and the circle |z| = 2, as far as they are in view, at any depth.
void draw_orbit_over_picture(const Point& point, const OrbitSummary& orbit, const View& view, Size size,
                             Tags& tags);

}  // namespace mandelscope::ui
