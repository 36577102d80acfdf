#include "ui/panels/formula_page.h"

#include <fmt/format.h>
#include <imgui.h>

#include <cmath>

#include "explorer/whole_set.h"
#include "formats/formula_text.h"
#include "formats/numbers.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

constexpr int kFamilyColumns = 3;
constexpr Size kFamilyPicture{160, 90};

std::vector<Scene> whole_sets_of_power(int power) {
  std::vector<Scene> scenes;
  scenes.reserve(kFamilies.size());
  for (const Family& family : kFamilies) {
    // A low limit keeps the filaments, by which the families are known, visible in so small a picture.
    const Fractal fractal{.iterations = 100, .formula = {{{family.before, power, family.after}}}};
    scenes.push_back({whole_set_view(fractal, kFamilyPicture, {}), fractal});
  }
  return scenes;
}

std::string short_title(const Family& family) {
  constexpr std::string_view kLongWord = "Perpendicular ";
  if (!family.title.starts_with(kLongWord)) return std::string(family.title);
  return fmt::format("Perp. {}", family.title.substr(family.title.rfind(' ') + 1));
}

}  // namespace

void FormulaPage::draw() {
  phase_ = std::min(phase_, context_.scene().fractal.formula.length() - 1);
  draw_families();
  context_.form.row("Power", [&] {
    const auto set_power = [&](std::int64_t power) {
      change([&](std::vector<FormulaStep>& steps) { steps[phase_].power = static_cast<int>(power); });
    };
    const int power = chosen_step().power;
    const float button = px(32);
    context_.form.field(
        "power", std::to_string(power),
        [&](std::string_view text) {
          set_power(parse_count_within(text, FormulaStep::kLeastPower, FormulaStep::kHighestPower));
        },
        -2 * (button + ImGui::GetStyle().ItemSpacing.x));
    for (const int step : {-1, 1}) {
      ImGui::SameLine();
      ImGui::BeginDisabled(power + step < FormulaStep::kLeastPower ||
                           power + step > FormulaStep::kHighestPower);
      if (ImGui::Button(step < 0 ? "−" : "+", {button, 0})) set_power(power + step);
      ImGui::EndDisabled();
    }
  });
  heading("Hybrid");
  draw_steps();
  draw_step_buttons();
  draw_texts();
}

FormulaStep FormulaPage::chosen_step() const { return context_.scene().fractal.formula.step_from(phase_); }

void FormulaPage::change(const std::function<void(std::vector<FormulaStep>&)>& change_steps) {
  Fractal fractal = context_.scene().fractal;
  change_steps(fractal.formula.steps);
  context_.model.attempt([&] { context_.model.navigator.go_to_set(fractal); });
}

void FormulaPage::draw_families() {
  const FormulaStep current = chosen_step();
  if (whole_sets_.empty() || whole_sets_.front().fractal.formula.highest_power() != current.power)
    whole_sets_ = whole_sets_of_power(current.power);
  const float width = std::max(1.F, share_of_line(kFamilyColumns));
  const ImVec2 size(width, std::round(width * kFamilyPicture.height / kFamilyPicture.width));
  for (std::size_t i = 0; i < kFamilies.size(); ++i) {
    const Family& family = kFamilies[i];
    const Scene& whole_set = whole_sets_[i];
    if (i % kFamilyColumns != 0) ImGui::SameLine();
    if (ImGui::InvisibleButton(std::string(family.name).c_str(), size + px(0, 18))) {
      change(
          [&](std::vector<FormulaStep>& steps) { steps[phase_] = whole_set.fractal.formula.steps.front(); });
    }
    if (!ImGui::IsItemVisible()) continue;
    const Box picture{ImGui::GetItemRectMin(), ImGui::GetItemRectMin() + size};
    const bool is_chosen = family_of(current) == &family;
    thumbnails_.draw(whole_set, picture);
    if (is_chosen || ImGui::IsItemHovered()) outline_box(picture, is_chosen ? kAccent : kText, px(2));
    draw_text(fitted(short_title(family), size.x, Font::kSmall), {picture.min.x, picture.max.y + px(2)}, {},
              {is_chosen ? kAccent : kText, Font::kSmall});
    tooltip(family.title);
  }
}

void FormulaPage::draw_steps() {
  const Formula formula = context_.scene().fractal.formula;
  if (formula.length() == 1) return paragraph("Add a step to let two formulas take turns.");
  for (int phase = 0; phase < formula.length(); ++phase) {
    ImGui::PushID(phase);
    if (list_item(fmt::format("{}   {}", phase + 1, formula_title({{formula.steps[phase]}})),
                  phase == phase_))
      phase_ = phase;
    tooltip("The pictures and the power above change the selected step");
    ImGui::PopID();
  }
}

void FormulaPage::draw_step_buttons() {
  const std::size_t length = context_.scene().fractal.formula.steps.size();
  const float width = share_of_line(2);
  ImGui::BeginDisabled(length == Formula::kMostSteps);
  if (ImGui::Button("Add a step", {width, 0})) {
    // A copy would change nothing.
    const Family& other = kFamilies[family_of(chosen_step()) == &kFamilies.front() ? 1 : 0];
    const FormulaStep added{other.before, chosen_step().power, other.after};
    change([&](std::vector<FormulaStep>& steps) { steps.insert(steps.begin() + ++phase_, added); });
  }
  ImGui::EndDisabled();
  ImGui::SameLine();
  ImGui::BeginDisabled(length == 1);
  if (ImGui::Button("Remove", {width, 0}))
    change([&](std::vector<FormulaStep>& steps) { steps.erase(steps.begin() + phase_); });
  ImGui::EndDisabled();
}

void FormulaPage::draw_texts() {
  Navigator& navigator = context_.model.navigator;
  Fractal fractal = context_.scene().fractal;
  const auto set_formula = [&](std::string_view text) {
    fractal.formula = parse_formula(text);
    navigator.go_to_set(fractal);
  };
  context_.form.field_row("As text", formula_text(fractal.formula), set_formula,
                          "Steps with commas between them. Any folds can be spelled, as in absx+negy/absx:3");
  const auto set_start = [&](std::string_view text) {
    fractal.start = parse_point(text);
    navigator.go_to_set(fractal);
  };
  ImGui::BeginDisabled(fractal.is_julia());
  context_.form.field_row("Start", point_text(fractal.start), set_start,
                          "The first z of each orbit. Try 0.3 + 0.2i.");
  ImGui::EndDisabled();
}

}  // namespace mandelscope::ui
