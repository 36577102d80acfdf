#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/scene.h"

namespace mandelscope {

enum class SaveFormat { kScene, kKallesFraktaler, kFraktaler3 };

/// `.toml`, `.kfr` or `.f3.toml`.
std::string_view extension_of(SaveFormat format);
/// By the name's ending, without case; anything unknown is a scene file.
SaveFormat save_format_for(const std::filesystem::path& path);

struct SaveOptions {
  SaveFormat format = SaveFormat::kScene;
  /// Other programs have no automatic limit: this is what "auto" came to. Without it, the zoom decides.
  std::optional<std::int64_t> settled_limit{};
  Size size{1280, 720};  ///< Fraktaler 3 keeps the picture's size in its file.
};

struct SavedText {
  std::string text;
  std::vector<std::string> warnings{};  ///< What the format cannot hold.
};

/// Throws InputError if the format cannot hold the scene's set, as with a Julia set in a .kfr file.
SavedText save_text(const Scene& scene, const SaveOptions& options);

}  // namespace mandelscope
