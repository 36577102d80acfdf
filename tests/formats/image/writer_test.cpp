#include "formats/image/writer.h"

#include <gmock/gmock.h>
#include <png.h>

#include <cstring>
#include <random>
#include <sstream>

#include "core/error.h"

#ifdef MANDELSCOPE_HAS_OPENEXR
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfStdIO.h>
#include <ImfStringAttribute.h>
#endif

namespace mandelscope {
namespace {

using std::string_literals::operator""s;

/// A picture to write, in bands of a few rows and runs of a few pixels.
struct TestCard {
  explicit TestCard(Size size)
      : field(Rect::of(size), {Channel::kDistances, Channel::kPatterns, Channel::kCycles}),
        pixels(size.area()) {
    std::mt19937 random(1);
    for (std::size_t i = 0; i < pixels.size(); ++i) {
      pixels[i] = Rgb::hex(i / 50 % 2 == 0 ? random() : i);
      field.counts[i] = i % 3 == 0 ? kBounded : static_cast<std::int64_t>(i) << 29;
      field.fractions[i] = 0.25;
      field.distances[i] = {3, -4};
      field.patterns[i] = 0.75;
      field.cycles[i] = {.period = 7, .distance = {5, 12}};
    }
  }

  [[nodiscard]] std::string written(const ImageOptions& options) const {
    const Size size = field.area.size();
    std::vector<Color> colors(pixels.size());
    std::ranges::transform(pixels, colors.begin(), to_color);
    std::string file;
    const auto writer = make_image_writer(
        {.size = size, .options = options, .scene = "format = 1\n", .channels = field.channels},
        {.write = [&](std::string_view bytes) { file += bytes; }});
    for (int top = 0; top < size.height; top += 32) {
      const int rows = std::min(32, size.height - top);
      std::string band(rows * writer->row_bytes(), '?');
      for (int y = top; y < top + rows; ++y) {
        for (int x = 0; x < size.width; x += 7) {
          writer->store({x, y, std::min(7, size.width - x), &field, &colors[field.index(x, y)]},
                        &band[(y - top) * writer->row_bytes()]);
        }
      }
      writer->encode(band);
      writer->write(band);
    }
    writer->finish();
    return file;
  }

  /// Red, green and blue, each repeated to fill this many bytes.
  [[nodiscard]] std::string raster(int sample_bytes) const {
    std::string bytes;
    for (const Rgb pixel : pixels) {
      for (const std::uint8_t level : {pixel.red, pixel.green, pixel.blue})
        bytes.append(sample_bytes, static_cast<char>(level));
    }
    return bytes;
  }

  Field field;
  std::vector<Rgb> pixels;
};

struct DecodedPng {
  std::string raster{};
  std::string text{};
  unsigned dpi = 0;
};

/// libpng checks every checksum, and aborts on an error.
DecodedPng decoded_by_libpng(std::string_view file) {
  png_structp png =
      png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr,
                             [](png_structp, const char* warning) { ADD_FAILURE() << warning; });
  png_infop info = png_create_info_struct(png);
  png_set_read_fn(png, &file, [](png_structp reader, png_bytep bytes, std::size_t size) {
    auto& rest = *static_cast<std::string_view*>(png_get_io_ptr(reader));
    rest.remove_prefix(rest.copy(reinterpret_cast<char*>(bytes), size));
  });
  png_read_png(png, info, PNG_TRANSFORM_IDENTITY, nullptr);
  DecodedPng decoded{.dpi = png_get_pixels_per_inch(png, info)};
  for (unsigned y = 0; y < png_get_image_height(png, info); ++y) {
    decoded.raster.append(reinterpret_cast<char*>(png_get_rows(png, info)[y]), png_get_rowbytes(png, info));
  }
  png_textp texts = nullptr;
  if (png_get_text(png, info, &texts, nullptr) == 1) decoded.text = texts->key + ": "s + texts->text;
  png_destroy_read_struct(&png, &info, nullptr);
  EXPECT_TRUE(file.empty());
  return decoded;
}

TEST(ImageWriter, LibpngReadsThePngBack) {
  for (const Size size : {Size{1, 1}, Size{6, 33}, Size{3000, 40}}) {
    const TestCard card(size);
    for (const int depth : {8, 16}) {
      const DecodedPng decoded = decoded_by_libpng(card.written({.depth = depth, .dpi = 300}));
      EXPECT_TRUE(decoded.raster == card.raster(depth / 8));
      EXPECT_EQ(decoded.text, "Mandelscope: format = 1\n");
      EXPECT_EQ(decoded.dpi, 300);
    }
    EXPECT_TRUE(decoded_by_libpng(encode_png(card.pixels, size)).raster == card.raster(1));
  }
}

TEST(ImageWriter, NetpbmInEveryForm) {
  TestCard card({2, 2});
  card.pixels = {Rgb::hex(0x010203), Rgb::hex(0x00ff00), Rgb::hex(0x808080), Rgb::hex(0xffffff)};
  const auto written = [&](ImageFormat format, bool plain, int depth = 8) {
    return card.written({.format = format, .depth = depth, .plain = plain});
  };
  EXPECT_EQ(written(ImageFormat::kPpm, false), "P6\n2 2\n255\n" + card.raster(1));
  EXPECT_EQ(written(ImageFormat::kPpm, false, 16), "P6\n2 2\n65535\n" + card.raster(2));
  EXPECT_EQ(written(ImageFormat::kPpm, true), "P3\n2 2\n255\n1 2 3\n0 255 0\n128 128 128\n255 255 255\n");
  EXPECT_EQ(written(ImageFormat::kPgm, false), "P5\n2 2\n255\n\x02\xb6\x80\xff");
  EXPECT_EQ(written(ImageFormat::kPgm, true), "P2\n2 2\n255\n2 182\n128 255\n");
  EXPECT_EQ(written(ImageFormat::kPgm, true, 16), "P2\n2 2\n65535\n478 46871\n32896 65535\n");
  EXPECT_EQ(written(ImageFormat::kPbm, true), "P1\n2 2\n1 0\n0 1\n");
  EXPECT_EQ(TestCard({10, 2}).written({.format = ImageFormat::kPbm}), "P4\n10 2\n\x92\x40\x24\x80");
}

TEST(ImageWriter, PlainLinesAreShort) {
  for (const ImageFormat format : {ImageFormat::kPpm, ImageFormat::kPgm, ImageFormat::kPbm}) {
    std::istringstream lines(TestCard({100, 2}).written({.format = format, .plain = true}));
    for (std::string line; std::getline(lines, line);) ASSERT_LE(line.size(), 70);
  }
}

TEST(ImageWriter, NpyHoldsTheCounts) {
  const TestCard card({9, 40});
  const std::string file = card.written({.format = ImageFormat::kNpy});
  EXPECT_THAT(file, testing::StartsWith(
                        "\x93NUMPY\1\0\x76\0{'descr': '<i8', 'fortran_order': False, 'shape': (40, 9), } "s));
  ASSERT_EQ(file.size(), 128 + 8 * card.pixels.size());
  EXPECT_EQ(file[127], '\n');
  EXPECT_EQ(std::memcmp(&file[128], card.field.counts.data(), file.size() - 128), 0);
}

#ifdef MANDELSCOPE_HAS_OPENEXR
TEST(ImageWriter, OpenExrReadsTheChannelsBack) {
  const TestCard card({30, 70});
  Imf::StdISStream stream;
  stream.str(card.written({.format = ImageFormat::kExr}));
  Imf::InputFile file(stream);
  EXPECT_TRUE(file.isComplete());
  EXPECT_EQ(file.header().typedAttribute<Imf::StringAttribute>("Mandelscope").value(), "format = 1\n");
  const auto channel = [&]<typename Value>(const char* name, Imf::PixelType type, Value) {
    std::vector<Value> values(card.pixels.size());
    Imf::FrameBuffer buffer;
    buffer.insert(name, Imf::Slice(type, reinterpret_cast<char*>(values.data()), 4, 4 * 30));
    file.setFrameBuffer(buffer);
    file.readPixels(0, 69);
    return values;
  };
  const auto red = channel("R", Imf::FLOAT, 0.0F);
  const auto low = channel("count", Imf::UINT, 0U);
  const auto high = channel("count_high", Imf::UINT, 0U);
  const auto fraction = channel("fraction", Imf::FLOAT, 0.0F);
  const auto distance = channel("distance", Imf::FLOAT, 0.0F);
  const auto pattern = channel("pattern", Imf::FLOAT, 0.0F);
  const auto period = channel("period", Imf::FLOAT, 0.0F);
  const auto interior_distance = channel("interior_distance", Imf::FLOAT, 0.0F);
  for (std::size_t i = 0; i < red.size(); ++i) {
    const bool escaped = card.field.counts[i] >= 0;
    ASSERT_NEAR(from_linear_light(red[i]) * 255, card.pixels[i].red, 0.1);
    ASSERT_EQ(static_cast<std::int64_t>(std::uint64_t{high[i]} << 32U | low[i]), card.field.counts[i]);
    ASSERT_EQ(fraction[i], escaped ? 0.25 : 0);
    ASSERT_EQ(distance[i], escaped ? 5 : 0);
    ASSERT_EQ(pattern[i], escaped ? 0.75 : 0);
    ASSERT_EQ(period[i], escaped ? 0 : 7);
    ASSERT_EQ(interior_distance[i], escaped ? 0 : 13);
  }
}
#endif

TEST(ImageFormat, ComesFromTheExtensionInAnyCase) {
  EXPECT_EQ(image_format_of("a.b/Picture.PPM"), ImageFormat::kPpm);
  EXPECT_THROW(image_format_of("picture.jpg"), InputError);
  EXPECT_THROW(image_format_of("png"), InputError);
  EXPECT_THROW(check_image_options({.depth = 12}), InputError);
  EXPECT_THROW(check_image_options({.dpi = 0}), InputError);
}

}  // namespace
}  // namespace mandelscope
