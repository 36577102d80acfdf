#include "viewer/events.h"

#include <fmt/format.h>

#include <array>
#include <cctype>
#include <utility>

#include "viewer/glfw.h"
#include "viewer/interface.h"

namespace mandelscope {
namespace {

/// Every Latin layout has a plain letter where a US keyboard has its A.
bool layout_is_latin() {
  const char* label = glfwGetKeyName(GLFW_KEY_A, 0);
  return label == nullptr || std::string_view(label).size() == 1;
}

/// Empty for keys that are known by the character that they type, such as "+", and for unknown ones.
std::string name_of_key(int key, int scancode, bool shift) {
  static constexpr auto kNames = std::to_array<std::pair<int, std::string_view>>({
      {GLFW_KEY_LEFT, "Left"},
      {GLFW_KEY_RIGHT, "Right"},
      {GLFW_KEY_UP, "Up"},
      {GLFW_KEY_DOWN, "Down"},
      {GLFW_KEY_HOME, "Home"},
      {GLFW_KEY_ESCAPE, "Escape"},
  });
  for (const auto& [code, name] : kNames) {
    if (code == key) return std::string(name);
  }
  if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F25) return fmt::format("F{}", key - GLFW_KEY_F1 + 1);

  // Other alphabets put letters on the keys of these signs too, so there they all go by their US place.
  const bool is_letter = key >= GLFW_KEY_A && key <= GLFW_KEY_Z;
  const bool is_sign = key == GLFW_KEY_LEFT_BRACKET || key == GLFW_KEY_RIGHT_BRACKET ||
                       key == GLFW_KEY_COMMA || key == GLFW_KEY_PERIOD;
  if ((is_letter || (is_sign && !shift)) && !layout_is_latin()) return {static_cast<char>(key)};

  const char* label = glfwGetKeyName(key, scancode);
  if (label != nullptr && std::string_view(label).size() == 1) {
    return *label >= 'a' && *label <= 'z' ? std::string(1, static_cast<char>(*label - 'a' + 'A')) : "";
  }
  return is_letter ? std::string(1, static_cast<char>(key)) : "";
}

}  // namespace

template <auto kHandler, typename... Arguments>
void Events::callback(GLFWwindow* window, Arguments... arguments) {
  auto* events = static_cast<Events*>(glfwGetWindowUserPointer(window));
  if (events == nullptr || events->panels_ == nullptr) return;
  // No exception may pass through GLFW.
  events->model_.attempt([&] {
    events->before_each_();
    if constexpr (!std::is_null_pointer_v<decltype(kHandler)>) (events->*kHandler)(arguments...);
  });
}

Events::Events(Window& window, Model& model, std::function<void()> before_each)
    : window_(window),
      model_(model),
      before_each_(std::move(before_each)),
      input_(model),
      pixels_per_unit_(window.pixels_per_unit()) {
  GLFWwindow* handle = window.handle();
  glfwSetWindowUserPointer(handle, this);
  glfwSetCursorPosCallback(handle, callback<&Events::on_cursor>);
  glfwSetCursorEnterCallback(handle, callback<&Events::on_enter>);
  glfwSetMouseButtonCallback(handle, callback<&Events::on_button>);
  glfwSetScrollCallback(handle, callback<&Events::on_scroll>);
  glfwSetKeyCallback(handle, callback<&Events::on_key>);
  glfwSetCharCallback(handle, callback<&Events::on_character>);
  glfwSetDropCallback(handle, callback<&Events::on_drop>);
  glfwSetFramebufferSizeCallback(handle, callback<&Events::on_resize>);
  glfwSetWindowPosCallback(handle, on_move);
  glfwSetWindowMaximizeCallback(handle, callback<&Events::on_maximize>);
  glfwSetWindowRefreshCallback(handle, callback<nullptr>);
  glfwSetWindowFocusCallback(handle, callback<nullptr>);
  glfwSetWindowIconifyCallback(handle, callback<nullptr>);
  glfwSetWindowContentScaleCallback(handle, callback<nullptr>);
}

Events::~Events() { glfwSetWindowUserPointer(window_.handle(), nullptr); }

std::optional<Vec2> Events::cursor() const {
  const bool on_picture = input_.dragging() || (inside_ && panels_ != nullptr && !panels_->wants_mouse());
  return on_picture ? std::optional(position_) : std::nullopt;
}

void Events::on_cursor(double x, double y) {
  position_ = Vec2{x, y} * pixels_per_unit_;
  input_.move(position_);
}

void Events::on_enter(int entered) { inside_ = entered == GLFW_TRUE; }

void Events::on_button(int button, int action, int modifiers) {
  if (button > GLFW_MOUSE_BUTTON_5) return;
  const auto which = static_cast<Button>(button);  // They are in GLFW's order.
  if (action == GLFW_RELEASE) {
    input_.release(which);
  } else if (!panels_->wants_mouse()) {
    input_.press(which, glfwGetTime(), (modifiers & GLFW_MOD_SHIFT) != 0);
  }
}

void Events::on_scroll(double x, double y) {
  if (panels_->wants_mouse()) return;
  const auto held = [&](int key) { return glfwGetKey(window_.handle(), key) == GLFW_PRESS; };
  input_.scroll({x, y}, held(GLFW_KEY_LEFT_SHIFT) || held(GLFW_KEY_RIGHT_SHIFT));
}

void Events::on_key(int key, int scancode, int action, int modifiers) {
  const bool shift = (modifiers & GLFW_MOD_SHIFT) != 0;
  const std::string name = name_of_key(key, scancode, shift);
  if (action == GLFW_RELEASE) return input_.lift(name);
  key_repeats_ = action == GLFW_REPEAT;
  key_was_named_ = !name.empty() && (modifiers & GLFW_MOD_ALT) == 0;
  if (!key_was_named_) {
    // Modifiers, locks and media keys are not meant for the picture. All others come first in GLFW's order.
    if (key != GLFW_KEY_UNKNOWN && key <= GLFW_KEY_END) model_.autopilot.stop();
    return;
  }
  const bool control = (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0;
  type(fmt::format("{}{}{}", control ? "Ctrl+" : "", shift ? "Shift+" : "", name));
}

void Events::on_character(unsigned int character) {
  constexpr unsigned int kAsciiEnd = 128;
  // AltGr turns a Latin letter's key into a sign, as in "[" on a Czech keyboard.
  if (std::exchange(key_was_named_, false) && !layout_is_latin()) return;
  if (character < kAsciiEnd && std::isalpha(static_cast<int>(character)) == 0) {
    type(std::string(1, static_cast<char>(character)));
  }
}

void Events::type(std::string_view key) {
  model_.cursor = cursor();
  input_.type(key, key_repeats_, panels_->wants_keyboard());
}

void Events::on_drop(int count, const char** paths) {
  panels_->drop(std::vector<std::filesystem::path>(paths, paths + count));
}

void Events::on_resize(int /*width*/, int /*height*/) {
  pixels_per_unit_ = window_.pixels_per_unit();
  window_.note_frame();
}

void Events::on_maximize(int /*maximized*/) { window_.note_frame(); }

// Unlike other events, it calls for no new frame.
void Events::on_move(GLFWwindow* window, int /*x*/, int /*y*/) {
  if (auto* events = static_cast<Events*>(glfwGetWindowUserPointer(window))) events->window_.note_frame();
}

}  // namespace mandelscope
