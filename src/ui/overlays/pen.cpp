#include "ui/overlays/pen.h"

#include <algorithm>
#include <cmath>

namespace mandelscope::ui {

bool holds(Box box, Vec2 position) {
  return position.x >= box.min.x && position.x <= box.max.x && position.y >= box.min.y &&
         position.y <= box.max.y;
}

void Pen::line(Segment segment, ImU32 color, float thickness) const {
  // In doubles, because floats would lose its direction if an end lay far outside.
  const std::optional<Segment> inside = clipped(segment, from_imgui(box_.min), from_imgui(box_.max));
  if (!inside) return;
  const ImVec2 from = to_imgui(inside->from);
  const ImVec2 to = to_imgui(inside->to);
  if (has_edge_)
    list_.AddLine(from, to, with_alpha(kPanel, (color >> IM_COL32_A_SHIFT) / 2), thickness + px(2));
  list_.AddLine(from, to, color, thickness);
}

void Pen::dot(Vec2 position, float radius, ImU32 color) const {
  if (holds(box_, position))
    list_.AddCircleFilled(to_imgui(position), radius, color, radius < px(2) ? 4 : 10);
}

bool Tags::add(std::string_view text, Vec2 position, ImVec2 anchor, ImU32 color) {
  const ImVec2 padding = px(4, 1);
  const ImVec2 size = text_size(text, Font::kSmall) + padding * 2;
  const auto place = [](double wanted, float least, float most) {
    return std::round(std::max(least, std::min(static_cast<float>(wanted), most)));
  };
  const ImVec2 corner(place(position.x - size.x * anchor.x, room_.min.x, room_.max.x - size.x),
                      place(position.y - size.y * anchor.y, room_.min.y, room_.max.y - size.y));
  const Box plate{corner, corner + size};
  const auto meets_plate = [&](Box other) {
    return other.min.x < plate.max.x && plate.min.x < other.max.x && other.min.y < plate.max.y &&
           plate.min.y < other.max.y;
  };
  if (std::ranges::any_of(taken_, meets_plate)) return false;
  taken_.push_back(plate.grown(px(2)));

  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  const ImFont* face = font(Font::kSmall);
  list.AddRectFilled(plate.min, plate.max, with_alpha(kPanel, 200), px(3));
  list.AddText(face, face->FontSize, corner + padding, color, text.data(), text.data() + text.size());
  return true;
}

}  // namespace mandelscope::ui
