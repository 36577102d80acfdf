#include "formats/readers/fractint/formula.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/limits.h"
#include "formats/numbers.h"
#include "formats/readers/fractint/view.h"
#include "formats/readers/start.h"

namespace mandelscope {
namespace {

struct ParType {
  std::string_view name;
  int power = 0;                ///< 0: it is the third of the `params`.
  std::string_view constant{};  ///< The default of a Julia set; empty for other types.
  std::string_view corners = "-2/2/-1.5/1.5";
  Fold fold{};
};

constexpr auto kParTypes = std::to_array<ParType>({
    {.name = "mandel", .power = 2, .corners = "-2.5/1.5/-1.5/1.5"},
    {.name = "mandel4", .power = 4},
    {.name = "manzpower"},
    {.name = "julia", .power = 2, .constant = "0.3/0.6"},
    {.name = "julia4", .power = 4, .constant = "0.6/0.55"},
    {.name = "julzpower", .constant = "0.3/0.6"},
    {.name = "burning-ship",
     .corners = "-2.5/1.5/-1.2/1.8",
     .fold = {.abs_x = true, .abs_y = true, .negate_y = true}},
});

void refuse_par_key(const Parameters& par, std::string_view key, std::string_view formula) {
  par.source.refuse_formula(par.entry, par.block.find(key)->line, formula);
}

std::optional<ParType> read_par_type(const Parameters& par) {
  std::string name = par.has("type") ? par.word("type") : "mandel";
  if (name.ends_with('*')) name.pop_back();  // Fractint's menus marked some types so.
  for (const ParType& type : kParTypes) {
    if (type.name == name) return type;
  }
  const Setting* const custom = par.block.find("formulaname");
  refuse_par_key(par, "type",
                 custom != nullptr
                     ? fmt::format("the custom {} (type={})", in_quotes(custom->value), printable(name))
                     : printable(name));
  return {};
}

std::optional<int> read_par_power(const Parameters& par, const ParType& type) {
  if (type.power != 0) return type.power;
  if (!par.has("params")) return 2;
  const Point exponent = par.source.read(*par.block.find("params"), parse_second_slashed_point);
  for (int power = FormulaStep::kLeastPower; power <= FormulaStep::kHighestPower; ++power) {
    if (exponent == Point{Decimal(std::to_string(power)), Decimal()}) return power;
  }
  refuse_par_key(par, "params",
                 fmt::format("{} of power {}", type.name,
                             printable(exponent.im.is_zero() ? exponent.re.text() : point_text(exponent))));
  return {};
}

/// The file has the square of the radius, of which Fractint keeps the whole part.
double parse_bailout(std::string_view text) {
  const double square = std::floor(parse_double(text));
  if (square < 1) throw InputError("it must be at least 1");
  return std::sqrt(square);
}

double read_escape_radius(Parameters& par) {
  const double wanted = par.salvage("bailout", parse_bailout).value_or(2);
  const double radius = std::clamp(wanted, 2.0, kMaxEscapeRadius);
  if (radius != wanted) par.lose("bailout");
  return radius;
}

/// For a type whose pixel is c. Its `params` shift the first point, which is c or else `initorbit`.
void read_par_start(const Parameters& par, const ParType& type, ParPlace& place) {
  const Point shift = par.salvage("params", parse_slashed_point).value_or(Point{});
  const std::optional<Point> first =
      par.word("initorbit") == "pixel" ? std::nullopt : par.salvage("initorbit", parse_slashed_point);
  // To match a book's pictures, these colourings begin one step earlier.
  const bool follows_book = type.power != 0 && is_among(par.word("inside"), "bof60 bof61 -60 -61") &&
                            !par.word("nobof").starts_with('y');
  if (follows_book) {
    place.location.start = shift;
  } else if (first) {
    place.location.start = {first->re + shift.re, first->im + shift.im};
    place.counts_from_start = true;
  } else if (type.fold == Fold()) {
    place.location.start = start_for_shift(shift, place.location);
  } else if (shift != Point{}) {
    refuse_par_key(par, "params", fmt::format("{} with a perturbed starting point (params)", type.name));
  }
}

/// Fractint does not test the points before its first count. Only far out can an orbit come back from beyond.
bool may_return_unseen(const ParPlace& place) {
  const Location& location = place.location;
  const double radius = location.escape_radius.value_or(2);
  const int power = location.formula.highest_power();
  const double largest_safe_c = std::pow(radius, power) - radius;
  if (location.julia) return std::abs(location.julia->to_complex()) > largest_safe_c;
  const double start = std::abs(location.start.to_complex());
  if (place.counts_from_start) return start > radius;
  return radius + std::pow(start, power) > largest_safe_c && may_escape_at_once(location);
}

}  // namespace

bool may_escape_at_once(const Location& place) {
  const Complex centre = Point{place.re.value_or(Decimal()), place.im.value_or(Decimal())}.to_complex();
  const double height = (4.0 / place.zoom.value_or(Decimal("1")).to_extended()).to_double();
  const double reach = height * std::max(place.stretch, 1 / place.stretch);
  const FormulaStep& step = place.formula.steps.front();
  const double farthest = place.julia ? std::abs(next_point(step, centre, place.julia->to_complex())) +
                                            std::pow(std::abs(centre) + reach, step.power) -
                                            std::pow(std::abs(centre), step.power)
                                      : std::abs(next_point(step, place.start.to_complex(), centre)) + reach;
  return farthest > place.escape_radius.value_or(2);
}

std::optional<ParPlace> read_par_place(Parameters& par) {
  const std::optional<ParType> type = read_par_type(par);
  const std::optional<int> power = type ? read_par_power(par, *type) : std::nullopt;
  if (!type || !power) return {};
  if (!par.salvage("invert", parse_slashed_point).value_or(Point{}).re.is_zero()) {
    refuse_par_key(par, "invert", fmt::format("{} with inversion (invert)", type->name));
    return {};
  }
  ParPlace place{read_fractint_view(par, type->corners)};
  Location& location = place.location;
  location.formula = {{FormulaStep{type->fold, *power}}};
  location.kind = type->constant.empty() ? FractalKind::kMandelbrot : FractalKind::kJulia;
  if (type->constant.empty()) {
    read_par_start(par, *type, place);
    if (!par.entry.refusal.empty()) return {};
  } else {
    location.julia = par.has("params") ? par.source.read(*par.block.find("params"), parse_slashed_point)
                                       : parse_slashed_point(type->constant);
    place.counts_from_start = type->name != "julia";
  }
  location.iterations = par.has("maxiter") ? par.salvage("maxiter", parse_limit) : 150;
  location.auto_iterations = !location.iterations;
  location.escape_radius = read_escape_radius(par);
  if (may_return_unseen(place))
    par.losses.emplace_back("orbits that return from beyond the bailout in their first two steps");
  return place;
}

}  // namespace mandelscope
