#include <zlib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "formats/image/deflate.h"
#include "formats/image/writer.h"
#include "formats/scene_file.h"

// libpng compresses on one thread. Here each band is deflated on its own and ends on a whole byte, so that
// the bands, laid end to end, are one zlib stream.

namespace mandelscope {
namespace {

using std::string_literals::operator""s;

/// Wide bands are compressed in pieces, which saves a second buffer of their size.
constexpr std::size_t kPieceBytes = std::size_t{1} << 19U;

std::string big_endian(std::uint64_t value) {
  return {static_cast<char>(value >> 24U), static_cast<char>(value >> 16U), static_cast<char>(value >> 8U),
          static_cast<char>(value)};
}

void append_chunk(std::string& file, std::string_view type, std::string_view data) {
  file.append(big_endian(data.size())).append(type).append(data);
  const std::string_view checked = std::string_view{file}.substr(file.size() - type.size() - data.size());
  file.append(big_endian(crc_checksum(checked)));
}

std::string png_preamble(const ImageHeader& header) {
  std::string file("\x89PNG\r\n\x1a\n");
  const std::string rgb_without_interlace = "\2\0\0\0"s;
  append_chunk(file, "IHDR",
               big_endian(header.size.width) + big_endian(header.size.height) +
                   static_cast<char>(header.options.depth) + rgb_without_interlace);
  append_chunk(file, "sRGB", "\0"s);
  if (header.options.dpi) {
    const std::string per_metre = big_endian(std::llround(*header.options.dpi / 0.0254));
    append_chunk(file, "pHYs", per_metre + per_metre + '\1');
  }
  if (!header.scene.empty()) append_chunk(file, "tEXt", std::string(kScenePngKey) + '\0' + header.scene);
  append_chunk(file, "IDAT", "\x78\x01");  // The zlib header.
  return file;
}

/// In place, so from the right; in groups, which the compiler turns into single instructions.
void subtract_left(char* row, std::size_t size, std::size_t step) {
  std::array<char, 16> group{};
  std::size_t end = size;
  for (; end >= step + group.size(); end -= group.size()) {
    char* first = row + end - group.size();
    const char* left = first - step;
    for (std::size_t i = 0; i < group.size(); ++i) group[i] = static_cast<char>(first[i] - left[i]);
    std::memcpy(first, group.data(), group.size());
  }
  for (; end > step; --end) row[end - 1] = static_cast<char>(row[end - 1] - row[end - 1 - step]);
}

/// What the end of the stream needs to know of each band. It travels after the band's chunk.
struct BandSum {
  std::uint64_t adler = 1;
  std::int64_t length = 0;
};

class PngWriter final : public ImageWriter {
 public:
  PngWriter(ImageHeader header, ByteSink sink) : header_(std::move(header)), sink_(std::move(sink)) {
    sink_(png_preamble(header_));
  }

  /// A row starts with the number of its filter.
  [[nodiscard]] std::size_t row_bytes() const override { return 1 + header_.size.width * pixel_bytes(); }

  void store(const PixelRun& run, char* row) const override { store_rgb(header_, run, row + 1); }

  void encode(std::string& band) const override {
    filter(band);
    const BandSum sum{adler_checksum(band), std::ssize(band)};
    std::string packed;
    for (std::size_t start = 0; start < band.size(); start += kPieceBytes) {
      packed += deflate_piece(std::string_view{band}.substr(start, kPieceBytes));
    }
    band.clear();
    append_chunk(band, "IDAT", packed);
    band.append(reinterpret_cast<const char*>(&sum), sizeof sum);
  }

  void write(std::string_view band) override {
    BandSum sum;
    std::memcpy(&sum, band.data() + band.size() - sizeof sum, sizeof sum);
    adler_ = adler32_combine(adler_, sum.adler, sum.length);
    sink_(band.substr(0, band.size() - sizeof sum));
  }

  void finish() override {
    std::string end;
    append_chunk(end, "IDAT", "\3\0"s + big_endian(adler_));  // An empty last block.
    append_chunk(end, "IEND", "");
    sink_(end);
  }

 private:
  [[nodiscard]] std::size_t pixel_bytes() const { return 3 * header_.options.depth / 8; }

  /// PNG's filter 1 subtracts the pixel to the left. It packs these pictures as well as any, and needs no
  /// other row.
  void filter(std::string& band) const {
    const std::size_t stride = row_bytes();
    for (std::size_t start = 0; start < band.size(); start += stride) {
      band[start] = 1;
      subtract_left(&band[start + 1], stride - 1, pixel_bytes());
    }
  }

  ImageHeader header_;
  ByteSink sink_;
  std::uint64_t adler_ = 1;
};

}  // namespace

std::unique_ptr<ImageWriter> make_png_writer(const ImageHeader& header, const Destination& destination) {
  return std::make_unique<PngWriter>(header, destination.write);
}

std::string encode_png(std::span<const Rgb> pixels, Size size, std::string_view scene_text) {
  constexpr int kBandRows = 64;
  std::string file;
  file.reserve(pixels.size_bytes());
  PngWriter writer({.size = size, .scene = std::string(scene_text)},
                   [&](std::string_view bytes) { file += bytes; });
  std::string band;
  for (int top = 0; top < size.height; top += kBandRows) {
    band.clear();
    for (int y = top; y < std::min(top + kBandRows, size.height); ++y) {
      const auto row = pixels.subspan(static_cast<std::size_t>(y) * size.width, size.width);
      band.append(1, '\0').append(reinterpret_cast<const char*>(row.data()), row.size_bytes());
    }
    writer.encode(band);
    writer.write(band);
  }
  writer.finish();
  return file;
}

}  // namespace mandelscope
