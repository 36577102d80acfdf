#include "viewer/ui/panels/menus.h"

#include "viewer/ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

void draw_menu_items(Model& model, std::string_view menu) {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(14, 8));
  for (const Command& command : model.commands.all()) {
    if (command.menu != menu) continue;
    const char* key = command.keys.empty() ? nullptr : command.keys.front().c_str();
    if (ImGui::MenuItem(command.name.c_str(), key, command.checked && command.checked(),
                        command.is_enabled())) {
      model.run(command);
    }
    tooltip(command.help);
  }
  ImGui::PopStyleVar();
}

}  // namespace

void draw_menus(Model& model) {
  if (!ImGui::BeginMenuBar()) return;
  for (const char* menu : kMenus) {
    if (!ImGui::BeginMenu(menu)) continue;
    draw_menu_items(model, menu);
    ImGui::EndMenu();
  }
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  ImGui::SetCursorPos({ImGui::GetWindowWidth() - 4 * ImGui::GetFrameHeight() - px(8), px(5)});
  command_icon(model, "Back", Icon::kBack);
  command_icon(model, "Forward", Icon::kForward);
  command_icon(model, "Whole set", Icon::kHome);
  command_icon(model, "Bookmark", Icon::kStar);
  ImGui::PopStyleVar();
  ImGui::EndMenuBar();
}

}  // namespace mandelscope::ui
