#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/error.h"
#include "explorer/model.h"
#include "explorer/store/export_choices.h"

namespace mandelscope {

inline constexpr int kSettingsFormat = 1;

/// What the user chose that is no part of a scene.
struct Settings {
  Preferences preferences{};
  Size window{1280, 720};  ///< In the units of glfwCreateWindow.
  bool maximized = false;
  double text_scale = 1;  ///< On top of the display's scale.
  std::string panel = "Place";
  bool show_inset = false;
  std::filesystem::path last_folder{};  ///< Where the file dialogs start.
  ExportChoices exports{};

  friend bool operator==(const Settings&, const Settings&) = default;
};

/// The settings are not damaged, but a later version wrote them.
class NewerSettings : public InputError {
 public:
  using InputError::InputError;
};

std::string settings_text(const Settings& settings);
/// Missing keys take their defaults. Throws InputError with the line and the cause.
Settings parse_settings(std::string_view bytes);

}  // namespace mandelscope
