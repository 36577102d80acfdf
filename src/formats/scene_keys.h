#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/limits.h"

namespace mandelscope {

/// One value of a scene. This table drives the scene file's reader and writer, and the command line.
struct SceneKey {
  std::string_view table;
  std::string_view name;
  /// Throws InputError for bad text; check_scene judges the range.
  void (*set)(Scene& scene, std::string_view text);
  /// As a TOML value.
  std::string (*text)(const Scene& scene);
  /// The format that brought the key. Those after 1 are written only where they differ from their default.
  int since = 1;
};

/// In the order of the file. The Julia constant, the start and the palette are lists, and are handled apart.
std::span<const SceneKey> scene_keys();

/// Null if there is none.
const SceneKey* find_scene_key(std::string_view table, std::string_view name);

}  // namespace mandelscope
