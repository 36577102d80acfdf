#include "formats/formula_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "core/limits.h"
#include "formats/numbers.h"
#include "formats/text.h"

namespace mandelscope {
namespace {

constexpr auto kFoldWords = std::to_array<std::pair<std::string_view, bool Fold::*>>(
    {{"absx", &Fold::abs_x}, {"absy", &Fold::abs_y}, {"negx", &Fold::negate_x}, {"negy", &Fold::negate_y}});

[[noreturn]] void refuse_formula_name(std::string_view name) {
  std::vector<std::string_view> names;
  names.reserve(kFamilies.size());
  for (const Family& family : kFamilies) names.push_back(family.name);
  throw InputError(fmt::format("{} is no formula: use one of {}, or folds such as absx+negy/absx",
                               in_quotes(name), fmt::join(names, ", ")));
}

Fold parse_fold(std::string_view text, std::string_view name) {
  Fold fold;
  if (trim(text).empty()) return fold;
  for (const std::string_view word : split(text, '+')) {
    const auto known =
        std::ranges::count_if(kFoldWords, [&](const auto& each) { return each.first == trim(word); });
    if (known == 0) refuse_formula_name(name);
    for (const auto& [spelling, member] : kFoldWords) fold.*member |= spelling == trim(word);
  }
  return fold;
}

FormulaStep parse_formula_step(std::string_view text) {
  FormulaStep step;
  const std::size_t colon = text.find(':');
  if (colon != std::string_view::npos) {
    naming("the power", [&] {
      step.power = static_cast<int>(
          parse_count_within(text.substr(colon + 1), FormulaStep::kLeastPower, FormulaStep::kHighestPower));
    });
  }
  const std::string name = lower_case(trim(text.substr(0, colon)));
  if (name.empty()) throw InputError("a step of the formula has no name");
  for (const Family& family : kFamilies) {
    if (family.name == name) return {family.before, step.power, family.after};
  }
  const std::size_t slash = name.find('/');
  step.before = parse_fold(name.substr(0, slash), name);
  if (slash != std::string::npos) step.after = parse_fold(name.substr(slash + 1), name);
  return step;
}

std::string fold_text(Fold fold) {
  std::vector<std::string_view> words;
  for (const auto& [spelling, member] : kFoldWords) {
    if (fold.*member) words.push_back(spelling);
  }
  return fmt::to_string(fmt::join(words, "+"));
}

std::string folds_text(const FormulaStep& step) {
  return fold_text(step.before) + (step.after == Fold() ? "" : "/" + fold_text(step.after));
}

}  // namespace

Formula parse_formula(std::string_view text) {
  check_formula_length(std::ranges::count(text, ',') + 1);
  Formula formula{.steps = {}};
  for (const std::string_view step : split(text, ',')) formula.steps.push_back(parse_formula_step(step));
  check_formula(formula);
  return formula;
}

std::string formula_text(const Formula& formula) {
  std::vector<std::string> steps;
  for (const FormulaStep& step : formula.steps) {
    const Family* const family = family_of(step);
    steps.push_back(family != nullptr ? std::string(family->name) : folds_text(step));
    if (step.power != 2) steps.back() += fmt::format(":{}", step.power);
  }
  return fmt::to_string(fmt::join(steps, ","));
}

std::string formula_title(const Formula& formula) {
  if (formula.length() > 1) return fmt::format("Hybrid of {} steps", formula.length());
  const FormulaStep& step = formula.steps.front();
  const Family* const family = family_of(step);
  const std::string name = family != nullptr ? std::string(family->title) : folds_text(step);
  return step.power == 2 ? name : fmt::format("{}, power {}", name, step.power);
}

}  // namespace mandelscope
