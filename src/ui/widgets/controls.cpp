#include "ui/widgets/controls.h"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "ui/widgets/internals.h"

namespace mandelscope::ui {
namespace {

void command_tooltip(const Command& command) {
  tooltip(command.keys.empty() ? command.help : fmt::format("{} ({})", command.help, command.keys.front()));
}

}  // namespace

void label(std::string_view text, Ink ink) {
  ImGui::PushFont(font(ink.face));
  ImGui::PushStyleColor(ImGuiCol_Text, ink.color);
  const char* begin = text.empty() ? "" : text.data();
  ImGui::TextUnformatted(begin, begin + text.size());
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

void paragraph(std::string_view text, Ink ink) {
  ImGui::PushTextWrapPos();
  label(text, ink);
  ImGui::PopTextWrapPos();
}

void heading(std::string_view text) {
  ImGui::Dummy(px(0, 2));
  label(text, kTitleInk);
  const Box title = Box::of_last_item();
  const float y = std::round(title.middle().y) + 1;
  ImGui::GetWindowDrawList()->AddRectFilled({title.max.x + px(10), y},
                                            {title.min.x + ImGui::GetContentRegionAvail().x, y + 1}, kLine);
}

void tooltip(std::string_view text) {
  if (text.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
  if (ImGui::IsAnyMouseDown() || seconds_hovered() < kTooltipDelay) return;
  // The tooltip of a narrow panel goes beside the panel, where it hides no control.
  const float beside = ImGui::GetWindowPos().x + ImGui::GetWindowWidth() + px(16);
  if (ImGui::GetWindowWidth() < px(340) && beside + px(330) < ImGui::GetIO().DisplaySize.x) {
    const float y = ImGui::GetItemRectMin().y;
    const bool is_low = y + px(120) > ImGui::GetIO().DisplaySize.y;
    ImGui::SetNextWindowPos({beside, is_low ? y + px(20) : y}, ImGuiCond_Always, {0, is_low ? 1.F : 0.F});
  }
  ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(10, 7));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(6));
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(px(320));
  label(text, {.face = Font::kSmall});
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
  ImGui::PopStyleVar(3);
}

float share_of_line(int count) {
  const auto parts = static_cast<float>(count);
  return std::floor((ImGui::GetContentRegionAvail().x - (parts - 1) * ImGui::GetStyle().ItemSpacing.x) /
                    parts);
}

bool primary_button(const char* text, float width) {
  ImGui::PushFont(font(Font::kStrong));
  const bool is_disabled = ImGui::GetStyle().Alpha < 1;
  ImGui::PushStyleColor(ImGuiCol_Text, is_disabled ? kText : kPanel);
  ImGui::PushStyleColor(ImGuiCol_Button, is_disabled ? kWell : kAccent);
  ImGui::PushStyleColor(ImGuiCol_ButtonHovered, kAccentHovered);
  ImGui::PushStyleColor(ImGuiCol_ButtonActive, kAccent);
  const bool pressed = ImGui::Button(text, {width, 0});
  ImGui::PopStyleColor(4);
  ImGui::PopFont();
  return pressed;
}

bool icon_button(const char* id, Icon icon) {
  const bool pressed = ImGui::InvisibleButton(id, {ImGui::GetFrameHeight(), ImGui::GetFrameHeight()});
  const Box box = Box::of_last_item();
  if (ImGui::IsItemHovered()) fill_box(box, ImGui::IsItemActive() ? kWellActive : kWellHovered);
  draw_icon(icon, box.middle(), kText);
  return pressed;
}

void command_button(Model& model, std::string_view command, const char* text, float width) {
  const Command& found = model.commands.named(command);
  ImGui::BeginDisabled(!found.is_enabled());
  if (ImGui::Button(text, {width, 0})) model.run(found);
  ImGui::EndDisabled();
  command_tooltip(found);
}

void command_icon(Model& model, std::string_view command, Icon icon) {
  const Command& found = model.commands.named(command);
  ImGui::BeginDisabled(!found.is_enabled());
  if (icon_button(found.name.c_str(), icon)) model.run(found);
  ImGui::EndDisabled();
  command_tooltip(found);
}

bool toggle(const char* text, bool& value, std::string_view key) {
  const bool pressed =
      ImGui::InvisibleButton(text, {std::max(1.F, share_of_line(1)), ImGui::GetFrameHeight()});
  if (pressed) value = !value;
  const Box line = Box::of_last_item();
  const float y = std::round(line.middle().y);
  const float radius = px(9);
  const ImVec2 off(line.max.x - px(23), y);
  const ImVec2 on(line.max.x - radius, y);
  const bool hovered = ImGui::IsItemHovered();
  const ImU32 track = value ? (hovered ? kAccentHovered : kAccent) : (hovered ? kWellActive : kWellHovered);

  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(off - ImVec2(radius, radius), on + ImVec2(radius, radius), ImGui::GetColorU32(track),
                     radius);
  list.AddCircleFilled(value ? on : off, radius - px(3), ImGui::GetColorU32(value ? kPanel : kMuted));
  draw_text(text, {line.min.x, y}, {0, 0.5F});
  if (!key.empty()) draw_key(key, {off.x - radius - px(8), y});
  return pressed;
}

void command_toggle(Model& model, std::string_view command, const char* text) {
  const Command& found = model.commands.named(command);
  bool is_on = found.checked();
  ImGui::BeginDisabled(!found.is_enabled());
  if (toggle(text, is_on, found.keys.empty() ? "" : found.keys.front())) model.run(found);
  ImGui::EndDisabled();
  tooltip(found.help);
}

bool segments(const char* id, std::initializer_list<std::string_view> titles, int& chosen) {
  const int before = chosen;
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 whole(std::max(1.F, share_of_line(1)), ImGui::GetFrameHeight());
  fill_box({corner, corner + whole}, kWell);
  ImGui::PushID(id);
  for (int index = 0; const std::string_view title : titles) {
    if (index > 0) ImGui::SameLine(0, 0);
    const float right =
        std::round(whole.x * static_cast<float>(index + 1) / static_cast<float>(titles.size()));
    const float width = std::max(1.F, corner.x + right - ImGui::GetCursorScreenPos().x);
    if (ImGui::InvisibleButton(std::string(title).c_str(), {width, whole.y})) chosen = index;
    const Box box = Box::of_last_item();
    const bool is_chosen = index++ == before;
    if (is_chosen) fill_box(box.grown(-px(2)), kWellActive);
    draw_text(title, box.middle(), {0.5F, 0.5F}, {is_chosen || ImGui::IsItemHovered() ? kText : kMuted});
  }
  ImGui::PopID();
  return chosen != before;
}

bool list_item(std::string_view text, bool selected) {
  ImGui::PushID(text.data(), text.data() + text.size());
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const bool pressed = ImGui::Selectable("##item", selected, 0, {0, px(18)});
  draw_text(text, corner + px(0, 9), {0, 0.5F});
  ImGui::PopID();
  return pressed;
}

void progress_bar(double share, float width) {
  ImGui::Dummy({width, px(6)});
  Box bar = Box::of_last_item();
  fill_box(bar, kWellHovered);
  bar.max.x = bar.min.x + bar.size().x * static_cast<float>(std::clamp(share, 0.02, 1.0));
  fill_box(bar, kAccent);
}

float draw_key(std::string_view key, ImVec2 right_middle) {
  const float width = std::max(px(19), std::round(text_size(key, Font::kSmall).x) + px(11));
  const Box box{right_middle - ImVec2(width, px(9)), right_middle + px(0, 10)};
  fill_box(box, kWell);
  draw_text(key, box.middle(), {0.5F, 0.5F}, {kText, Font::kSmall});
  return width;
}

namespace {

void draw_choice_face(Box box, std::string_view current, bool hovered, Icon arrow) {
  fill_box(box, hovered ? kWellHovered : kWell);
  draw_text(fitted(current, box.size().x - px(34)), box.min + ImGui::GetStyle().FramePadding);
  draw_icon(arrow, {box.max.x - px(14), box.middle().y}, kMuted);
}

}  // namespace

bool begin_choice(const char* id, std::string_view current) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(share_of_line(1), ImGui::GetFrameHeight());
  // Hovering is tested first, because an open list becomes ImGui's current window.
  const bool hovered = ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(corner, corner + size);
  draw_choice_face({corner, corner + size}, current, hovered, Icon::kDown);

  ImGui::PushStyleColor(ImGuiCol_FrameBg, 0U);
  ImGui::PushStyleColor(ImGuiCol_FrameBgHovered, 0U);
  ImGui::SetNextItemWidth(size.x);
  const bool is_open = ImGui::BeginCombo(fmt::format("##{}", id).c_str(), nullptr,
                                         ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLargest);
  ImGui::PopStyleColor(2);
  return is_open;
}

void disclosure(const char* id, std::string_view current, bool& is_open) {
  if (ImGui::InvisibleButton(id, {std::max(1.F, share_of_line(1)), ImGui::GetFrameHeight()}))
    is_open = !is_open;
  draw_choice_face(Box::of_last_item(), current, ImGui::IsItemHovered(), is_open ? Icon::kUp : Icon::kDown);
}

void samples_choice(int& samples) {
  const auto title = [](int n) { return n == 1 ? "Off" : fmt::format("{0} × {0} samples", n); };
  if (!begin_choice("samples", title(samples))) return;
  for (const int n : {1, 2, 3, 4, 6, 8}) {
    if (list_item(title(n), n == samples)) samples = n;
  }
  ImGui::EndCombo();
}

}  // namespace mandelscope::ui
