#pragma once

#include <string>
#include <string_view>

#include "explorer/model.h"

namespace mandelscope {

/// The magnification of one notch of the wheel.
inline constexpr double kNotchZoom = 1.25;

enum class Button { kLeft, kRight, kMiddle, kBack, kForward };

/// Turns the mouse and the keys into changes of the model. Positions are in the picture's pixels.
class Input {
 public:
  explicit Input(Model& model) : model_(model) {}

  void move(Vec2 position);
  /// `seconds` is any clock's reading, by which double clicks are told.
  void press(Button button, double seconds, bool shift = false);
  void release(Button button);
  /// In notches; up and right are positive.
  void scroll(Vec2 notches, bool shift);
  /// `key` is written as in Command::keys. Shift is ignored where it makes no other command.
  void type(std::string_view key, bool repeated, bool in_text_field);
  /// A key was let go. Its name is without modifiers.
  void lift(std::string_view key);

  [[nodiscard]] bool dragging() const { return held_.has_value(); }

 private:
  struct Click {
    Vec2 position;
    double seconds = 0;
  };

  Model& model_;
  Vec2 position_;
  std::optional<Button> held_;
  Vec2 dragged_to_;
  std::optional<Click> last_click_;
  std::string held_key_;
  std::function<void()> on_lift_;
};

}  // namespace mandelscope
