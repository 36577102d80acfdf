#include "ui/panels/tour_transport.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

/// `0:07`, `12:30`.
std::string clock_label(double seconds) {
  const std::int64_t whole = std::llround(seconds);
  return fmt::format("{}:{:02}", whole / 60, whole % 60);
}

void draw_time_track(Model& model, TourEditor& editor, float width) {
  TourPlayer& player = editor.player();
  const Route& route = *player.route();
  ImGui::InvisibleButton("time", {std::max(width, px(20)), ImGui::GetFrameHeight()});
  const Box box = Box::of_last_item();
  const float radius = px(6);
  const float left = box.min.x + radius;
  const float length = box.size().x - 2 * radius;
  if (ImGui::IsItemActive() && ImGui::IsMousePosValid()) {
    player.pause();
    model.attempt([&] { player.seek((ImGui::GetMousePos().x - left) / length * route.seconds()); });
  }

  const float y = std::round(box.middle().y);
  const auto x_of = [&](double time) { return left + length * static_cast<float>(time / route.seconds()); };
  const float knob = x_of(player.time());
  fill_box({{left, y - px(2)}, {left + length, y + px(2)}}, kWellHovered);
  fill_box({{left, y - px(2)}, {knob, y + px(2)}}, kAccent);
  for (std::size_t stop = 0; stop < editor.tour().stops.size(); ++stop) {
    const double arrival = route.arrival_at(stop);
    fill_box({{x_of(arrival) - px(2), y - px(4)}, {x_of(route.departure_from(stop)) + px(2), y + px(4)}},
             arrival <= player.time() ? kAccent : kMuted);
  }
  const bool is_lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
  ImGui::GetWindowDrawList()->AddCircleFilled({knob, y}, radius,
                                              ImGui::GetColorU32(is_lit ? kAccentHovered : kText));
}

}  // namespace

void draw_transport(Model& model, TourEditor& editor) {
  const TourPlayer& player = editor.player();
  command_icon(model, kPlayTour, player.is_playing() ? Icon::kPause : Icon::kPlay);
  ImGui::SameLine(0, px(2));

  const std::string total = clock_label(player.route()->seconds());
  // As wide as it ever gets, so that the track keeps its length.
  const float clock_width = std::ceil(text_size(fmt::format("{0} / {0}", total), Font::kSmall).x) + px(8);
  draw_time_track(model, editor, share_of_line(1) - clock_width);
  const Box track = Box::of_last_item();
  draw_text(fmt::format("{} / {}", clock_label(player.time()), total),
            {track.max.x + clock_width, track.middle().y}, {1, 0.5F}, kNoteInk);
}

}  // namespace mandelscope::ui
