#pragma once

#include <string_view>
#include <vector>

#include "ui/logic/segment.h"
#include "ui/widgets/drawing.h"

namespace mandelscope::ui {

/// Draws lines and dots that may lie far outside its box.
class Pen {
 public:
  /// Into the current window.
  explicit Pen(Box box) : Pen(*ImGui::GetWindowDrawList(), box, false) {}
  /// Under all panels. Its lines get a dark edge, so that they show on any colour.
  static Pen over_picture() {
    return {*ImGui::GetBackgroundDrawList(), {{}, ImGui::GetIO().DisplaySize}, true};
  }

  void line(Segment segment, ImU32 color, float thickness = px(1)) const;
  void dot(Vec2 position, float radius, ImU32 color) const;

 private:
  Pen(ImDrawList& list, Box box, bool has_edge) : list_(list), box_(box), has_edge_(has_edge) {}

  ImDrawList& list_;
  Box box_;
  bool has_edge_;
};

/// Short texts on dark plates over the picture. One that would cover an earlier one is left out.
class Tags {
 public:
  /// They are pushed into this box.
  explicit Tags(Box room) : room_(room) {}

  [[nodiscard]] Box room() const { return room_; }
  /// `anchor` is as for draw_text. False if it was left out.
  bool add(std::string_view text, Vec2 position, ImVec2 anchor, ImU32 color = kText);

 private:
  Box room_;
  std::vector<Box> taken_;
};

bool holds(Box box, Vec2 position);

}  // namespace mandelscope::ui
