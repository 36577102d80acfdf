#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

namespace mandelscope {

enum class ImageFormat { kPng, kPpm, kPgm, kPbm, kExr, kNpy };

/// How a picture is stored.
struct ImageOptions {
  ImageFormat format = ImageFormat::kPng;
  int depth = 8;                ///< Bits a channel: 8, or 16 for PNG, PPM and PGM.
  bool plain = false;           ///< P3, P2 or P1 in place of the binary forms.
  std::optional<double> dpi{};  ///< For PNG and OpenEXR.
};

/// From "png", "PPM" and so on. Throws InputError, listing the formats.
ImageFormat image_format_named(std::string_view name);
/// From the file's extension. Throws InputError, listing the formats.
ImageFormat image_format_of(const std::filesystem::path& path);

/// False for OpenEXR in a build without it.
bool is_available(ImageFormat format);

/// Throws InputError if the format cannot do what the options ask.
void check_image_options(const ImageOptions& options);

}  // namespace mandelscope
