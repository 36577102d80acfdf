#include "explorer/store/store.h"

#include <fmt/format.h>

#include <utility>

#include "explorer/store/stored_file.h"
#include "formats/open.h"
#include "formats/scene_file.h"
#include "formats/tour_file.h"

namespace mandelscope {

Store::Store(Folders folders)
    : folders_(std::move(folders)),
      settings_file_(inside(folders_.config, "settings.toml")),
      scene_file_(inside(folders_.state, "last-scene.toml")),
      tour_file_(inside(folders_.state, "last.tour.toml")),
      autosave_([this](const std::string& cause) { warn("Changes will be forgotten on exit: " + cause); }) {
  if (settings_file_.empty() || scene_file_.empty()) {
    warn("Changes will be forgotten on exit, because HOME names no folder.");
  }
  load(settings_file_, [this](const std::string& bytes) { settings_ = parse_settings(bytes); });
  load(scene_file_, [this](const std::string& bytes) { last_scene_ = parse_scene(bytes, "last scene"); });
  load(tour_file_, [this](const std::string& bytes) { tour_ = parse_tour(bytes, "last tour"); });
}

void Store::keep(const Settings& settings) {
  if (settings == settings_) return;
  settings_ = settings;
  if (!settings_file_.empty()) autosave_.save(settings_file_, [settings] { return settings_text(settings); });
}

void Store::keep(const Scene& scene) {
  if (scene == last_scene_) return;
  last_scene_ = scene;
  if (!scene_file_.empty()) autosave_.save(scene_file_, [scene] { return scene_text(scene); });
}

void Store::keep(const Tour& tour) {
  if (tour == tour_) return;
  tour_ = tour;
  if (!tour_file_.empty()) autosave_.save(tour_file_, [tour] { return tour_text(tour); });
}

std::vector<std::string> Store::take_warnings() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(warnings_, {});
}

void Store::load(std::filesystem::path& file, const std::function<void(const std::string& bytes)>& parse) {
  const auto leave_alone = [&](std::string_view cause) {
    warn(fmt::format("{} is left as it is, and changes will be forgotten on exit: {}", file.string(), cause));
    file.clear();
  };
  std::error_code unreachable;
  if (!std::filesystem::exists(file, unreachable)) return;
  try {
    const std::string bytes = read_file(file);
    refuse_if_empty(bytes);
    parse(bytes);
  } catch (const NewerSettings& error) {
    leave_alone(error.what());
  } catch (const std::exception& damage) {
    try {
      warn(set_aside(file, damage.what()));
    } catch (const std::exception& error) {
      leave_alone(fmt::format("{}; {}", damage.what(), error.what()));
    }
  }
}

void Store::warn(const std::string& message) {
  const std::scoped_lock lock(mutex_);
  if (given_warnings_.insert(message).second) warnings_.push_back(message);
}

}  // namespace mandelscope
