#include "ui/panels/tools_panel.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "formats/text.h"
#include "platform/folders.h"
#include "ui/logic/wording.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

void draw_minibrot_depth(double& depth) {
  const auto title = [](double share) {
    return share == 1 ? "All the way" : fmt::format("{:g}%", 100 * share);
  };
  if (!begin_choice("depth", title(depth))) {
    tooltip("How far to go. Patterns double at half the way, and again at each half of the rest.");
    return;
  }
  for (const double each : {1.0, 0.875, 0.75, 0.5, 0.25}) {
    if (list_item(title(each), each == depth)) depth = each;
  }
  ImGui::EndCombo();
}

void draw_searches(Model& model) {
  heading("Explore");
  command_toggle(model, kAutopilotCommand, "Autopilot");
  paragraph("Dives along the boundary until you take over.");
  command_button(model, "Nearest minibrot", "Go to a minibrot", share_of_line(1) - px(124));
  ImGui::SameLine();
  draw_minibrot_depth(model.minibrot_depth);
  command_button(model, "Centre of a spiral", "Go to the centre of a spiral", share_of_line(1));
}

void draw_overlay_switches(Model& model) {
  heading("Look closer");
  command_toggle(model, "Grid", "Grid and axes");
  command_toggle(model, "Orbit", "Orbit");
  command_toggle(model, "Julia preview", "Julia preview");
  command_toggle(model, "Box test", "Box test");
}

void draw_text_size(double& scale) {
  const auto title = [](double each) { return fmt::format("{:.0f}%", each * 100); };
  if (!begin_choice("size", title(scale))) return;
  for (const double each : {0.85, 1.0, 1.15, 1.3, 1.5, 2.0}) {
    if (list_item(title(each), each == scale)) scale = each;
  }
  ImGui::EndCombo();
}

void draw_settings(Context& context) {
  Form& form = context.form;
  Preferences& preferences = context.model.preferences;
  heading("Settings");
  form.row("Engine", [&] { choice("engine", kBackends, preferences.backend); });
  form.row("Antialiasing", [&] { samples_choice(preferences.samples); });
  form.row("Text size", [&] { draw_text_size(context.settings.text_scale); });

  constexpr std::string_view kUsual = "Pictures folder";
  const auto set_folder = [&](std::string_view text) {
    const bool is_usual = trim(text).empty() || trim(text) == kUsual;
    preferences.screenshot_dir = is_usual ? std::filesystem::path() : typed_path(text, home_folder());
  };
  const std::filesystem::path& folder = preferences.screenshot_dir;
  form.field_row("Screenshots", folder.empty() ? std::string(kUsual) : path_label(folder), set_folder,
                 "The folder into which S saves. Clear it for your pictures folder.");
}

}  // namespace

void draw_tools_panel(Context& context) {
  draw_searches(context.model);
  draw_overlay_switches(context.model);
  draw_settings(context);
}

}  // namespace mandelscope::ui
