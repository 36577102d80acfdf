#include "explorer/input.h"

#include <cmath>
#include <utility>

namespace mandelscope {
namespace {

constexpr double kClickSlack = 5;  // Pixels, at scale 1, that a hand moves without meaning to.
constexpr double kDoubleClickSeconds = 0.35;
constexpr double kDoubleClickZoom = 4;
constexpr double kNotchDegrees = 5;

double reach(Vec2 displacement) { return std::max(std::abs(displacement.x), std::abs(displacement.y)); }

}  // namespace

void Input::move(Vec2 position) {
  position_ = position;
  if (last_click_ && reach(position - last_click_->position) > kClickSlack * model_.scale)
    last_click_.reset();
  if (model_.selection) model_.selection->opposite = position;
  if (held_ != Button::kLeft) return;
  // The view moves by whole pixels, so that the pixels already computed can be reused.
  const Vec2 step{std::round(position.x - dragged_to_.x), std::round(position.y - dragged_to_.y)};
  dragged_to_ = dragged_to_ + step;
  model_.navigator.drag(step);
}

void Input::press(Button button, double seconds, bool shift) {
  model_.autopilot.stop();
  if (held_) return;
  if (button == Button::kBack) return model_.navigator.go_back();
  if (button == Button::kForward) return model_.navigator.go_forward();

  held_ = button;
  dragged_to_ = position_;
  if (button == Button::kRight) model_.selection = {position_, position_};
  if (button == Button::kMiddle)
    model_.held_zoom.hold(shift ? HeldZoom::Direction::kOut : HeldZoom::Direction::kIn);
  if (button != Button::kLeft) return;
  if (last_click_ && seconds - last_click_->seconds < kDoubleClickSeconds) {
    last_click_.reset();
    model_.navigator.zoom(position_, kDoubleClickZoom);
  } else {
    last_click_ = {position_, seconds};
  }
}

void Input::release(Button button) {
  if (held_ != button) return;
  held_.reset();
  if (button == Button::kMiddle) model_.held_zoom.release();
  const std::optional<Selection> box = std::exchange(model_.selection, std::nullopt);
  if (box && reach(box->opposite - box->corner) > kClickSlack * model_.scale) {
    model_.navigator.zoom_to_box(box->corner, box->opposite);
  }
}

void Input::scroll(Vec2 notches, bool shift) {
  model_.autopilot.stop();
  // A sideways stroke on a touchpad has a small vertical part, which must not zoom.
  if (std::abs(notches.y) <= std::abs(notches.x)) return;
  if (shift) {
    model_.navigator.rotate(kNotchDegrees * notches.y);
  } else {
    model_.navigator.zoom(position_, std::pow(kNotchZoom, std::clamp(notches.y, -100.0, 100.0)));
  }
}

void Input::type(std::string_view key, bool repeated, bool in_text_field) {
  constexpr std::string_view kShift = "Shift+";
  const std::string_view plain = key.starts_with(kShift) ? key.substr(kShift.size()) : key;
  const Command* command = model_.commands.with_key(key);
  if (command == nullptr) command = model_.commands.with_key(plain);
  if (command == nullptr || command->name != kAutopilotCommand) model_.autopilot.stop();
  if (command == nullptr || (repeated && !command->repeats) || (in_text_field && !command->everywhere))
    return;
  if (command->release) {
    held_key_ = plain;
    on_lift_ = command->release;
  }
  model_.run(*command);
}

void Input::lift(std::string_view key) {
  if (on_lift_ && key == held_key_) std::exchange(on_lift_, nullptr)();
}

}  // namespace mandelscope
