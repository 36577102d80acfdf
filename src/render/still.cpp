#include "render/still.h"

#include <fmt/format.h>
#include <tbb/concurrent_queue.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <mutex>

#include "core/limits.h"
#include "core/stopwatch.h"
#include "formats/image/writer.h"
#include "formats/output_file.h"
#include "formats/scene_file.h"
#include "gpu/card.h"
#include "render/auto_limit.h"
#include "render/block.h"
#include "render/card_block.h"

namespace mandelscope {
namespace {

constexpr Size kCpuBlock{8 * kTileSide, kTileSide};  // It stays in a core's cache.
constexpr int kLeastCardBlockWidth = 32 * kTileSide;
constexpr int kMostCardBlockRows = 8 * kTileSide;
constexpr std::size_t kBytesInFlight = std::size_t{96} << 20U;

int pieces(int length, int piece) { return (length + piece - 1) / piece; }

void check_still(const Scene& scene, const StillOptions& options) {
  const auto [width, height] = options.size;
  if (std::min(width, height) < 1 || std::max(width, height) > kMaxPictureSide) {
    throw InputError(fmt::format("a picture's sides must be from 1 to {} pixels, not {}x{}", kMaxPictureSide,
                                 width, height));
  }
  if (options.samples < 1 || options.samples > kMaxSamplesPerSide) {
    throw InputError(
        fmt::format("samples must be from 1 to {}, not {}", kMaxSamplesPerSide, options.samples));
  }
  if (options.band_height < 1 || options.band_height % kTileSide != 0) {
    throw std::invalid_argument("a band must be whole tiles high");
  }
  check_scene(scene);
  check_image_options(options.image);
}

/// One picture on its way from a scene to a file.
class Still {
 public:
  Still(const Scene& scene, const StillOptions& options, Engine& engine, const Job& job)
      : scene_(scene), options_(options), job_(job), band_height_(options.band_height) {
    plan_.engine = &engine;
    plan_.image = options.image;
    plan_.job.stop = job.stop;
  }

  StillReport run(const Destination& destination) {
    const Stopwatch stopwatch;
    prepare();
    writer_ = make_image_writer({.size = options_.size,
                                 .options = options_.image,
                                 .scene = scene_text(scene_),
                                 .limit = report_.limit,
                                 .dither = colorer_ && colorer_->dithers(),
                                 .channels = plan_.channels},
                                destination);
    job_.report("picture", 0);
    const Bands bands{.count = band_count(),
                      .make = [this](int index, std::string& bytes) { make_band(index, bytes); },
                      .write = [this](std::string_view bytes) { write_band(bytes); }};
    if (options_.run_bands) {
      options_.run_bands(bands);
    } else {
      const std::size_t affordable = kBytesInFlight / (writer_->row_bytes() * band_height_);
      run_bands_here(bands, std::max<std::size_t>(affordable, 2));
    }
    job_.throw_if_stopped();
    if (bands_written_ == band_count()) writer_->finish();  // A process that only helps writes none.
    report_.seconds = stopwatch.seconds();
    return report_;
  }

 private:
  struct Blocks {
    CardBlock on_card;
    Block on_cpu;
  };

  [[nodiscard]] int band_count() const { return pieces(options_.size.height, band_height_); }

  CountStatistics settle_statistics(bool colored) {
    if (options_.statistics) return *options_.statistics;
    const Fractal& fractal = scene_.fractal;
    if (fractal.iterations && !(colored && needs_statistics(scene_.color))) {
      return {.limit = *fractal.iterations, .escape_radius = fractal.escape_radius};
    }
    const Stopwatch stopwatch;
    const Survey found = survey(scene_, options_.size, *plan_.engine, job_);
    report_.survey_seconds = stopwatch.seconds() - found.reference_seconds;
    report_.reference_seconds = found.reference_seconds;
    report_.unresolved_share = found.unresolved_share;
    return measure_counts(found.field, found.limit, fractal.escape_radius);
  }

  void prepare() {
    const bool colored = has_color(options_.image.format);
    const CountStatistics statistics = settle_statistics(colored);
    plan_.request = {.view = scene_.view,
                     .fractal = scene_.fractal,
                     .limit = statistics.limit,
                     .size = options_.size,
                     .shortcuts = options_.shortcuts};
    if (colored) {
      plan_.coloring = scene_.color;
      plan_.statistics = statistics;
      plan_.colorer = &colorer_.emplace(scene_.color, statistics, options_.size);
      plan_.channels = scene_.color.channels() | channels_of(options_.image.format);
      plan_.extra_samples = extra_sample_offsets(options_.samples);
    }
    Field nothing;
    report_.reference_seconds += plan_.engine->render(plan_.request, nothing, job_).reference_seconds;
    // Antialiasing refines about a third of a picture.
    plan_.engine->plan(plan_.request, 1 + static_cast<double>(plan_.extra_samples.size()) / 3, job_);
    const Report prepared = plan_.engine->render(plan_.request, nothing, job_);
    report_.backend = prepared.backend;
    report_.method = prepared.method;
    report_.reference_seconds += prepared.reference_seconds;
    report_.limit = statistics.limit;
    plan_.engine->with_card(plan_.request, job_, [&](const Card& card) {
      fit_blocks_to(card);
      return Report{};
    });
  }

  void fit_blocks_to(const Card& card) {
    const auto whole_tiles = [](int pixels) { return std::max(kTileSide, pixels / kTileSide * kTileSide); };
    const int longest = whole_tiles(card.max_side() - 2);  // A block has neighbours on either side.
    block_.width = std::min(longest, std::max(kLeastCardBlockWidth, card.piece_pixels() / kTileSide));
    const int rows = whole_tiles(card.piece_pixels() / std::min(block_.width, options_.size.width));
    block_.height = std::min({rows, longest, kMostCardBlockRows});
    // Processes that share a picture must cut it alike, whatever their engines.
    if (!options_.run_bands) band_height_ = std::max(band_height_, block_.height);
  }

  void make_band(int index, std::string& bytes) {
    const Rect band =
        intersection({0, index * band_height_, options_.size.width, band_height_}, Rect::of(options_.size));
    bytes.resize(writer_->row_bytes() * band.height);
    const int columns = pieces(band.width, block_.width);
    tbb::parallel_for(0, columns * pieces(band.height, block_.height), [&](int block) {
      const Rect area = intersection({block % columns * block_.width,
                                      band.y + block / columns * block_.height, block_.width, block_.height},
                                     band);
      make_block(area, &bytes[writer_->row_bytes() * (area.y - band.y)]);
    });

    const Stopwatch stopwatch;
    writer_->encode(bytes);
    const std::scoped_lock lock(report_mutex_);
    report_.encoding_seconds += stopwatch.seconds();
  }

  void make_block(Rect area, char* rows) {
    // Not thread-local: a thread that waits inside the engine may start on another block.
    std::unique_ptr<Blocks> blocks;
    if (!idle_blocks_.try_pop(blocks)) blocks = std::make_unique<Blocks>();
    if (blocks->on_card.render(plan_, area)) {
      store(blocks->on_card, area, rows);
    } else {
      blocks->on_cpu.render(plan_, area);
      store(blocks->on_cpu, area, rows);
    }
    idle_blocks_.push(std::move(blocks));
  }

  void store(auto& block, Rect area, char* rows) {
    for (int y = area.y; y < area.bottom(); ++y, rows += writer_->row_bytes())
      writer_->store(block.row(plan_, y), rows);
    const auto& [iteration, coloring_seconds] = block.cost();
    const std::scoped_lock lock(report_mutex_);
    if (iteration.backend == "cpu") {  // Perhaps after the card has failed.
      report_.backend = iteration.backend;
      report_.method = iteration.method;
    }
    report_.iteration_seconds += iteration.iteration_seconds;
    report_.coloring_seconds += coloring_seconds;
    report_.iterated_pixels += iteration.iterated_pixels;
    report_.filled_pixels += iteration.filled_pixels;
  }

  void write_band(std::string_view bytes) {
    job_.throw_if_stopped();
    const Stopwatch stopwatch;
    writer_->write(bytes);
    report_.writing_seconds += stopwatch.seconds();
    job_.report("picture", static_cast<double>(++bands_written_) / band_count());
  }

  const Scene& scene_;
  const StillOptions& options_;
  const Job& job_;
  int band_height_;
  Size block_ = kCpuBlock;
  std::optional<Colorer> colorer_;
  BlockPlan plan_;
  std::unique_ptr<ImageWriter> writer_;
  tbb::concurrent_queue<std::unique_ptr<Blocks>> idle_blocks_;
  int bands_written_ = 0;
  std::mutex report_mutex_;
  StillReport report_;
};

}  // namespace

StillReport save_still(const Scene& scene, const StillOptions& options, const std::filesystem::path& path,
                       Engine& engine, const Job& job) {
  check_still(scene, options);
  OutputFile file(path);
  Destination destination{.write = [&](std::string_view bytes) { file.write(bytes); }};
  if (file.can_seek()) destination.seek = [&](std::uint64_t position) { file.seek(position); };
  const StillReport report = Still(scene, options, engine, job).run(destination);
  file.commit();
  return report;
}

StillReport stream_still(const Scene& scene, const StillOptions& options, const ByteSink& sink,
                         Engine& engine, const Job& job) {
  check_still(scene, options);
  return Still(scene, options, engine, job).run({.write = sink});
}

std::vector<Rgb> render_pixels(const Scene& scene, const StillOptions& options, Engine& engine,
                               const Job& job) {
  StillOptions as_ppm = options;
  as_ppm.image = {.format = ImageFormat::kPpm};
  std::string file;
  stream_still(
      scene, as_ppm, [&](std::string_view bytes) { file += bytes; }, engine, job);
  std::vector<Rgb> pixels(options.size.area());
  const std::size_t size = pixels.size() * sizeof(Rgb);
  std::memcpy(pixels.data(), &file[file.size() - size], size);
  return pixels;
}

}  // namespace mandelscope
