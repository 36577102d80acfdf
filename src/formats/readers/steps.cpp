#include "formats/readers/steps.h"

#include <numbers>

namespace mandelscope {
namespace {

Fold fold_after_fold(Fold first, Fold second) {
  return {.abs_x = first.abs_x || second.abs_x,
          .abs_y = first.abs_y || second.abs_y,
          .negate_x = (first.negate_x && !second.abs_x) != second.negate_x,
          .negate_y = (first.negate_y && !second.abs_y) != second.negate_y};
}

/// ±base(z)^power, where the base never negates x. Two of these multiply if their bases are equal.
struct SignedPower {
  Fold base;
  bool is_negative = false;
};

std::optional<SignedPower> as_signed_power(FormulaStep term) {
  if (term.power == 2 && term.after.abs_y) {  // |2xy| is 2|x||y|.
    term.before = {.abs_x = true, .abs_y = true};
    term.after.abs_y = false;
  }
  if (term.after.abs_x || term.after.abs_y) return {};
  // Negating x is conjugating and negating, and conjugation passes through a power.
  const bool conjugates = (term.after.negate_x != term.after.negate_y) != term.before.negate_x;
  return SignedPower{.base = {.abs_x = term.before.abs_x,
                              .abs_y = term.before.abs_y,
                              .negate_y = term.before.negate_y != conjugates},
                     .is_negative = term.after.negate_x != (term.before.negate_x && term.power % 2 == 1)};
}

}  // namespace

StepTerm term_folded(StepTerm term, Fold fold) {
  if (!term) return {};
  Fold& last = term->power == 1 ? term->before : term->after;
  last = fold_after_fold(last, fold);
  return term;
}

StepTerm term_product(StepTerm a, StepTerm b) {
  if (!a || !b || a->power + b->power > FormulaStep::kHighestPower) return {};
  const std::optional<SignedPower> first = as_signed_power(*a);
  const std::optional<SignedPower> second = as_signed_power(*b);
  if (!first || !second || first->base != second->base) return {};
  return FormulaStep{first->base, a->power + b->power,
                     first->is_negative != second->is_negative ? kNegation : Fold()};
}

StepTerm term_raised(StepTerm term, std::int64_t power) {
  if (power < 1 || power > FormulaStep::kHighestPower) return {};
  return raised(term, static_cast<int>(power), term_product);
}

bool same_map(const FormulaStep& a, const FormulaStep& b) {
  if (a.power != b.power) return false;
  // No fold changes its signs within these sectors, so a point in each decides.
  for (int sector = 0; sector < 4 * a.power; ++sector) {
    const Complex z = std::polar(1.0, (sector + 0.3) * std::numbers::pi / (2 * a.power));
    if (std::norm(next_point(a, z, 0) - next_point(b, z, 0)) > 1e-9) return false;
  }
  return true;
}

std::optional<FormulaStep> finished_step(StepTerm term) {
  if (!term || term->power < FormulaStep::kLeastPower) return {};
  if (family_of(*term) != nullptr) return term;
  for (const Family& family : kFamilies) {
    const FormulaStep named{family.before, term->power, family.after};
    if (same_map(named, *term)) return named;
  }
  return term;
}

std::optional<Formula> shortest_cycle(std::vector<FormulaStep> steps) {
  for (std::size_t length = 1; length <= std::min(steps.size(), Formula::kMostSteps); ++length) {
    const auto repeat = steps.begin() + static_cast<std::ptrdiff_t>(length);
    if (steps.size() % length != 0 || !std::equal(repeat, steps.end(), steps.begin())) continue;
    steps.resize(length);
    return Formula{std::move(steps)};
  }
  return {};
}

}  // namespace mandelscope
