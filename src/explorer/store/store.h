#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/tour.h"
#include "explorer/store/autosave.h"
#include "explorer/store/settings.h"
#include "platform/folders.h"

namespace mandelscope {

/// The settings, the last scene and the tour. Files appear whole or not at all, and one that cannot be read
/// is set aside. Nothing here throws or waits for a write: trouble becomes a warning.
class Store {
 public:
  explicit Store(Folders folders = Folders::from_environment());

  [[nodiscard]] const Folders& folders() const { return folders_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const std::optional<Scene>& last_scene() const { return last_scene_; }
  [[nodiscard]] const Tour& tour() const { return tour_; }

  // These cost nothing when nothing has changed.
  void keep(const Settings& settings);
  void keep(const Scene& scene);
  void keep(const Tour& tour);

  /// Each warning comes once.
  std::vector<std::string> take_warnings();

 private:
  void load(std::filesystem::path& file, const std::function<void(const std::string& bytes)>& parse);
  void warn(const std::string& message);

  Folders folders_;
  // Empty when the file must not be written.
  std::filesystem::path settings_file_;
  std::filesystem::path scene_file_;
  std::filesystem::path tour_file_;
  Settings settings_;
  std::optional<Scene> last_scene_;
  Tour tour_;

  std::mutex mutex_;
  std::set<std::string> given_warnings_;
  std::vector<std::string> warnings_;
  Autosave autosave_;
};

}  // namespace mandelscope
