#include "ui/overlays/status_line.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "core/time_left.h"
#include "ui/logic/wording.h"
#include "ui/widgets/card.h"

namespace mandelscope::ui {
namespace {

struct Reading {
  std::string_view title;
  std::string value;
  float least_width = 0;  ///< So that its neighbours hold still while it changes.
  int place = 0;          ///< From the left.
  ImU32 color = kText;

  [[nodiscard]] float title_width() const { return text_size(title, Font::kSmall).x + px(6); }
  [[nodiscard]] float width() const {
    return std::max(px(least_width), title_width() + text_size(value, Font::kSmall).x + px(16));
  }
  void draw(ImVec2 left) const {
    draw_text(title, left, {0, 0.5F}, kNoteInk);
    draw_text(value, left + ImVec2(title_width(), 0), {0, 0.5F}, {color, Font::kSmall});
  }
};

std::string engine_label(const LiveStatus& status) {
  if (status.backend.empty()) return "starting";
  return fmt::format("{}, {}", status.backend == "gpu" ? "shader" : "CPU", status.method);
}

Reading render_reading(const LiveStatus& status) {
  constexpr float kWidth = 176;
  constexpr int kPlace = 4;
  if (!status.error.empty()) return {"Render", "failed", kWidth, kPlace};
  if (status.share < 1) return {"Rendering", fmt::format("{:.0f}%", status.share * 100), kWidth, kPlace};
  return {"Render", duration_label(status.seconds) + (status.complete ? "" : ", smoothing"), kWidth, kPlace};
}

}  // namespace

void draw_status_line(const Model& model, std::int64_t period) {
  const ImVec2 display = ImGui::GetIO().DisplaySize;
  const float height = px(kStatusHeight);
  ImGui::SetNextWindowPos({0, display.y - height});
  ImGui::SetNextWindowSize({display.x, height});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
  ImGui::Begin("status line", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs |
                   ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar(2);

  const View& view = model.navigator.scene().view;
  const Size size = model.navigator.size();
  const Point point = model.cursor ? point_at(view, size, *model.cursor) : view.centre;
  const Reading position{model.cursor ? "Cursor" : "Centre",
                         point_label(point, view, size, display.x < px(1100) ? 12 : 24), 0};
  const float y = display.y - height / 2;
  position.draw({px(12), y});
  float left_end = px(12) + position.width();
  if (period > 0) {
    const Reading cycle{"Period", count_label(period)};
    cycle.draw({left_end, y});
    left_end += cycle.width();
  }

  // A narrow window drops the last of these first.
  const LiveStatus& status = model.status;
  std::vector<Reading> readings{{"Zoom", number_label(view.zoom) + "×", 112, 0},
                                render_reading(status),
                                {"Engine", engine_label(status), 184, 3},
                                {"Iterations", count_label(status.limit), 130, 1}};
  if (status.unresolved_share > 0) {
    readings.insert(readings.begin(),
                    {"Unresolved", fmt::format("{:.0f}%", status.unresolved_share * 100), 112, 2, kAccent});
  }
  const float room = display.x - std::max(px(232), left_end);
  float used = 0;
  std::size_t count = 0;
  while (count < readings.size() && used + readings[count].width() <= room) used += readings[count++].width();
  float x = display.x - used;
  readings.resize(count);
  std::ranges::sort(readings, {}, &Reading::place);
  for (const Reading& reading : readings) {
    reading.draw({x, y});
    x += reading.width();
  }
  ImGui::End();
}

}  // namespace mandelscope::ui
