#include "formats/readers/kalles_fraktaler/formula.h"

#include <fmt/format.h>

#include <array>

#include "formats/formula_text.h"
#include "formats/numbers.h"
#include "formats/readers/kalles_fraktaler/hybrid.h"
#include "formats/readers/steps.h"

namespace mandelscope {
namespace {

struct KfType {
  int number;
  int least_power;
  int highest_power;
  std::string_view folds;  ///< As parse_formula reads them.

  [[nodiscard]] bool has_power(std::int64_t power) const {
    return power >= least_power && power <= highest_power;
  }
  [[nodiscard]] FormulaStep step(std::int64_t power) const {
    return parse_formula(fmt::format("{}:{}", folds, power)).steps.front();
  }
};

/// The other types fold a factor of the power, or are no powers.
constexpr auto kKfTypes = std::to_array<KfType>({
    {0, 2, FormulaStep::kHighestPower, "mandelbrot"},
    {1, 2, 5, "burning-ship"},
    {2, 2, 5, "buffalo"},
    {3, 2, 5, "celtic"},
    {4, 2, 2, "tricorn"},
    {4, 3, 3, "negx"},  // Unlike the other powers of its Mandelbar.
    {4, 4, 5, "tricorn"},
    {5, 2, 2, "celtic-tricorn"},
    {6, 2, 2, "perpendicular"},
    {7, 2, 2, "perpendicular-burning-ship"},
    {8, 2, 2, "perpendicular-celtic"},
    {9, 2, 2, "perpendicular-buffalo"},
    {10, 3, 3, "absx/absy+negy"},
    {11, 3, 3, "absx"},
    {12, 3, 3, "absy"},
    {13, 3, 3, "/absy"},
    {15, 4, 4, "absy"},
    {16, 4, 4, "absx"},
    {17, 4, 4, "perpendicular"},
    {18, 4, 4, "absy/absx"},
    {19, 4, 4, "absx/absx"},
    {20, 4, 4, "perpendicular-celtic"},
    {21, 4, 4, "/absy"},
    {22, 4, 4, "celtic-tricorn"},
    {27, 5, 5, "absx"},
    {28, 5, 5, "perpendicular"},
    {29, 5, 5, "celtic-tricorn"},
    {30, 5, 5, "absx/absy+negy"},
});

/// Kalles Fraktaler rounds its seed to a double. Only in a deep view does that show.
Decimal as_kf_seed(const Decimal& value, const Decimal& zoom) {
  if (zoom < Decimal("1e10")) return value;
  return Decimal(fmt::format("{:.766e}", value.to_double()));  // No double has more digits.
}

std::string kf_type_lines(const Formula& formula) {
  const FormulaStep& step = formula.steps.front();
  for (const KfType& type : kKfTypes) {
    // Only some versions have a Mandelbrot set of a power above 10.
    if (formula.length() == 1 && step.power <= 10 && type.has_power(step.power) &&
        same_map(type.step(step.power), step)) {
      return fmt::format("Power: {}\r\nFractalType: {}\r\nUseHybridFormula: 0\r\n", step.power, type.number);
    }
  }
  return fmt::format("Power: 2\r\nFractalType: 0\r\nUseHybridFormula: 1\r\nHybridFormula: {}\r\n",
                     kf_hybrid_text(formula));
}

}  // namespace

void read_kf_formula(const KfFile& file, Entry& entry, Location& place) {
  const auto refuse = [&](std::string_view key, std::string_view name) {
    file.source().refuse_formula(entry, file.line_of(key), name);
  };
  const auto seed = [&](std::string_view key) {
    return as_kf_seed(file.read(key, parse_coordinate).value_or(Decimal()), place.zoom.value_or(Decimal()));
  };
  place.start = {seed("SeedR"), seed("SeedI")};

  // A hybrid takes the place of the type and the power.
  const auto parse_hybrid = [&](std::string_view text) {
    return parse_kf_hybrid(text, place.start == Point());
  };
  if (const auto hybrid =
          file.number("UseHybridFormula") != 0 ? file.read("HybridFormula", parse_hybrid) : std::nullopt) {
    if (!hybrid->obstacle.empty()) refuse("HybridFormula", hybrid->obstacle);
    place.formula = hybrid->formula;
    return;
  }
  const std::int64_t number = file.read("FractalType", parse_count).value_or(0);
  const std::int64_t power = file.read("Power", parse_count).value_or(2);
  for (const KfType& type : kKfTypes) {
    if (type.number != number || !type.has_power(power)) continue;
    place.formula = {{type.step(power)}};
    return;
  }
  refuse(number == 0 ? "Power" : "FractalType", fmt::format("FractalType {} of power {}", number, power));
}

std::string kf_formula_lines(const Scene& scene) {
  const Point& start = scene.fractal.start;
  if (Point{as_kf_seed(start.re, scene.view.zoom), as_kf_seed(start.im, scene.view.zoom)} != start) {
    throw InputError("a .kfr file rounds the start too much for this zoom: save it as a scene file");
  }
  return kf_type_lines(scene.fractal.formula) +
         fmt::format("SeedR: {}\r\nSeedI: {}\r\n", start.re.text(), start.im.text());
}

}  // namespace mandelscope
