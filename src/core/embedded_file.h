#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace mandelscope {

/// A shader or an asset that the build compiled into the executable.
struct EmbeddedFile {
  std::string_view name;
  std::string_view content;
};

inline std::string_view find_embedded(std::span<const EmbeddedFile> files, std::string_view name) {
  for (const EmbeddedFile& file : files) {
    if (file.name == name) return file.content;
  }
  throw std::logic_error("no embedded file is named " + std::string(name));
}

}  // namespace mandelscope
