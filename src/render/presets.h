#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/scene.h"

namespace mandelscope {

/// A built-in scene.
struct Preset {
  std::string name{};  ///< For `--preset`.
  std::string title{};
  std::string about{};   ///< One sentence.
  std::string credit{};  ///< Where the coordinates come from; may be empty.
  bool classic = false;  ///< A textbook image, as opposed to a place in the gallery.
  Scene scene{};
  /// What a classic image shows. Treat it as `--region`: it gives the picture's shape, and all of it stays
  /// visible in any other shape.
  std::optional<Region> region{};

  /// The scene, framed for a picture of this shape.
  [[nodiscard]] Scene scene_for(Size size) const {
    Scene framed = scene;
    if (region) framed.view = view_of(*region, size);
    return framed;
  }
};

/// The gallery from the whole set to the deepest place, then the classic images.
const std::vector<Preset>& presets();

/// Throws InputError, listing the names, if there is no such preset.
const Preset& find_preset(std::string_view name);

}  // namespace mandelscope
