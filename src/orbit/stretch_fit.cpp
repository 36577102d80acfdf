#include "orbit/stretch_fit.h"

#include <numbers>
#include <utility>

#include "core/limits.h"
#include "orbit/reference.h"

namespace mandelscope {

View with_stretch_undoing(const LinearMap& derivative, View view) {
  // Less would not be seen.
  constexpr double kLeastUsefulStretch = 1.02;
  const Extended least = std::max(derivative.least_gain(), derivative.norm() / (kMaxStretch * kMaxStretch));
  const double factor = least == 0.0 ? 1 : std::sqrt((derivative.norm() / least).to_double());
  if (factor < kLeastUsefulStretch) {
    view.stretch = 1;
    view.stretch_angle = 0;
    return view;
  }
  // Along this direction the map's two parts cancel most.
  const double weakest =
      90 + (std::arg(derivative.mirrored.mantissa) - std::arg(derivative.straight.mantissa)) * 90 /
               std::numbers::pi;
  // Short numbers for the panel. An error in the angle shears the picture by the factor's square times it.
  const auto places = static_cast<std::int64_t>(4 + 2 * std::log10(factor));
  view.stretch = std::min(kMaxStretch, Decimal::from_extended(factor, 4).to_double());
  view.stretch_angle =
      Decimal::from_double(std::remainder(weakest - view.rotate, 180)).rounded_to_places(places).to_double();
  return view;
}

View with_fitting_stretch(const Scene& scene, Size size, const Job& job) {
  constexpr std::int64_t kUsualLimit = 10'000'000;
  constexpr int kMostRounds = 3;
  Request request{.view = with_stretch_undoing({}, scene.view),
                  .fractal = scene.fractal,
                  .limit = scene.fractal.iterations.value_or(kUsualLimit),
                  .size = size};
  if (scene.fractal.is_julia() || scene.fractal.formula.is_holomorphic()) return request.view;
  // What the picture shows is decided where the view's image has grown to the orbit's size. A view with the
  // right stretch gets there later, so the estimate is repeated.
  for (int round = 0; round < kMostRounds; ++round) {
    const View next = with_stretch_undoing(foresee_reference(request, job).derivative, request.view);
    if (std::exchange(request.view, next) == next) break;
  }
  return request.view;
}

}  // namespace mandelscope
