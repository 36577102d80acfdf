#include "core/limits.h"

#include <fmt/format.h>

#include "core/error.h"

namespace mandelscope {
namespace {

void check_point(const Point& point, std::string_view name) {
  for (const Decimal* part : {&point.re, &point.im}) {
    if (std::abs(part->to_double()) > kMaxCoordinate) {
      throw InputError(fmt::format("the {}'s coordinate {} is out of range: use one within ±{}", name,
                                   part->rounded_to_digits(6).text(), kMaxCoordinate));
    }
  }
}

}  // namespace

Decimal min_zoom() { return Decimal("1e-6"); }
Decimal max_zoom() { return Decimal(fmt::format("1e{}", kMaxZoomExponent)); }

void check_formula_length(std::int64_t steps) {
  if (steps < 1 || steps > std::int64_t{Formula::kMostSteps})
    throw InputError(
        fmt::format("a formula of {} steps is out of range: use 1 to {}", steps, Formula::kMostSteps));
}

void check_formula(const Formula& formula) {
  check_formula_length(std::ssize(formula.steps));
  for (const FormulaStep& step : formula.steps) {
    if (step.power < FormulaStep::kLeastPower || step.power > FormulaStep::kHighestPower) {
      throw InputError(fmt::format("the power {} is out of range: use {} to {}", step.power,
                                   FormulaStep::kLeastPower, FormulaStep::kHighestPower));
    }
  }
}

void check_limits(const View& view, const Fractal& fractal) {
  if (view.zoom < min_zoom() || view.zoom > max_zoom()) {
    throw InputError(fmt::format("zoom {} is out of range: use {} to {}",
                                 view.zoom.rounded_to_digits(6).text(), min_zoom().text(),
                                 max_zoom().text()));
  }
  check_point(view.centre, "centre");
  check_point(fractal.julia, "Julia constant");
  check_point(fractal.start, "start");
  check_formula(fractal.formula);
  if (std::isnan(view.stretch) || view.stretch < 1 / kMaxStretch || view.stretch > kMaxStretch) {
    throw InputError(fmt::format("the stretch {} is out of range: use {:g} to {:g}", view.stretch,
                                 1 / kMaxStretch, kMaxStretch));
  }
  if (!std::isfinite(view.stretch_angle))
    throw InputError("the stretch's angle must be a finite number of degrees");
  if (!std::isfinite(view.rotate)) throw InputError("the rotation must be a finite number of degrees");
  if (fractal.iterations && (*fractal.iterations < 1 || *fractal.iterations > kMaxIterations)) {
    throw InputError(fmt::format("iteration limit {} is out of range: use 1 to {:g}, or auto",
                                 *fractal.iterations, static_cast<double>(kMaxIterations)));
  }
  if (std::isnan(fractal.escape_radius) || fractal.escape_radius < 2 ||
      fractal.escape_radius > kMaxEscapeRadius) {
    throw InputError(fmt::format("escape radius {} is out of range: use 2 to {:g}", fractal.escape_radius,
                                 kMaxEscapeRadius));
  }
}

void check_scene(const Scene& scene) {
  check_limits(scene.view, scene.fractal);
  check_coloring(scene.color);
}

}  // namespace mandelscope
