#include "formats/readers/kalles_fraktaler/hybrid.h"

#include <fmt/format.h>

#include "formats/numbers.h"
#include "formats/readers/steps.h"
#include "formats/text.h"

namespace mandelscope {
namespace {

struct KfTerm {
  Fold fold{};
  std::int64_t power = 0;
  Complex factor{};

  [[nodiscard]] StepTerm of(StepTerm z) const {
    if (factor != 1.0 && factor != -1.0) return {};
    return term_folded(term_raised(term_folded(z, fold), power), factor == 1.0 ? Fold() : kNegation);
  }
};

KfTerm parse_kf_term(std::string_view text) {
  const std::vector<std::string_view> numbers = split(text, ',');
  if (numbers.size() != 7) throw InputError(in_quotes(text) + " is not seven numbers");
  const auto is_set = [&numbers](std::size_t i) { return parse_count(numbers[i]) != 0; };
  return {{is_set(0), is_set(1), is_set(2), is_set(3)},
          parse_count(numbers[4]),
          {parse_double(numbers[5]), parse_double(numbers[6])}};
}

StepTerm after_kf_line(StepTerm z, std::string_view line) {
  enum { kAdd, kSubtract, kMultiply };
  const std::vector<std::string_view> parts = split(line, ';');
  const KfTerm one = parse_kf_term(parts[0]);
  const KfTerm two = parts.size() > 1 ? parse_kf_term(parts[1]) : KfTerm();
  const std::int64_t operation = parts.size() > 2 ? parse_count(parts[2]) : 0;
  if (operation == kMultiply) return term_product(one.of(z), two.of(z));
  if (operation != kAdd && operation != kSubtract) return {};
  if (two.factor == 0.0) return one.of(z);
  if (one.factor == 0.0) return term_folded(two.of(z), operation == kAdd ? Fold() : kNegation);
  return {};
}

KfHybrid too_long_kf_hybrid() {
  return {.obstacle = fmt::format("a hybrid of more than {} steps", Formula::kMostSteps)};
}

/// Of steps that go on, after the last, from number `loop`.
KfHybrid looped_kf_steps(const std::vector<FormulaStep>& steps, std::ptrdiff_t loop, bool starts_at_zero) {
  std::optional<Formula> cycle = shortest_cycle({steps.begin() + loop, steps.end()});
  if (!cycle) return too_long_kf_hybrid();
  std::rotate(cycle->steps.begin(), cycle->steps.end() - loop % cycle->length(), cycle->steps.end());
  // Every step takes 0 to c, so then the first may be any.
  for (std::ptrdiff_t n = starts_at_zero ? 1 : 0; n < loop; ++n) {
    if (!same_map(steps[n], cycle->step_from(n)))
      return {.obstacle = "a hybrid whose first steps are not repeated"};
  }
  return {std::move(*cycle)};
}

std::string kf_line_text(Fold fold, int power) {
  return fmt::format("|{:d},{:d},{:d},{:d},{},1,0;0,0,0,0,0,0,0;0", fold.abs_x, fold.abs_y, fold.negate_x,
                     fold.negate_y, power);
}

}  // namespace

KfHybrid parse_kf_hybrid(std::string_view text, bool starts_at_zero) {
  constexpr std::size_t kLongestText = 100'000;
  constexpr std::int64_t kMostUnrolled = 100'000;
  if (text.size() > kLongestText) return too_long_kf_hybrid();
  const std::vector<std::string_view> parts = split(text, '/');
  if (parts.size() < 2) return {};
  const std::int64_t first_in_loop = parse_count_within(parts[0], 0, std::ssize(parts) - 2);

  std::vector<FormulaStep> steps;
  std::ptrdiff_t loop = 0;
  for (std::int64_t stanza = 0; stanza + 1 < std::ssize(parts); ++stanza) {
    const std::vector<std::string_view> lines = split(parts[stanza + 1], '|');
    StepTerm z = kBareZ;
    for (std::size_t i = 1; i < lines.size(); ++i) z = after_kf_line(z, lines[i]);
    const std::optional<FormulaStep> step = finished_step(z);
    if (!step) return {.obstacle = "a custom hybrid"};
    const std::int64_t repeats = std::max<std::int64_t>(1, parse_count(lines[0]));
    if (repeats > kMostUnrolled - std::ssize(steps)) return too_long_kf_hybrid();
    if (stanza == first_in_loop) loop = std::ssize(steps);
    steps.insert(steps.end(), repeats, *step);
  }
  return looped_kf_steps(steps, loop, starts_at_zero);
}

std::string kf_hybrid_text(const Formula& formula) {
  constexpr int kMostStanzas = 4;
  std::string text = "0";
  int stanzas = 0;
  for (auto step = formula.steps.begin(); step != formula.steps.end(); ++stanzas) {
    const auto next =
        std::find_if(step, formula.steps.end(), [&step](const FormulaStep& other) { return other != *step; });
    text += fmt::format("/{}{}", next - step, kf_line_text(step->before, step->power));
    if (step->after != Fold()) text += kf_line_text(step->after, 1);
    step = next;
  }
  if (stanzas > kMostStanzas) {
    throw InputError(fmt::format(
        "a .kfr file cannot hold a hybrid of more than {} runs of equal steps: save it as a scene file",
        kMostStanzas));
  }
  return text;
}

}  // namespace mandelscope
