#pragma once

#include <imgui.h>

#include <string>
#include <string_view>

#include "core/geometry.h"
#include "core/palette.h"
#include "ui/widgets/theme.h"

// ImGui's coordinates are the framebuffer's pixels, and so the picture's.

// Beside ImVec2, where lookup finds them whatever other operators are in scope.
inline ImVec2 operator+(ImVec2 a, ImVec2 b) { return {a.x + b.x, a.y + b.y}; }
inline ImVec2 operator-(ImVec2 a, ImVec2 b) { return {a.x - b.x, a.y - b.y}; }
inline ImVec2 operator*(ImVec2 a, float factor) { return {a.x * factor, a.y * factor}; }

namespace mandelscope::ui {

inline ImVec2 to_imgui(Vec2 position) {
  return {static_cast<float>(position.x), static_cast<float>(position.y)};
}
inline ImU32 to_imgui(Rgb color) { return IM_COL32(color.red, color.green, color.blue, 255); }
inline Vec2 from_imgui(ImVec2 position) { return {position.x, position.y}; }

/// A rectangle on the screen.
struct Box {
  ImVec2 min;
  ImVec2 max;

  static Box of_last_item() { return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()}; }

  [[nodiscard]] ImVec2 size() const { return max - min; }
  [[nodiscard]] ImVec2 middle() const { return (min + max) * 0.5F; }
  [[nodiscard]] Box grown(float margin) const {
    return {min - ImVec2(margin, margin), max + ImVec2(margin, margin)};
  }
};

/// How a text looks.
struct Ink {
  ImU32 color = kText;
  Font face = Font::kBody;
};

inline constexpr Ink kMutedInk{kMuted};
inline constexpr Ink kNoteInk{kMuted, Font::kSmall};
inline constexpr Ink kErrorInk{kBad, Font::kSmall};
inline constexpr Ink kTitleInk{kText, Font::kStrong};

ImVec2 text_size(std::string_view text, Font face = Font::kBody);
/// The text, with as much of its middle left out as makes it fit.
std::string fitted(std::string_view text, float width, Font face = Font::kBody);

// These draw into the current window and take no room in its layout.

/// `anchor` says which point of the text lies at `position`: (0, 0) its top left, (1, 1) its bottom right.
void draw_text(std::string_view text, ImVec2 position, ImVec2 anchor = {}, Ink ink = {});
void fill_box(Box box, ImU32 color);
void outline_box(Box box, ImU32 color, float thickness = 1);

enum class Icon {
  kPlace,
  kColour,
  kTools,
  kGallery,
  kTour,
  kExport,
  kPlay,
  kPause,
  kBack,
  kForward,
  kUp,
  kDown,
  kHome,
  kStar,
  kTick,
  kClose,
  kMore,
  kDrag,
  kFolder,
  kFile
};

void draw_icon(Icon icon, ImVec2 middle, ImU32 color);

}  // namespace mandelscope::ui
