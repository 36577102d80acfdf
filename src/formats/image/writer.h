#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "color/srgb.h"
#include "core/field.h"
#include "formats/image/image.h"

namespace mandelscope {

/// What is known of a picture before its pixels.
struct ImageHeader {
  Size size{};
  ImageOptions options{};
  std::string scene{};  ///< The scene file, for the formats that can hold it.
  std::int64_t limit = 0;
  bool dither = true;
  Channels channels{};  ///< Those of the fields that it will get.
};

struct Destination {
  ByteSink write{};
  std::function<void(std::uint64_t position)> seek{};  ///< Empty for a stream.
};

/// Neighbouring pixels of one row.
struct PixelRun {
  int x = 0;
  int y = 0;
  int length = 0;
  const Field* field = nullptr;   ///< Covers them, if the format has counts.
  const Color* colors = nullptr;  ///< Theirs, if the format has colour.
  const Rgb* levels = nullptr;    ///< May stand in for those where the format has_levels(): rounded already.
};

/// Writes one format, in bands of whole rows. The const functions may run on many threads at once.
class ImageWriter {
 public:
  ImageWriter() = default;
  ImageWriter(const ImageWriter&) = delete;
  ImageWriter& operator=(const ImageWriter&) = delete;
  virtual ~ImageWriter() = default;

  /// The size of a row before it is encoded.
  [[nodiscard]] virtual std::size_t row_bytes() const = 0;
  /// Puts pixels in their place in such a row.
  virtual void store(const PixelRun& run, char* row) const = 0;
  /// Turns a band's rows into what write() takes.
  virtual void encode(std::string& /*band*/) const {}

  /// Takes the bands in order from the top.
  virtual void write(std::string_view band) = 0;
  virtual void finish() {}
};

constexpr bool has_color(ImageFormat format) {
  return format != ImageFormat::kNpy && format != ImageFormat::kPbm;
}

/// Whether the file holds nothing but colours of 8 bits.
constexpr bool has_levels(const ImageOptions& options) {
  return has_color(options.format) && options.format != ImageFormat::kExr && options.depth == 8;
}

std::unique_ptr<ImageWriter> make_image_writer(const ImageHeader& header, const Destination& destination);

std::unique_ptr<ImageWriter> make_png_writer(const ImageHeader& header, const Destination& destination);
std::unique_ptr<ImageWriter> make_netpbm_writer(const ImageHeader& header, const Destination& destination);
std::unique_ptr<ImageWriter> make_npy_writer(const ImageHeader& header, const Destination& destination);
std::unique_ptr<ImageWriter> make_exr_writer(const ImageHeader& header, const Destination& destination);

/// Stores red, green and blue of 8 or 16 bits each, high byte first, as PNG and PPM both want them.
void store_rgb(const ImageHeader& header, const PixelRun& run, char* row);

}  // namespace mandelscope
