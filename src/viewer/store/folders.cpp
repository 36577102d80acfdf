#include "viewer/store/folders.h"

#include <pwd.h>
#include <unistd.h>

#include <cstdlib>

namespace mandelscope {
namespace {

/// Empty unless it is absolute: a relative one would put files into the working directory.
std::filesystem::path absolute_or_empty(const char* text) {
  return text != nullptr && *text == '/' ? text : std::filesystem::path();
}

std::filesystem::path own_folder(const char* variable, const char* under_home) {
  std::filesystem::path base = absolute_or_empty(std::getenv(variable));
  if (base.empty() && !home_folder().empty()) base = home_folder() / under_home;
  return base.empty() ? base : base / "mandelscope";
}

}  // namespace

Folders Folders::from_environment() {
  return {.config = own_folder("XDG_CONFIG_HOME", ".config"),
          .state = own_folder("XDG_STATE_HOME", ".local/state"),
          .data = own_folder("XDG_DATA_HOME", ".local/share"),
          .cache = own_folder("XDG_CACHE_HOME", ".cache")};
}

std::filesystem::path home_folder() {
  if (const char* home = std::getenv("HOME")) return absolute_or_empty(home);
  const passwd* user = getpwuid(getuid());
  return absolute_or_empty(user != nullptr ? user->pw_dir : nullptr);
}

std::filesystem::path inside(const std::filesystem::path& folder, std::string_view name) {
  return folder.empty() ? folder : folder / name;
}

}  // namespace mandelscope
