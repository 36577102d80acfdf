#include "support/formulas.h"

#include <fmt/format.h>

#include "support/exact.h"

namespace mandelscope {
namespace {

double uniform_from(std::mt19937& random, double low, double high) {
  return low + (high - low) * 0x1p-32 * static_cast<double>(random());
}

Fold random_fold(std::mt19937& random) {
  const auto bits = random();
  return {(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0};
}

}  // namespace

Fractal random_formula_fractal(std::mt19937& random) {
  constexpr std::array kPowers{2, 2, 2, 2, 3, 3, 4, 5, 8, 16};
  constexpr std::array<double, 4> kRadii{2, 64, 256, 1e9};
  const auto part = [&](double most) { return Decimal::from_double(uniform_from(random, -most, most)); };
  Fractal fractal{.kind = random() % 4 == 0 ? FractalKind::kJulia : FractalKind::kMandelbrot,
                  .julia = {part(0.9), part(0.9)},
                  .escape_radius = kRadii[random() % kRadii.size()]};
  if (random() % 5 == 0) fractal.start = {part(0.5), part(0.5)};
  const bool has_folds = random() % 4 != 0;
  fractal.formula.steps.resize(random() % 2 == 0 ? 1 : 2 + random() % 3);
  for (FormulaStep& step : fractal.formula.steps) {
    step.power = kPowers[random() % kPowers.size()];
    if (has_folds) step.before = random_fold(random);
    if (has_folds && random() % 2 == 0) step.after = random_fold(random);
  }
  return fractal;
}

std::optional<Request> random_formula_request(const Fractal& fractal, double log10_zoom, Size size,
                                              std::mt19937& random) {
  constexpr int kPointsPerRound = 16;
  constexpr double kDoublingsPerRound = 2;
  // Counts may rise by this much in a round. More would lead into dense places, which MPFR takes long for.
  constexpr std::int64_t kMostRise = 24;
  const auto rounds = static_cast<int>(std::ceil(log10_zoom * std::log2(10.0) / kDoublingsPerRound));
  Request request{
      .view = {.centre = {}, .zoom = Decimal("1")}, .fractal = fractal, .size = {size.height, size.height}};
  std::int64_t highest = 0;
  for (int round = 0, stalls = 0; round < rounds; ++round) {
    request.limit = highest + kMostRise;
    Vec2 best = request.size.middle();
    ++stalls;
    for (int i = 0; i < kPointsPerRound; ++i) {
      const Vec2 position{uniform_from(random, 0, size.height), uniform_from(random, 0, size.height)};
      const std::int64_t count = exact_escape(request, position).count;
      if (count <= highest) continue;
      highest = count;
      best = position;
      stalls = 0;
    }
    if (stalls > 4) return {};
    request.view.centre = point_at(request.view, request.size, best);
    request.view.zoom =
        Decimal::from_extended(Extended::from_log2(log10_zoom * std::log2(10.0) * (round + 1) / rounds), 6);
  }
  request.size = size;
  request.limit = 2 * highest + 50;
  request.view.rotate = std::round(uniform_from(random, 0, 360));
  request.view.mirror = random() % 2 == 0;
  if (random() % 2 == 0) {
    request.view.stretch = std::exp2(uniform_from(random, -3, 3));
    request.view.stretch_angle = uniform_from(random, -90, 90);
  }
  return request;
}

Request random_formula_request(double log10_zoom, Size size, std::mt19937& random) {
  while (true) {
    if (const auto request = random_formula_request(random_formula_fractal(random), log10_zoom, size, random))
      return *request;
  }
}

std::string options_of(const Request& request) {
  const auto words = [](Fold fold) {
    std::string text = fmt::format("{}{}{}{}", fold.abs_x ? "+absx" : "", fold.abs_y ? "+absy" : "",
                                   fold.negate_x ? "+negx" : "", fold.negate_y ? "+negy" : "");
    return text.erase(0, 1);
  };
  const View& view = request.view;
  const Fractal& fractal = request.fractal;
  std::string steps;
  for (const FormulaStep& step : fractal.formula.steps)
    steps += fmt::format(",{}/{}:{}", words(step.before), words(step.after), step.power);
  const Point& constant = fractal.is_julia() ? fractal.julia : fractal.start;
  return fmt::format(
      "--formula {} --{} {} {} --re {} --im {} --zoom {} --rotate {} --{}mirror --stretch {} {} --iterations "
      "{} --escape-radius {} --size {}x{}",
      steps.substr(1), fractal.is_julia() ? "julia" : "start", constant.re.text(), constant.im.text(),
      view.centre.re.text(), view.centre.im.text(), view.zoom.text(), view.rotate, view.mirror ? "" : "no-",
      view.stretch, view.stretch_angle, request.limit, fractal.escape_radius, request.size.width,
      request.size.height);
}

}  // namespace mandelscope
