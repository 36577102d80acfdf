#include "ui/panels/stop_list.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/time_left.h"
#include "ui/logic/wording.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

constexpr float kStopHeight = 44;
constexpr float kRemoveWidth = 28;

Box stop_row(Box rows, float top) { return {{rows.min.x, top}, {rows.max.x, top + px(kStopHeight)}}; }
float top_of_place(Box rows, std::size_t place) {
  return rows.min.y + static_cast<float>(place) * px(kStopHeight);
}
bool is_on_remove(Box rows) { return ImGui::GetMousePos().x >= rows.max.x - px(kRemoveWidth); }

std::string zoom_label(const Scene& scene) { return number_label(scene.view.zoom, 2) + "×"; }

/// While the cursor is held beyond an end of the list.
void scroll_towards_cursor() {
  constexpr float kPixelsASecond = 400;
  const float y = ImGui::GetMousePos().y - ImGui::GetWindowPos().y;
  if (y >= 0 && y <= ImGui::GetWindowHeight()) return;
  const float step = px(kPixelsASecond) * std::min(ImGui::GetIO().DeltaTime, 0.1F);
  ImGui::SetScrollY(ImGui::GetScrollY() + std::copysign(step, y));
}

}  // namespace

void StopList::draw(float room) {
  const float height = static_cast<float>(editor_.tour().stops.size()) * px(kStopHeight);
  room = std::max(room, 2 * px(kStopHeight));
  ImGui::BeginChild("stops", {0, std::min(height, room)}, false,
                    height > room ? ImGuiWindowFlags_AlwaysVerticalScrollbar : ImGuiWindowFlags_NoScrollbar);
  // One button for all the rows, so that a drag goes on while they change places.
  ImGui::InvisibleButton("rows", {std::max(1.F, share_of_line(1)), height});
  if (std::exchange(scrolls_to_end_, false)) ImGui::SetScrollHereY(1);
  const Box rows = Box::of_last_item();
  model_.attempt([&] { follow_mouse(rows); });

  for (std::size_t stop = 0, place = 0; stop < editor_.tour().stops.size(); ++stop) {
    if (drag_ && stop == drag_->stop) continue;
    if (drag_ && place == drag_->place) ++place;
    draw_stop(stop, stop_row(rows, top_of_place(rows, place++)));
  }
  if (drag_) draw_stop(drag_->stop, stop_row(rows, drag_->top));
  ImGui::EndChild();
}

void StopList::follow_mouse(Box rows) {
  const std::size_t last = editor_.tour().stops.size() - 1;
  const auto place_at = [&](float y) {
    return static_cast<std::size_t>(
        std::clamp((y - rows.min.y) / px(kStopHeight), 0.F, static_cast<float>(last)));
  };
  const float y = ImGui::GetMousePos().y;
  hovered_ = ImGui::IsItemHovered() && !drag_ ? std::optional(place_at(y)) : std::nullopt;
  if (ImGui::IsItemActivated()) {
    pressed_ = place_at(y);
    grip_ = y - top_of_place(rows, pressed_);
  }
  pressed_ = std::min(pressed_, last);  // A key may have changed the tour meanwhile.

  if (ImGui::IsItemActive()) {
    if (!ImGui::IsMousePosValid() || (!drag_ && !ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(5))))
      return;
    const float top = std::clamp(y - grip_, rows.min.y, top_of_place(rows, last));
    drag_ = {pressed_, place_at(top + px(kStopHeight) / 2), top};
    scroll_towards_cursor();
    model_.wake();
  } else if (const std::optional<Drag> dropped = std::exchange(drag_, std::nullopt)) {
    editor_.move(pressed_, std::min(dropped->place, last));
  } else if (ImGui::IsItemDeactivated() && hovered_ == pressed_) {
    is_on_remove(rows) ? editor_.remove(pressed_) : editor_.select(pressed_);
  } else {
    tooltip(is_on_remove(rows) ? "Remove this stop" : "Click to go there, and drag to reorder");
  }
}

void StopList::draw_stop(std::size_t stop, Box row) {
  if (!ImGui::IsRectVisible(row.min, row.max)) return;
  const bool is_dragged = drag_ && drag_->stop == stop;
  if (is_dragged || stop == editor_.selected() || hovered_ == stop)
    fill_box(row, is_dragged ? kWellActive : stop == editor_.selected() ? kWell : kRaised);

  const TourStop& shown = editor_.tour().stops[stop];
  const Route& route = *editor_.player().route();
  std::string note = zoom_label(shown.scene);
  if (stop > 0)
    note +=
        fmt::format("  ·  {} away", duration_label(route.arrival_at(stop) - route.departure_from(stop - 1)));
  draw_row(shown.scene, shown.name.empty() ? fmt::format("Stop {}", stop + 1) : shown.name, note, row);
  if (hovered_ == stop)
    draw_icon(Icon::kClose, {row.max.x - px(kRemoveWidth / 2), row.middle().y},
              is_on_remove(row) ? kBad : kMuted);
}

bool StopList::draw_choice(const Scene& scene, std::string_view name) {
  ImGui::PushID(name.data(), name.data() + name.size());
  const bool clicked = ImGui::InvisibleButton("choice", {std::max(1.F, share_of_line(1)), px(kStopHeight)});
  ImGui::PopID();
  if (ImGui::IsItemHovered()) fill_box(Box::of_last_item(), kWellHovered);
  if (ImGui::IsItemVisible()) draw_row(scene, name, zoom_label(scene), Box::of_last_item());
  return clicked;
}

void StopList::draw_row(const Scene& scene, std::string_view name, std::string_view note, Box row) {
  const ImVec2 corner = row.min + px(4, 4);
  thumbnails_.draw(scene, {corner, corner + px(64, 36)});
  const float left = corner.x + px(72);
  const float width = row.max.x - px(kRemoveWidth) - left;
  draw_text(fitted(name, width), {left, row.min.y + px(13)}, {0, 0.5F});
  draw_text(fitted(note, width, Font::kSmall), {left, row.min.y + px(31)}, {0, 0.5F}, kNoteInk);
}

}  // namespace mandelscope::ui
