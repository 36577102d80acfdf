#include "orbit/point_orbit.h"

#include "numeric/big_float.h"

namespace mandelscope {

PointOrbit::PointOrbit(const Fractal& fractal, const Point& point, std::int64_t places)
    : is_julia_(fractal.is_julia()),
      power_(fractal.formula.highest_power()),
      bits_(bits_for_digits(places) + kSpareBits),
      // A Julia orbit that passes zero raises the point's offset from its neighbours to a power.
      most_bits_(bits_ * (is_julia_ ? power_ : 1) + kSpareBits),
      orbit_(is_julia_ ? point : fractal.start, is_julia_ ? fractal.julia : point, most_bits_,
             fractal.formula),
      derivative_(is_julia_ ? 1 : 0) {}

double PointOrbit::progress(Extended radius) const {
  const auto doublings = static_cast<double>(std::max<std::int64_t>(1, -radius.exponent));
  return std::clamp(static_cast<double>(derivative_.exponent()) / doublings, 0.0, 1.0);
}

std::vector<Vec2> cell_middles(Size picture, int cells_a_side) {
  std::vector<Vec2> middles;
  for (int row = 0; row < cells_a_side; ++row) {
    for (int column = 0; column < cells_a_side; ++column) {
      middles.push_back(
          {(column + 0.5) * picture.width / cells_a_side, (row + 0.5) * picture.height / cells_a_side});
    }
  }
  return middles;
}

bool stays_within(Vec2 displacement, Size picture, double share) {
  return std::abs(displacement.x) <= share * picture.width / 2 &&
         std::abs(displacement.y) <= share * picture.height / 2;
}

}  // namespace mandelscope
