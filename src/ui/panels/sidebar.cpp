#include "ui/panels/sidebar.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "ui/panels/menus.h"
#include "ui/panels/tools_panel.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

struct Tab {
  const char* name;
  Icon icon;
};

constexpr auto kTabs = std::to_array<Tab>({{"Place", Icon::kPlace},
                                           {"Colour", Icon::kColour},
                                           {"Tools", Icon::kTools},
                                           {"Gallery", Icon::kGallery},
                                           {"Tour", Icon::kTour},
                                           {"Export", Icon::kExport}});

}  // namespace

void Sidebar::draw() {
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, px(8, 8));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(8, 5));
  begin_card("menus and tabs", {.position = free_area().min,
                                .size = px(kSidebarWidth, 88),
                                .flags = ImGuiWindowFlags_MenuBar | ImGuiWindowFlags_NoScrollbar});
  ImGui::PopStyleVar(2);
  draw_menus(context_.model);
  draw_tabs();
  const float bottom = ImGui::GetWindowPos().y + ImGui::GetWindowHeight();
  ImGui::End();
  draw_panel(bottom + px(6));
}

void Sidebar::draw_tabs() {
  std::string& chosen = context_.settings.panel;
  const float width = std::max(1.F, std::floor(share_of_line(1) / kTabs.size()));
  for (const Tab& tab : kTabs) {
    if (ImGui::InvisibleButton(tab.name, {width, px(45)})) chosen = chosen == tab.name ? "" : tab.name;
    const bool is_chosen = chosen == tab.name;

    const Box box = Box::of_last_item();
    if (is_chosen) fill_box(box, kWell);
    const ImU32 color = is_chosen ? kAccent : ImGui::IsItemHovered() ? kText : kMuted;
    draw_icon(tab.icon, box.middle() - px(0, 8), color);
    draw_text(tab.name, box.middle() + px(0, 12), {0.5F, 0.5F}, {color, Font::kSmall});
    ImGui::SameLine(0, 0);
  }
}

void Sidebar::draw_panel(float top) {
  const std::string panel = context_.settings.panel;
  if (std::ranges::find(kTabs, panel, &Tab::name) == kTabs.end()) return;
  const Box area = free_area();
  begin_card(panel.c_str(), {.position = {area.min.x, top},
                             .size = px(kSidebarWidth, 0),
                             .most_height = std::max(px(60), area.max.y - top)});
  if (panel == "Place") place_.draw();
  if (panel == "Colour") colour_.draw();
  if (panel == "Tools") draw_tools_panel(context_);
  if (panel == "Gallery") gallery_.draw();
  if (panel == "Tour") tour_.draw();
  if (panel == "Export") export_.draw();
  ImGui::End();
}

}  // namespace mandelscope::ui
