#include "ui/dialogs/opener.h"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <utility>

#include "formats/open.h"
#include "formats/text.h"
#include "ui/logic/wording.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/internals.h"
#include "ui/widgets/long_list.h"

namespace mandelscope::ui {
namespace {

std::vector<int> entries_matching(const Document& document, std::string_view filter) {
  const std::string wanted = lower_case(trim(filter));
  std::vector<int> matches;
  for (int index = 0; index < std::ssize(document.entries); ++index) {
    if (lower_case(document.entries[index].name).find(wanted) != std::string::npos) matches.push_back(index);
  }
  return matches;
}

std::string source_label(const Document& document) {
  return std::filesystem::path(document.source).filename().string();
}

/// A message without the folders of the file that it starts with.
std::string brief_message(const std::string& message, const Document& document) {
  if (!message.starts_with(document.source)) return message;
  return source_label(document) + message.substr(document.source.size());
}

}  // namespace

void Opener::open(const std::filesystem::path& file, Take take) {
  chores_.add([this, file, take]() -> Chores::Ending {
    // A pipe or a device could keep every later chore waiting.
    std::error_code unreachable;
    if (std::filesystem::is_other(file, unreachable))
      throw InputError(fmt::format("{} is no plain file", file.string()));
    return [this, take, document = open_file(file)] { use(document, take); };
  });
}

void Opener::paste(std::string text) {
  chores_.add([this, text = std::move(text)]() -> Chores::Ending {
    if (trim(text).empty()) throw InputError("the clipboard holds no text; copy a scene or a point first");
    return [this, document = open_text(text)] { use(document, Take::kEverything); };
  });
}

void Opener::use(const Document& document, Take take) {
  const bool is_tour = document.tour && take == Take::kEverything && on_tour;
  if (document.entries.size() > 1 && !is_tour) {
    picking_ = {.document = document,
                .take = take,
                .before = model_.navigator.target(),
                .matches = entries_matching(document, "")};
    return;
  }
  is_tour ? on_tour(*document.tour) : go_to(document.entries.front(), model_.navigator.target(), take);
  model_.notices.post(fmt::format("Opened {}", source_label(document)));
  for (const Entry& entry : document.entries) {
    for (const std::string& warning : entry.warnings)
      model_.notices.post(brief_message(warning, document), Severity::kWarning);
  }
}

void Opener::go_to(const Entry& entry, const Scene& from, Take take) {
  Navigator& navigator = model_.navigator;
  navigator.go_to(take == Take::kColours ? applied_colors(entry, from)
                                         : applied(entry, from, navigator.size()));
}

void Opener::draw() {
  if (!picking_) return;
  // In the sidebar's place, so that the picture of each entry can be seen.
  const Box area = free_area();
  begin_card("entry picker", {.position = area.min, .size = {px(kSidebarWidth), area.size().y}});
  const Document& document = picking_->document;
  label(fitted(source_label(document), share_of_line(1), Font::kStrong), kTitleInk);
  paragraph(fmt::format("{} entries ({}). Click one to see it.", document.entries.size(), document.format));
  draw_filter();
  bool is_done = draw_entries();

  if (ImGui::Button("Cancel", {share_of_line(2), 0}) || was_pressed(Key::kEscape)) {
    if (model_.navigator.target() != picking_->before) model_.navigator.go_to(picking_->before);
    is_done = true;
  }
  ImGui::SameLine();
  const bool has_choice = picking_->selected >= 0 && picking_->refusal.empty();
  ImGui::BeginDisabled(!has_choice);
  is_done |= primary_button("Open", share_of_line(1)) || (has_choice && was_pressed(Key::kEnter));
  ImGui::EndDisabled();
  ImGui::End();
  if (is_done) picking_.reset();
}

void Opener::draw_filter() {
  if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(share_of_line(1));
  if (!ImGui::InputTextWithHint("##filter", "Search by name", &picking_->filter)) return;
  picking_->matches = entries_matching(picking_->document, picking_->filter);
  picking_->selected = -1;
  picking_->refusal.clear();
}

bool Opener::draw_entries() {
  Picking& picking = *picking_;
  const auto entry_at = [&](int row) -> const Entry& {
    return picking.document.entries[picking.matches[row]];
  };
  const auto row = [&](int index) {
    const Entry& entry = entry_at(index);
    const Icon icon = !entry.refusal.empty() ? Icon::kClose : entry.location ? Icon::kPlace : Icon::kColour;
    return ListRow{.text = entry.name, .icon = icon, .is_muted = !entry.refusal.empty()};
  };
  const float notes_height = px(92);
  const float below = notes_height + ImGui::GetFrameHeightWithSpacing() + ImGui::GetStyle().ItemSpacing.y;
  const ListEvent event = long_list({.count = static_cast<int>(picking.matches.size()),
                                     .row = row,
                                     .room_below = below,
                                     .if_empty = "No name matches"},
                                    picking.selected);
  if (event == ListEvent::kSelected) {
    try {
      picking.refusal.clear();
      go_to(entry_at(picking.selected), picking.before, picking.take);
    } catch (const std::exception& error) {
      picking.refusal = as_sentence(brief_message(error.what(), picking.document));
    }
  }

  ImGui::BeginChild("notes", {0, notes_height});
  if (!picking.refusal.empty()) {
    paragraph(picking.refusal, kErrorInk);
  } else if (picking.selected >= 0) {
    for (const std::string& warning : entry_at(picking.selected).warnings)
      paragraph(brief_message(warning, picking.document), {kAccent, Font::kSmall});
  }
  ImGui::EndChild();
  return event == ListEvent::kActivated && picking.refusal.empty();
}

}  // namespace mandelscope::ui
