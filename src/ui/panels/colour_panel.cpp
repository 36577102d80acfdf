#include "ui/panels/colour_panel.h"

#include <algorithm>

#include "color/palettes.h"
#include "ui/dialogs/file_commands.h"
#include "ui/logic/palette_commands.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {

void ColourPanel::draw() {
  if (is_editing_) {
    is_editing_ = editor_.draw();
    return;
  }
  looks_.draw();
  disclosure("details", "Mode, relief and fine tuning", shows_details_);
  if (shows_details_) tooltip("Back to the palettes");
  shows_details_ ? details_.draw() : draw_palettes();
}

void ColourPanel::draw_palettes() {
  constexpr std::size_t kColumns = 4;
  const Coloring& color = context_.scene().color;
  const bool has_name = !color.is_classic() && !color.palette.name.empty();
  heading(has_name ? "Palette: " + fitted(color.palette.name, px(200), Font::kStrong) : "Palette");

  const std::vector<const Palette*> palettes = palettes_on_offer(context_);
  swatches_.resize(palettes.size());
  const float width = share_of_line(kColumns);
  for (std::size_t i = 0; i < swatches_.size(); ++i) {
    if (i % kColumns != 0) ImGui::SameLine();
    ImGui::PushID(static_cast<int>(i));
    draw_swatch(*palettes[i], swatches_[i], width);
    ImGui::PopID();
  }
  command_button(context_.model, "Random palette", "Random", share_of_line(3));
  ImGui::SameLine();
  if (ImGui::Button("Edit or save", {share_of_line(2), 0})) {
    is_editing_ = true;
    context_.edit([](Scene& scene) { use_palette(scene.color, scene.color.palette); });
  }
  ImGui::SameLine();
  if (ImGui::Button("Open…", {share_of_line(1), 0})) ask_to_open(context_, Take::kColours);
  tooltip("From a .map, .ugr, .ggr, .gpl or .kfp file, or the colours of any scene");
}

void ColourPanel::draw_swatch(const Palette& palette, Swatch& swatch, float width) {
  if (ImGui::InvisibleButton("swatch", {std::max(1.F, width), px(35)})) {
    context_.go_to([&](Scene& scene) { use_palette(scene.color, palette); });
  }
  const Box box{ImGui::GetItemRectMin(), ImGui::GetItemRectMax() - px(0, 16)};
  const Coloring& color = context_.scene().color;
  const bool is_used = !color.is_classic() && color.palette == palette;
  swatch.draw(palette, box);
  if (is_used || ImGui::IsItemHovered()) outline_box(box.grown(px(2)), is_used ? kText : kMuted, px(2));
  const std::string name = fitted(palette.name, width + px(4), Font::kSmall);
  draw_text(name, {box.middle().x, box.max.y + px(2)}, {0.5F, 0}, {is_used ? kText : kMuted, Font::kSmall});
  if (name != palette.name) tooltip(palette.name);
}

}  // namespace mandelscope::ui
