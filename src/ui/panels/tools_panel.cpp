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

void draw_overlay_switches(Model& model) {
  heading("Look closer");
  command_toggle(model, "Orbit", "Orbit");
  paragraph(model.navigator.target().fractal.formula.is_quadratic()
                ? "Follows z → z² + c from the cursor's point."
                : "Follows the formula from the cursor's point.");
  command_toggle(model, "Julia preview", "Julia preview");
  paragraph("The Julia set of the point under the cursor.");
  command_toggle(model, "Box test", "Box test");
  paragraph("The boxes that were filled without iterating.");
  ImGui::Dummy(px(0, 2));
  command_button(model, "Nearest minibrot", "Go to the nearest minibrot", share_of_line(1));
  paragraph("Finds a small copy of the whole set in this view.");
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
  draw_overlay_switches(context.model);
  draw_settings(context);
}

}  // namespace mandelscope::ui
