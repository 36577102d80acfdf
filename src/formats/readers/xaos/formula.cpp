#include "formats/readers/xaos/formula.h"

#include <fmt/format.h>

#include <array>

#include "formats/numbers.h"

namespace mandelscope {
namespace {

constexpr auto kXaosFormulas = std::to_array<XaosFormula>({
    {.name = "mandel", .re = "-0.75"},
    {.name = "mandel3", .step = {.power = 3}},
    {.name = "mandel4", .step = {.power = 4}},
    {.name = "mandel5", .step = {.power = 5}},
    {.name = "mandel6", .step = {.power = 6}},
    {.name = "mandel9", .step = {.power = 9}},
    {.name = "mbar", .step = {.before = {.negate_y = true}}, .height = "3.5"},
});

/// The user's formula until it is changed, in newer and in older versions.
constexpr std::string_view kXaosShip = "(abs(re(z))+i*abs(im(z)))^2+c";
constexpr std::string_view kOlderXaosShip = "powi(rabs(z)+i*rabs(im(z));2)+c";

std::string_view without_quote(std::string_view symbol) {
  return symbol.substr(symbol.starts_with('\'') ? 1 : 0);
}

std::string bare_expression(std::string_view text) {
  std::string expression = lower_case(text);
  std::erase_if(expression, [](char c) { return c == '"' || is_space(c); });
  return expression;
}

std::optional<FormulaStep> step_of_xaos_expression(std::string_view text) {
  if (text == kXaosShip || text == kOlderXaosShip) return FormulaStep{{.abs_x = true, .abs_y = true}};
  for (int power = FormulaStep::kLeastPower; power <= FormulaStep::kHighestPower; ++power) {
    if (text == fmt::format("z^{}+c", power)) return FormulaStep{.power = power};
  }
  return {};
}

XaosFormula read_xaos_user_formula(const XaosState& state, const Source& source, Entry& entry) {
  const auto refuse = [&](const std::string& command, std::string_view name) {
    source.refuse_formula(entry, state.line_of(command), name);
    return kXaosFormulas.front();
  };
  const std::string text = state.read("usrform", 0, bare_expression).value_or(std::string(kXaosShip));
  const std::optional<FormulaStep> step = step_of_xaos_expression(text);
  if (!step) return refuse("usrform", "the user's " + in_quotes(text));
  if (!state.read("usrforminit", 0, bare_expression).value_or("").empty())
    return refuse("usrforminit", "the user's, with its own start (usrformInit)");
  if (state.read("perturbation", 0, parse_double).value_or(0) != 0 ||
      state.read("perturbation", 1, parse_double).value_or(0) != 0) {
    return refuse("perturbation", "the user's, with a perturbation");
  }
  return {.name = "user", .step = *step, .width = "5", .height = "5"};
}

}  // namespace

XaosFormula read_xaos_formula(const XaosState& state, const Source& source, Entry& entry) {
  constexpr auto kPlanes = std::to_array<std::string_view>(
      {"mu", "1/mu", "1/(mu+0.25)", "lambda", "1/lambda", "1/(lambda-1)", "1/(mu-1.40115)"});
  const std::string_view name = state.read("formula", 0, without_quote).value_or("mandel");
  if (const std::int64_t plane = state.read("plane", 0, parse_count).value_or(0); plane != 0) {
    const std::string_view title = plane > 0 && plane < std::ssize(kPlanes) ? kPlanes.at(plane) : "unknown";
    source.refuse_formula(entry, state.line_of("plane"),
                          fmt::format("{} in plane {} ({})", printable(name), plane, title));
  }
  if (name == "user") return read_xaos_user_formula(state, source, entry);
  for (const XaosFormula& formula : kXaosFormulas) {
    if (formula.name == name) return formula;
  }
  source.refuse_formula(entry, state.line_of("formula"), printable(name));
  return kXaosFormulas.front();
}

}  // namespace mandelscope
