#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "formats/document.h"

// Opening anything: a scene, a picture with one inside, a tour, another program's location or palette, or a
// pasted point. The format is recognised by content. The usual steps are
//
//   const Document document = open_file(path);
//   const Entry& entry = pick_entry(document, name);
//   scene = applied(entry, scene, size);  // and show entry.warnings
//
// Each throws InputError, with the file, the line and the cause.

namespace mandelscope {

/// Of a text file, or of the text inside a picture. Pictures themselves may have any size.
inline constexpr std::size_t kMaxTextBytes = std::size_t{16} << 20;

/// `-` is standard input.
Document open_file(const std::filesystem::path& path);
/// `bytes` may have any encoding that decode_text knows.
Document open_text(std::string_view bytes, std::string_view source = "pasted text");

/// The bytes of a file no larger than kMaxTextBytes.
std::string read_file(const std::filesystem::path& path);

/// What an Open dialog should list: lower case, with the dot.
std::span<const std::string_view> openable_extensions();

}  // namespace mandelscope
