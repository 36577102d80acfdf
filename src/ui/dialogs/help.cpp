#include "ui/dialogs/help.h"

#include <algorithm>
#include <string>
#include <vector>

#include "ui/panels/menus.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

struct HelpLine {
  std::string_view text;
  std::vector<std::string_view> keys_from_right;
  std::string_view more;
};

struct HelpSection {
  std::string_view title;
  std::vector<HelpLine> lines;
};

std::vector<HelpSection> help_sections(const Commands& commands) {
  std::vector<HelpSection> sections{{"Mouse", {}}};
  for (const Gesture& gesture : gestures())
    sections.back().lines.push_back({gesture.help, {gesture.input}, {}});
  const auto add = [&](std::string_view menu, std::string_view title) {
    HelpSection section{title, {}};
    for (const Command* command : commands_in_menu(commands, menu)) {
      if (command->keys.empty()) continue;
      section.lines.push_back({command->name, {command->keys.rbegin(), command->keys.rend()}, command->help});
    }
    if (!section.lines.empty()) sections.push_back(section);
  };
  add("", "Keyboard");
  for (const char* menu : kMenus) add(menu, menu);
  return sections;
}

/// Each section's column, such that the tallest is as short as can be.
std::vector<int> columns_of(const std::vector<HelpSection>& sections, int columns) {
  constexpr std::size_t kHeadingLines = 2;
  for (std::size_t most_lines = 1;; ++most_lines) {
    std::vector<int> chosen;
    int column = 0;
    for (std::size_t lines = 0; const HelpSection& section : sections) {
      const std::size_t own = section.lines.size() + kHeadingLines;
      if (lines > 0 && lines + own > most_lines) {
        ++column;
        lines = 0;
      }
      lines += own;
      chosen.push_back(column);
    }
    if (column < columns) return chosen;
  }
}

void draw_help_line(const HelpLine& line) {
  ImGui::PushID(line.text.data(), line.text.data() + line.text.size());
  ImGui::InvisibleButton("line", {std::max(1.F, share_of_line(1)), px(18)});
  ImGui::PopID();
  if (line.more != line.text) tooltip(line.more);
  const Box box = Box::of_last_item();
  ImVec2 right(box.max.x, box.middle().y);
  for (const std::string_view key : line.keys_from_right) right.x -= draw_key(key, right) + px(4);
  draw_text(fitted(line.text, right.x - box.min.x), {box.min.x, right.y}, {0, 0.5F});
}

}  // namespace

bool draw_help(const Commands& commands) {
  const bool stays = begin_dialog("help", "Mouse and keys", px(900, 0));
  const std::vector<HelpSection> sections = help_sections(commands);
  const int columns = std::clamp(static_cast<int>(share_of_line(1) / px(270)), 1, 3);
  const std::vector<int> column_of = columns_of(sections, columns);

  ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, px(14, 0));
  if (ImGui::BeginTable("sections", columns, ImGuiTableFlags_SizingStretchSame)) {
    ImGui::TableNextColumn();
    for (std::size_t i = 0; i < sections.size(); ++i) {
      if (column_of[i] > ImGui::TableGetColumnIndex()) ImGui::TableNextColumn();
      heading(sections[i].title);
      for (const HelpLine& line : sections[i].lines) draw_help_line(line);
    }
    ImGui::EndTable();
  }
  ImGui::PopStyleVar();
  ImGui::Dummy(px(0, 6));
  paragraph("Rest the cursor on a line or a control to learn more. Drop a file on the window to open it.");
  ImGui::End();
  return stays;
}

}  // namespace mandelscope::ui
