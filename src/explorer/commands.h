#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mandelscope {

/// Something that a key or a menu item does.
struct Command {
  std::string name{};  ///< Unique; the menu item's label.
  /// As people write them: "J", "+", "F12", "Left", "Home", "Escape", "Shift+J", "Ctrl+Z", "Ctrl+Shift+Z".
  std::vector<std::string> keys{};
  std::string menu{};  ///< "File", "Edit", "Go", "View" or "Help"; empty for none.
  std::string help{};
  std::function<void()> action{};
  std::function<bool()> enabled{};  ///< Empty: always.
  std::function<bool()> checked{};  ///< Only for a switch.
  bool repeats = false;             ///< While its key is held.
  bool everywhere = false;          ///< Its keys work even in a text field or a dialog.
  std::function<void()> release{};  ///< Only for what lasts until its key is let go.

  [[nodiscard]] bool is_enabled() const { return !enabled || enabled(); }
};

/// The one command that does not take over from the autopilot before it runs.
inline constexpr const char* kAutopilotCommand = "Autopilot";

/// The one table behind keys, menus and help.
class Commands {
 public:
  /// Throws std::logic_error when the name or a key is taken.
  void add(Command command);

  [[nodiscard]] std::span<const Command> all() const { return commands_; }
  /// Throws std::logic_error when there is none.
  [[nodiscard]] const Command& named(std::string_view name) const;
  /// Null when the key does nothing.
  [[nodiscard]] const Command* with_key(std::string_view key) const;

 private:
  std::vector<Command> commands_;
};

/// A use of the mouse, for the help.
struct Gesture {
  std::string_view input;
  std::string_view help;
};

std::span<const Gesture> gestures();

}  // namespace mandelscope
