#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "formats/image/writer.h"

namespace mandelscope {
namespace {

/// PPM, PGM and PBM. Until it is encoded a row has red, green and blue, or for PBM one byte a pixel.
class NetpbmWriter final : public ImageWriter {
 public:
  NetpbmWriter(ImageHeader header, ByteSink sink) : header_(std::move(header)), sink_(std::move(sink)) {
    const int plain_kind = is(ImageFormat::kPbm) ? 1 : is(ImageFormat::kPgm) ? 2 : 3;
    sink_(fmt::format("P{}\n{} {}\n", plain_kind + (header_.options.plain ? 0 : 3), header_.size.width,
                      header_.size.height));
    if (!is(ImageFormat::kPbm)) sink_(header_.options.depth == 8 ? "255\n" : "65535\n");
  }

  [[nodiscard]] std::size_t row_bytes() const override {
    return header_.size.width * sample_bytes() * (is(ImageFormat::kPbm) ? 1 : 3);
  }

  void store(const PixelRun& run, char* row) const override {
    if (!is(ImageFormat::kPbm)) return store_rgb(header_, run, row);
    const std::int64_t* counts = &run.field->counts[run.field->index(run.x, run.y)];
    for (int i = 0; i < run.length; ++i) row[run.x + i] = counts[i] == kBounded ? 1 : 0;
  }

  void encode(std::string& band) const override {
    if (is(ImageFormat::kPgm)) reduce_to_grey(band);
    if (header_.options.plain) {
      band = as_text(band);
    } else if (is(ImageFormat::kPbm)) {
      band = as_bits(band);
    }
  }

  void write(std::string_view band) override { sink_(band); }

 private:
  [[nodiscard]] bool is(ImageFormat format) const { return header_.options.format == format; }
  [[nodiscard]] std::size_t sample_bytes() const { return header_.options.depth / 8; }

  [[nodiscard]] unsigned sample(std::string_view band, std::size_t index) const {
    const auto byte = [&](std::size_t at) -> unsigned { return static_cast<unsigned char>(band[at]); };
    return sample_bytes() == 1 ? byte(index) : byte(2 * index) << 8U | byte(2 * index + 1);
  }

  /// With the weights of BT.709, which leave a grey as it is.
  void reduce_to_grey(std::string& band) const {
    const std::size_t pixels = band.size() / sample_bytes() / 3;
    std::size_t size = 0;
    for (std::size_t i = 0; i < pixels; ++i) {
      const unsigned grey = (2126 * sample(band, 3 * i) + 7152 * sample(band, 3 * i + 1) +
                             722 * sample(band, 3 * i + 2) + 5000) /
                            10000;
      if (sample_bytes() == 2) band[size++] = static_cast<char>(grey >> 8U);
      band[size++] = static_cast<char>(grey);
    }
    band.resize(size);
  }

  /// Lines stay within the format's 70 characters, and each row starts a new one.
  [[nodiscard]] std::string as_text(std::string_view band) const {
    const std::size_t per_line = is(ImageFormat::kPpm) ? 3 : is(ImageFormat::kPgm) ? 10 : 32;
    const std::size_t per_row = header_.size.width * std::size_t{is(ImageFormat::kPpm) ? 3U : 1U};
    std::string text;
    for (std::size_t row = 0; row < band.size() / sample_bytes(); row += per_row) {
      for (std::size_t i = 1; i <= per_row; ++i) {
        const fmt::format_int digits(sample(band, row + i - 1));
        text.append(digits.data(), digits.size()).push_back(i % per_line == 0 || i == per_row ? '\n' : ' ');
      }
    }
    return text;
  }

  [[nodiscard]] std::string as_bits(std::string_view band) const {
    const std::size_t width = header_.size.width;
    std::string bits;
    for (; !band.empty(); band.remove_prefix(width)) {
      for (std::size_t x = 0; x < width; x += 8) {
        unsigned byte = 0;
        for (std::size_t bit = x; bit < x + 8; ++bit)
          byte = byte << 1U | (bit < width ? sample(band, bit) : 0);
        bits.push_back(static_cast<char>(byte));
      }
    }
    return bits;
  }

  ImageHeader header_;
  ByteSink sink_;
};

}  // namespace

std::unique_ptr<ImageWriter> make_netpbm_writer(const ImageHeader& header, const Destination& destination) {
  return std::make_unique<NetpbmWriter>(header, destination.write);
}

}  // namespace mandelscope
