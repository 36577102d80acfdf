#include <stdexcept>

#include "formats/image/writer.h"

#ifdef MANDELSCOPE_HAS_OPENEXR

#include <fmt/format.h>
#include <openexr.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <exception>
#include <iterator>
#include <system_error>
#include <utility>
#include <vector>

#include "formats/scene_file.h"
#include "platform/files.h"

namespace mandelscope {
namespace {

struct ExrPixel {
  float blue = 0;
  float green = 0;
  float red = 0;
  std::uint32_t count = 0;
  std::uint32_t count_high = 0;
  float distance = 0;
  float fraction = 0;
  float interior_distance = 0;
  float pattern = 0;
  float period = 0;
};

struct ExrChannel {
  const char* name;
  exr_pixel_type_t type;
  std::size_t offset;
  Channel source = Channel::kCounts;  ///< The file has it if the field has this.
};

/// In the order of their names, as OpenEXR keeps them.
constexpr auto kExrChannels = std::to_array<ExrChannel>({
    {"B", EXR_PIXEL_HALF, offsetof(ExrPixel, blue)},
    {"G", EXR_PIXEL_HALF, offsetof(ExrPixel, green)},
    {"R", EXR_PIXEL_HALF, offsetof(ExrPixel, red)},
    {"count", EXR_PIXEL_UINT, offsetof(ExrPixel, count)},
    {"count_high", EXR_PIXEL_UINT, offsetof(ExrPixel, count_high)},
    {"distance", EXR_PIXEL_FLOAT, offsetof(ExrPixel, distance)},
    {"fraction", EXR_PIXEL_FLOAT, offsetof(ExrPixel, fraction)},
    {"interior_distance", EXR_PIXEL_FLOAT, offsetof(ExrPixel, interior_distance), Channel::kCycles},
    {"pattern", EXR_PIXEL_FLOAT, offsetof(ExrPixel, pattern), Channel::kPatterns},
    {"period", EXR_PIXEL_FLOAT, offsetof(ExrPixel, period), Channel::kCycles},
});

/// OpenEXR fills in a table at the file's start last of all, so a stream's bytes wait in a temporary file.
class Spool {
 public:
  Spool() { require(file_ != nullptr); }

  Destination destination() {
    return {.write =
                [this](std::string_view bytes) {
                  require(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size());
                },
            .seek = [this](std::uint64_t position) { seek(position); }};
  }

  void copy_to(const ByteSink& sink) {
    seek(0);
    std::string piece(std::size_t{1} << 20U, '\0');
    while (const std::size_t size = std::fread(piece.data(), 1, piece.size(), file_.get()))
      sink({piece.data(), size});
    require(std::ferror(file_.get()) == 0);
  }

 private:
  static void require(bool success) {
    if (!success) throw std::system_error(errno, std::generic_category(), "cannot use a temporary file");
  }
  void seek(std::uint64_t position) {
    require(fseeko(file_.get(), static_cast<off_t>(position), SEEK_SET) == 0);
  }

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{open_temporary_file(), std::fclose};
};

class ExrWriter final : public ImageWriter {
 public:
  ExrWriter(ImageHeader header, const Destination& destination)
      : header_(std::move(header)), final_(destination.write), output_(destination) {
    if (!output_.seek) output_ = spool_.emplace().destination();
    std::ranges::copy_if(kExrChannels, std::back_inserter(channels_),
                         [this](const ExrChannel& channel) { return header_.channels.has(channel.source); });
  }
  ExrWriter(const ExrWriter&) = delete;
  ExrWriter& operator=(const ExrWriter&) = delete;
  ~ExrWriter() override {
    output_ = {};  // A file that is not finished needs no table.
    close();
  }

  [[nodiscard]] std::size_t row_bytes() const override { return header_.size.width * sizeof(ExrPixel); }

  void store(const PixelRun& run, char* row) const override {
    const Field& field = *run.field;
    for (int i = 0; i < run.length; ++i) {
      const std::size_t index = field.index(run.x + i, run.y);
      const auto count = static_cast<std::uint64_t>(field.counts[index]);
      ExrPixel pixel{.blue = to_linear_light(run.colors[i].blue),
                     .green = to_linear_light(run.colors[i].green),
                     .red = to_linear_light(run.colors[i].red),
                     .count = static_cast<std::uint32_t>(count),
                     .count_high = static_cast<std::uint32_t>(count >> 32U)};
      if (field.counts[index] >= 0) {
        pixel.distance = std::hypot(field.distances[index].x, field.distances[index].y);
        pixel.fraction = field.fractions[index];
        if (field.channels.has(Channel::kPatterns)) pixel.pattern = field.patterns[index];
      } else if (field.channels.has(Channel::kCycles)) {
        const Cycle& cycle = field.cycles[index];
        pixel.interior_distance = std::hypot(cycle.distance.x, cycle.distance.y);
        pixel.period = cycle.period;
      }
      std::memcpy(row + (run.x + i) * sizeof pixel, &pixel, sizeof pixel);
    }
  }

  void write(std::string_view band) override {
    if (context_ == nullptr) open();
    while (!band.empty()) band.remove_prefix(write_chunk(band.data()) * row_bytes());
  }

  void finish() override {
    check(close());
    if (spool_) spool_->copy_to(final_);
  }

 private:
  void open() {
    exr_context_initializer_t settings{};
    settings.size = sizeof settings;
    settings.user_data = this;
    settings.write_fn = write_at;
    settings.error_handler_fn = [](exr_const_context_t, exr_result_t, const char*) {};
    settings.zip_level = 1;
    check(exr_start_write(&context_, "picture", EXR_WRITE_FILE_DIRECTLY, &settings));
    int part = 0;
    check(exr_add_part(context_, nullptr, EXR_STORAGE_SCANLINE, &part));
    check(exr_initialize_required_attr_simple(context_, 0, header_.size.width, header_.size.height,
                                              EXR_COMPRESSION_ZIP));
    for (const ExrChannel& channel : channels_) {
      check(exr_add_channel(context_, 0, channel.name, channel.type, EXR_PERCEPTUALLY_LOGARITHMIC, 1, 1));
    }
    check(exr_attr_set_string(context_, 0, std::string(kScenePngKey).c_str(), header_.scene.c_str()));
    if (const auto dpi = header_.options.dpi)
      check(exr_attr_set_float(context_, 0, "xDensity", static_cast<float>(*dpi)));
    check(exr_write_header(context_));
  }

  /// Returns the number of rows that it took.
  int write_chunk(const char* rows) {
    exr_chunk_info_t chunk{};
    check(exr_write_scanline_chunk_info(context_, 0, next_row_, &chunk));
    check(next_row_ == 0 ? exr_encoding_initialize(context_, 0, &chunk, &encoder_)
                         : exr_encoding_update(context_, 0, &chunk, &encoder_));
    for (std::size_t i = 0; i < channels_.size(); ++i) {
      exr_coding_channel_info_t& channel = encoder_.channels[i];
      channel.encode_from_ptr = reinterpret_cast<const std::uint8_t*>(rows + channels_[i].offset);
      channel.user_data_type = channels_[i].type == EXR_PIXEL_UINT ? EXR_PIXEL_UINT : EXR_PIXEL_FLOAT;
      channel.user_bytes_per_element = 4;
      channel.user_pixel_stride = sizeof(ExrPixel);
      channel.user_line_stride = static_cast<std::int32_t>(row_bytes());
    }
    check(exr_encoding_choose_default_routines(context_, 0, &encoder_));
    check(exr_encoding_run(context_, 0, &encoder_));
    next_row_ += chunk.height;
    return chunk.height;
  }

  exr_result_t close() {
    if (context_ == nullptr) return EXR_ERR_SUCCESS;
    exr_encoding_destroy(context_, &encoder_);
    const exr_result_t result = exr_finish(&context_);
    context_ = nullptr;
    return result;
  }

  /// Exceptions must not pass through the C library, so they wait for check().
  static std::int64_t write_at(exr_const_context_t /*context*/, void* user, const void* bytes,
                               std::uint64_t size, std::uint64_t position,
                               exr_stream_error_func_ptr_t /*on_error*/) {
    auto& writer = *static_cast<ExrWriter*>(user);
    try {
      if (position != writer.position_) writer.output_.seek(position);
      writer.output_.write({static_cast<const char*>(bytes), size});
      writer.position_ = position + size;
      return static_cast<std::int64_t>(size);
    } catch (...) {
      writer.failure_ = std::current_exception();
      return -1;
    }
  }

  void check(exr_result_t result) const {
    if (failure_) std::rethrow_exception(failure_);
    if (result == EXR_ERR_SUCCESS) return;
    throw std::runtime_error(fmt::format("OpenEXR failed: {}", exr_get_default_error_message(result)));
  }

  ImageHeader header_;
  std::vector<ExrChannel> channels_;
  ByteSink final_;
  std::optional<Spool> spool_;
  Destination output_;
  exr_context_t context_ = nullptr;
  exr_encode_pipeline_t encoder_{};
  int next_row_ = 0;
  std::uint64_t position_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

bool is_available(ImageFormat /*format*/) { return true; }

std::unique_ptr<ImageWriter> make_exr_writer(const ImageHeader& header, const Destination& destination) {
  return std::make_unique<ExrWriter>(header, destination);
}

}  // namespace mandelscope

#else

bool mandelscope::is_available(ImageFormat format) { return format != ImageFormat::kExr; }

std::unique_ptr<mandelscope::ImageWriter> mandelscope::make_exr_writer(const ImageHeader& /*header*/,
                                                                       const Destination& /*destination*/) {
  throw std::logic_error("this build cannot write OpenEXR");
}

#endif
