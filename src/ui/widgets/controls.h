#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "explorer/model.h"
#include "ui/widgets/drawing.h"

// Users' text goes only where these take a string_view: ImGui reads `%` in a format and `##` in a label.

namespace mandelscope::ui {

inline constexpr float kTooltipDelay = 0.5F;

void label(std::string_view text, Ink ink = {});
/// Wraps at the window's edge.
void paragraph(std::string_view text, Ink ink = kNoteInk);
/// Starts a section of a panel.
void heading(std::string_view text);
/// For the last item, once the cursor has rested on it.
void tooltip(std::string_view text);

/// The width of each of `count` items that share the rest of the line.
float share_of_line(int count);

/// The one button of a panel or dialog that does what it is for.
bool primary_button(const char* text, float width);
bool icon_button(const char* id, Icon icon);
/// Runs the command, and shows its help and key as a tooltip.
void command_button(Model& model, std::string_view command, const char* text, float width);
void command_icon(Model& model, std::string_view command, Icon icon);
/// A line with a switch at its end. `key` is shown beside it.
bool toggle(const char* text, bool& value, std::string_view key = {});
void command_toggle(Model& model, std::string_view command, const char* text);
/// Buttons side by side, of which one is chosen. Returns whether the choice changed.
bool segments(const char* id, std::initializer_list<std::string_view> titles, int& chosen);
/// A line of a list or a menu.
bool list_item(std::string_view text, bool selected);
void progress_bar(double share, float width);
/// A key's name in a frame, with its right end at `right_middle`. Returns its width.
float draw_key(std::string_view key, ImVec2 right_middle);

/// Shows `current`, and returns whether its list is open; then call ImGui::EndCombo.
bool begin_choice(const char* id, std::string_view current);

/// Looks like a choice, but opens and closes a part of the panel.
void disclosure(const char* id, std::string_view current, bool& is_open);

/// N, for N × N samples a pixel.
void samples_choice(int& samples);

/// A list of Named values. Returns whether the choice changed.
template <typename Choices, typename Enum>
bool choice(const char* id, const Choices& choices, Enum& value) {
  const Enum before = value;
  const auto current = std::ranges::find(choices, value, [](const auto& each) { return each.value; });
  if (!begin_choice(id, current->title)) return false;
  for (const auto& each : choices) {
    if (list_item(each.title, each.value == before)) value = each.value;
  }
  ImGui::EndCombo();
  return value != before;
}

}  // namespace mandelscope::ui
