#include "ui/widgets/drawing.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <initializer_list>
#include <numbers>
#include <string>

#include "ui/logic/wording.h"

namespace mandelscope::ui {
namespace {

/// Draws in a square from −8 to 8.
class IconPen {
 public:
  IconPen(ImVec2 middle, ImU32 color) : middle_(middle), color_(color) {}

  void line(std::initializer_list<ImVec2> points) const { stroke(points, ImDrawFlags_None); }
  void loop(std::initializer_list<ImVec2> points) const { stroke(points, ImDrawFlags_Closed); }
  void circle(ImVec2 centre, float radius) const {
    list_.AddCircle(at(centre), radius * unit_, color_, 0, width());
  }
  void dot(ImVec2 centre, float radius) const { list_.AddCircleFilled(at(centre), radius * unit_, color_); }
  void square(ImVec2 corner, float side) const {
    list_.AddRect(at(corner), at(corner + ImVec2(side, side)), color_, 1.5F * unit_, 0, width());
  }
  void arrow(ImVec2 direction) const {
    const ImVec2 side(direction.y, -direction.x);
    line({direction * -6, direction * 5.5F});
    line({direction + side * 5, direction * 6, direction - side * 5});
  }
  void star() const {
    for (int corner = 0; corner < 10; ++corner) {
      const float angle = static_cast<float>(corner) * std::numbers::pi_v<float> / 5;
      list_.PathLineTo(at(ImVec2(std::sin(angle), -std::cos(angle)) * (corner % 2 == 0 ? 7.F : 3.3F)));
    }
    list_.PathStroke(color_, ImDrawFlags_Closed, width());
  }

 private:
  [[nodiscard]] ImVec2 at(ImVec2 point) const { return middle_ + point * unit_; }
  [[nodiscard]] float width() const { return 1.4F * unit_; }
  void stroke(std::initializer_list<ImVec2> points, ImDrawFlags flags) const {
    for (const ImVec2 point : points) list_.PathLineTo(at(point));
    list_.PathStroke(color_, flags, width());
  }

  ImDrawList& list_ = *ImGui::GetWindowDrawList();
  float unit_ = px(16) / 16;
  ImVec2 middle_;
  ImU32 color_;
};

}  // namespace

ImVec2 text_size(std::string_view text, Font face) {
  return font(face)->CalcTextSizeA(font(face)->FontSize, FLT_MAX, 0, text.data(), text.data() + text.size());
}

std::string fitted(std::string_view text, float width, Font face) {
  constexpr std::size_t kMoreThanEverFits = 160;
  std::size_t longest = std::min(text.size(), kMoreThanEverFits);
  // Cut once first: a coordinate may have a million digits.
  const std::string cut = shortened(text, longest);
  std::string shown = cut;
  while (longest > 3 && text_size(shown, face).x > width) shown = shortened(cut, --longest);
  return shown;
}

void draw_text(std::string_view text, ImVec2 position, ImVec2 anchor, Ink ink) {
  if (text.empty()) return;
  const ImVec2 size = text_size(text, ink.face);
  const ImVec2 corner(std::round(position.x - size.x * anchor.x), std::round(position.y - size.y * anchor.y));
  ImGui::GetWindowDrawList()->AddText(font(ink.face), font(ink.face)->FontSize, corner,
                                      ImGui::GetColorU32(ink.color), text.data(), text.data() + text.size());
}

void fill_box(Box box, ImU32 color) {
  ImGui::GetWindowDrawList()->AddRectFilled(box.min, box.max, ImGui::GetColorU32(color),
                                            ImGui::GetStyle().FrameRounding);
}

void outline_box(Box box, ImU32 color, float thickness) {
  ImGui::GetWindowDrawList()->AddRect(box.min, box.max, ImGui::GetColorU32(color),
                                      ImGui::GetStyle().FrameRounding, 0, thickness);
}

void draw_icon(Icon icon, ImVec2 middle, ImU32 color) {
  const IconPen pen(middle, ImGui::GetColorU32(color));
  switch (icon) {
    case Icon::kPlace:
      pen.circle({}, 5.5F);
      pen.dot({}, 1.5F);
      for (const ImVec2 way : {ImVec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) pen.line({way * 5.5F, way * 8.5F});
      return;
    case Icon::kColour:
      for (const ImVec2 centre : {ImVec2(0, -3), {-3.5F, 3}, {3.5F, 3}}) pen.circle(centre, 4.6F);
      return;
    case Icon::kTools:
      pen.circle({-1.5F, -1.5F}, 5.7F);
      return pen.line({{2.5F, 2.5F}, {7.5F, 7.5F}});
    case Icon::kGallery:
      for (const ImVec2 corner : {ImVec2(-7.5F, -7.5F), {1, -7.5F}, {-7.5F, 1}, {1, 1}})
        pen.square(corner, 6.5F);
      return;
    case Icon::kTour:
      pen.circle({-5.5F, 5.5F}, 2.4F);
      pen.circle({5.5F, -5.5F}, 2.4F);
      return pen.line({{-3, 5.5F},
                       {4, 5.5F},
                       {6, 4},
                       {6, 1.5F},
                       {4, 0},
                       {-4, 0},
                       {-6, -1.5F},
                       {-6, -4},
                       {-4, -5.5F},
                       {3, -5.5F}});
    case Icon::kPlay:
      return pen.loop({{-3.5F, -5.5F}, {5.5F, 0}, {-3.5F, 5.5F}});
    case Icon::kPause:
      for (const float x : {-4.5F, 1.5F}) pen.loop({{x, -5}, {x + 3, -5}, {x + 3, 5}, {x, 5}});
      return;
    case Icon::kExport:
      pen.line({{-7, 2}, {-7, 7}, {7, 7}, {7, 2}});
      pen.line({{0, 3}, {0, -7}});
      return pen.line({{-4, -3.5F}, {0, -7.5F}, {4, -3.5F}});
    case Icon::kBack:
      return pen.arrow({-1, 0});
    case Icon::kForward:
      return pen.arrow({1, 0});
    case Icon::kUp:
      return pen.arrow({0, -1});
    case Icon::kDown:
      return pen.line({{-4, -2}, {0, 2}, {4, -2}});
    case Icon::kHome:
      return pen.loop({{-5.5F, -1}, {0, -6.5F}, {5.5F, -1}, {5.5F, 6}, {-5.5F, 6}});
    case Icon::kStar:
      return pen.star();
    case Icon::kTick:
      return pen.line({{-5, 0}, {-1.5F, 3.5F}, {5, -4}});
    case Icon::kClose:
      pen.line({{-4.5F, -4.5F}, {4.5F, 4.5F}});
      return pen.line({{-4.5F, 4.5F}, {4.5F, -4.5F}});
    case Icon::kMore:
      for (const float x : {-5.F, 0.F, 5.F}) pen.dot({x, 0}, 1.5F);
      return;
    case Icon::kDrag:
      pen.line({{-6.5F, 0}, {6.5F, 0}});
      for (const float way : {-1.F, 1.F}) pen.line({{3.5F * way, -3.5F}, {7 * way, 0}, {3.5F * way, 3.5F}});
      return;
    case Icon::kFolder:
      return pen.loop({{-7, -5}, {-2, -5}, {0, -3}, {7, -3}, {7, 5}, {-7, 5}});
    case Icon::kFile:
      return pen.loop({{-4.5F, -6}, {1, -6}, {4.5F, -2.5F}, {4.5F, 6}, {-4.5F, 6}});
  }
}

}  // namespace mandelscope::ui
