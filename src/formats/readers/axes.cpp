#include "formats/readers/axes.h"

#include <fmt/format.h>

#include <numbers>

#include "core/limits.h"

namespace mandelscope {

void set_stretch(Location& place, double factor, double degrees, std::vector<std::string>& losses) {
  if (factor == 1) return;
  if (factor >= 1 / kMaxStretch && factor <= kMaxStretch && std::isfinite(degrees)) {
    place.stretch = factor;
    place.stretch_angle = degrees;
  } else {
    losses.push_back(fmt::format("a stretch by more than {:g}", kMaxStretch));
  }
}

void set_axes(Location& place, Complex right, Complex up, std::vector<std::string>& losses) {
  constexpr double kDegrees = 180 / std::numbers::pi;
  const double area = right.real() * up.imag() - right.imag() * up.real();
  const double side = std::sqrt(std::abs(area));
  // After the mirroring, the map is w → turning·w + shearing·conj(w).
  const Complex across = up * Complex(0, area < 0 ? -1 : 1);
  const Complex turning = (right - across) / 2.0;
  const Complex shearing = (right + across) / 2.0;
  const double factor = shearing == 0.0 ? 1 : (std::abs(turning) + std::abs(shearing)) / side;

  set_stretch(place, factor, (std::arg(shearing) - std::arg(turning)) / 2 * kDegrees, losses);
  if (place.stretch != factor || side == 0) return;
  place.rotate = std::arg(turning) * kDegrees;
  place.mirror = area < 0;
  if (place.zoom) place.zoom = Decimal::from_extended(place.zoom->to_extended() / side, 15);
}

}  // namespace mandelscope
