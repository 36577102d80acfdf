#include "ui/overlays/messages.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/time_left.h"
#include "ui/logic/wording.h"
#include "ui/overlays/marks.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/internals.h"

namespace mandelscope::ui {
namespace {

constexpr float kMessageWidth = 440;
/// Further notices are shown as these go.
constexpr std::size_t kNoticesAtOnce = 4;
constexpr std::size_t kMostNotices = 32;

double seconds_to_read(const Notice& notice) {
  return (notice.severity == Severity::kInfo ? 2.5 : 8) + 0.05 * static_cast<double>(notice.text.size());
}

ImU32 color_of(Severity severity) {
  return severity == Severity::kError ? kBad : severity == Severity::kWarning ? kAccent : kGood;
}

/// Beside the sidebar, wherever a few words fit there.
Box message_area() { return area_beside_sidebar(px(250)); }

const char* why_nothing_escapes(const Model& model) {
  if (model.navigator.scene().fractal.iterations) {
    return "Nothing here escapes within the limit. Zoom out, or press A for an automatic one.";
  }
  if (model.status.unresolved_share > 0) {
    return "Nothing here escapes within the automatic limit. Zoom out, or press ] to double it.";
  }
  return "This view lies inside the set. Zoom out to find its edge.";
}

void draw_message_text(const Notice& notice) {
  ImGui::Dummy(px(10, 17));
  ImGui::GetWindowDrawList()->AddCircleFilled(Box::of_last_item().middle(), px(4), color_of(notice.severity));
  ImGui::SameLine();
  ImGui::PushTextWrapPos(std::min(px(kMessageWidth), message_area().size().x - px(14)));
  label(notice.text);
  ImGui::PopTextWrapPos();
}

}  // namespace

double Messages::draw() {
  bottom_ = free_area().max.y;
  const LiveStatus& status = model_.status;
  if (model_.preferences.show_boxes) draw_card("box legend", false, [&] { draw_box_legend(status); });

  if (status.nothing_escapes) {
    draw_card("nothing escapes", false, [&] { draw_message_text({why_nothing_escapes(model_)}); });
  }
  if (model_.unfinished_screenshots > 0) {
    draw_card("screenshot", false, [] { draw_message_text({"Finishing the picture for a screenshot."}); });
  }
  if (const auto exporting = exports_.poll()) {
    draw_activity("export",
                  {"Exporting " + exporting->file_name, exporting->progress, [this] { exports_.cancel(); }});
  }
  if (const auto search = model_.search.progress()) {
    draw_activity("search", {.title = model_.search_title, .progress = *search, .cancel = [this] {
                               model_.search.cancel();
                             }});
  }
  if (status.progress)
    draw_activity("reference", {.title = "Preparing this depth", .progress = *status.progress});

  take_notices();
  double due = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < shown_.size();) {
    Shown& shown = shown_[i];
    if (i >= kNoticesAtOnce) shown.age = {};
    const double left = seconds_to_read(shown.notice) - shown.age.seconds();
    if (left <= 0 || (i < kNoticesAtOnce && !draw_notice(shown))) {
      shown_.erase(shown_.begin() + static_cast<std::ptrdiff_t>(i));
    } else {
      due = std::min(due, left);
      ++i;
    }
  }
  return due;
}

void Messages::take_notices() {
  for (Notice& notice : model_.notices.take()) {
    notice.text = shortened(as_sentence(notice.text), 600);
    // A new notice replaces earlier ones that only inform, but not warnings or errors.
    std::erase_if(shown_, [&](const Shown& old) {
      return old.notice.text == notice.text ||
             (old.notice.severity == Severity::kInfo && old.age.seconds() > 0.2);
    });
    if (shown_.size() == kMostNotices) shown_.pop_front();
    // ImGui never frees a window, so the cards reuse a fixed set of names.
    shown_.push_back({notice, next_id_++ % (2 * static_cast<int>(kMostNotices))});
  }
}

bool Messages::draw_notice(Shown& shown) {
  bool stays = true;
  // A notice that only informs lets the mouse through to the picture.
  draw_card(fmt::format("notice {}", shown.id).c_str(), shown.notice.severity != Severity::kInfo, [&] {
    draw_message_text(shown.notice);
    if (!ImGui::IsWindowHovered()) return;
    shown.age = {};
    stays = !ImGui::IsMouseClicked(ImGuiMouseButton_Left);
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  });
  return stays;
}

void Messages::draw_activity(const char* id, const Activity& activity) {
  draw_card(id, activity.cancel != nullptr, [&] {
    const float width = std::min(px(kMessageWidth - 20), message_area().size().x - px(26));
    std::string detail = phase_label(activity.progress.phase);
    if (activity.progress.iterations > 0) {
      detail = fmt::format("{} iterations of the reference orbit", count_label(activity.progress.iterations));
    } else if (activity.progress.share > 0) {
      detail += fmt::format(", {:.0f}%", activity.progress.share * 100);
    }
    if (activity.progress.seconds_left)
      detail += fmt::format(", about {} left", time_left_label(*activity.progress.seconds_left));
    const float button = px(72);
    ImGui::AlignTextToFramePadding();
    label(fitted(activity.title, width - button - px(8)));
    if (activity.cancel) {
      ImGui::SameLine(ImGui::GetStyle().WindowPadding.x + width - button);
      if (ImGui::Button("Cancel", {button, 0})) activity.cancel();
    }
    progress_bar(activity.progress.share, width);
    label(detail, kNoteInk);
  });
}

void Messages::draw_card(const char* id, bool takes_mouse, const std::function<void()>& content) {
  const Box area = message_area();
  begin_card(id, {.position = {area.middle().x, bottom_},
                  .anchor = {0.5F, 1},
                  .takes_mouse = takes_mouse,
                  .flags = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_AlwaysAutoResize});
  const bool meets_sidebar = area.min.x < px(kSidebarWidth);
  if (ImGui::IsWindowAppearing() || (meets_sidebar && !is_a_popup_open())) bring_window_to_front();
  content();
  bottom_ -= ImGui::GetWindowHeight() + px(6);
  ImGui::End();
}

}  // namespace mandelscope::ui
