#include "render/still.h"

#include <gmock/gmock.h>
#include <tbb/task_arena.h>

#include <iterator>
#include <set>

#include "color/colorer.h"
#include "color/looks.h"
#include "cpu/cpu_engine.h"
#include "formats/open.h"
#include "formats/output_file.h"
#include "render/auto_limit.h"
#include "render/backend.h"
#include "support/plain_field.h"
#include "support/scratch_folder.h"

namespace mandelscope {
namespace {

class StillTest : public testing::Test {
 protected:
  std::string streamed(const StillOptions& options) {
    std::string file;
    stream_still(
        scene, options, [&](std::string_view bytes) { file += bytes; }, engine);
    return file;
  }

  /// The picture as one field, without bands or blocks.
  std::vector<Rgb> in_one_piece(Size size) {
    const Survey found = survey(scene, size, engine, {});
    Field field(Rect::of(size), scene.color.channels());
    engine.render({.view = scene.view, .fractal = scene.fractal, .limit = found.limit, .size = size}, field,
                  {});
    return Colorer(scene.color, measure_counts(found.field, found.limit, scene.fractal.escape_radius), size)
        .picture(field);
  }

  void expect_only_the_old_file() const {
    EXPECT_EQ(read_file(folder / "picture.png"), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
  }

  Scene scene{.view = {.centre = {Decimal("-0.743643887037151"), Decimal("0.13182590420533")},
                       .zoom = Decimal("3000")},
              .fractal = {.iterations = 600}};
  CpuEngine engine;
  ScratchFolder scratch;
  std::filesystem::path folder = scratch.path();
};

TEST_F(StillTest, BandedEqualsUnbanded) {
  const Size size{600, 150};
  for (const char* zoom : {"3000", "1e15"}) {
    scene.view.zoom = Decimal(zoom);
    for (const Coloring& coloring :
         {Coloring{}, Coloring{.mode = ColorMode::kHistogram, .relief = {.enabled = true}}}) {
      scene.color = coloring;
      EXPECT_EQ(largest_difference(render_pixels(scene, {.size = size}, engine), in_one_piece(size)), 0)
          << zoom;
    }
    scene.fractal.iterations = 6000;
  }
}

TEST_F(StillTest, NeitherBandsNorThreadsChangeAnAntialiasedPicture) {
  StillOptions options{.size = {530, 140}, .samples = 2, .image = {.format = ImageFormat::kPpm}};
  const std::string banded = streamed(options);
  options.band_height = 3 * kTileSide;
  tbb::task_arena(1).execute([&] { EXPECT_TRUE(streamed(options) == banded); });
}

TEST_F(StillTest, BandsMadeElsewhereAndOutOfOrderGiveTheSameFile) {
  StillOptions options{.size = {90, 200}};
  const std::string expected = streamed(options);
  std::vector<std::string> made;
  options.run_bands = [&](const Bands& bands) {
    made.resize(bands.count);
    for (int index = bands.count - 1; index >= 0; --index) bands.make(index, made[index]);
  };
  streamed(options);
  options.run_bands = [&](const Bands& bands) { std::ranges::for_each(made, bands.write); };
  EXPECT_TRUE(streamed(options) == expected);
}

TEST_F(StillTest, ALargerPictureIsFinerAndHasTheSameColours) {
  constexpr Size kSmall{160, 90};
  for (const ColorMode mode : {ColorMode::kSmooth, ColorMode::kHistogram, ColorMode::kDistance}) {
    scene.color = {.mode = mode, .relief = {.enabled = true}};
    const auto small = render_pixels(scene, {.size = kSmall}, engine);
    const auto large = render_pixels(scene, {.size = {3 * kSmall.width, 3 * kSmall.height}}, engine);
    int alike = 0;
    for (int i = 0; i < kSmall.area(); ++i) {  // Every third pixel has the same centre.
      const Rgb twin = large[(3 * (i / kSmall.width) + 1) * 3 * kSmall.width + 3 * (i % kSmall.width) + 1];
      alike += largest_difference({small[i]}, {twin}) <= 1 ? 1 : 0;
    }
    EXPECT_GT(alike, 0.99 * kSmall.area());
  }
}

TEST_F(StillTest, TheDefaultColoursMoveLittleFromFrameToFrame) {
  constexpr Size kSize{64, 36};
  scene.fractal.iterations = 5000;
  for (const double zoom : {3.0, 4e4, 1e7, 1e10}) {
    const auto survey_at = [&](double factor) {
      scene.view.zoom = Decimal::from_double(zoom * factor);
      return survey(scene, kSize, engine, {}).field;
    };
    const Field fixed = survey_at(1);
    const auto fitted_at = [&](int step) {
      return Colorer({}, measure_counts(survey_at(1 + 0.005 * step), 5000, 256), kSize).picture(fixed);
    };
    std::vector<Rgb> before = fitted_at(0);
    for (int step = 1; step <= 8; ++step) {
      const std::vector<Rgb> after = fitted_at(step);
      double change = 0;
      for (std::size_t i = 0; i < after.size(); ++i) change += largest_difference({before[i]}, {after[i]});
      EXPECT_LT(change / static_cast<double>(after.size()), 8) << "at zoom " << zoom;
      before = after;
    }
  }
}

TEST_F(StillTest, AntialiasingAveragesLightAndSpendsSamplesOnEdges) {
  scene = {.fractal = {.iterations = 50}, .color = {.mode = ColorMode::kSilhouette}};
  const StillOptions options{.size = {240, 160}, .samples = 2};
  const auto pixels = render_pixels(scene, options, engine);
  std::set<int> levels;
  for (const Rgb pixel : pixels) levels.insert(pixel.red);
  EXPECT_THAT(levels, testing::ElementsAre(0, 137, 188, 225, 255));  // Quarters of the light.
  const StillReport report = stream_still(
      scene, options, [](std::string_view) {}, engine);
  EXPECT_LT(report.iterated_pixels, 1.4 * options.size.area());
}

TEST_F(StillTest, TheShaderDrawsTheSamePicture) {
  const StillOptions options{.size = {150, 100}, .samples = 2};
  const std::unique_ptr<Engine> shaders = make_engine({.backend = Backend::kGpu});
  for (const Coloring& color :
       {Coloring{.relief = {.enabled = true}}, find_look("chains").coloring, find_look("gilded").coloring}) {
    scene = {.fractal = {.iterations = 100}, .color = color};
    const auto on_cpu = render_pixels(scene, options, engine);
    const auto on_gpu = render_pixels(scene, options, *shaders);
    int alike = 0;
    for (std::size_t i = 0; i < on_cpu.size(); ++i)
      alike += largest_difference({on_cpu[i]}, {on_gpu[i]}) <= 2 ? 1 : 0;
    EXPECT_GT(alike, 0.98 * options.size.area()) << color.palette.name;
  }
}

TEST_F(StillTest, LimitAndColoursDoNotDependOnTheBackend) {
  const Survey on_gpu = survey({}, {640, 360}, *make_engine({.backend = Backend::kGpu}), {});
  const Survey on_cpu = survey({}, {640, 360}, engine, {});
  EXPECT_EQ(on_gpu.limit, on_cpu.limit);
  EXPECT_EQ(on_gpu.field.counts, on_cpu.field.counts);
}

TEST_F(StillTest, APngReopensAsItsScene) {
  scene.color = {.mode = ColorMode::kBanded, .density = 2.5};
  save_still(scene, {.size = {40, 30}}, folder / "picture.png", engine);
  EXPECT_EQ(applied(pick_entry(open_file(folder / "picture.png")), {}, {40, 30}), scene);
}

TEST_F(StillTest, ProgressRisesToOne) {
  std::vector<double> shares;
  const Job job{.on_progress = [&](std::string_view phase, double share) {
    if (phase == "picture") shares.push_back(share);
  }};
  render_pixels(scene, {.size = {20, 4 * kTileSide}}, engine, job);
  EXPECT_THAT(shares, testing::ElementsAre(0, 0.25, 0.5, 0.75, 1));
}

TEST_F(StillTest, CancellingLeavesTheOldFile) {
  write_file(folder / "picture.png", "old");
  std::stop_source source;
  const Job job{.stop = source.get_token(), .on_progress = [&](std::string_view phase, double share) {
                  if (phase == "picture" && share > 0) source.request_stop();
                }};
  EXPECT_THROW(save_still(scene, {.size = {100, 900}}, folder / "picture.png", engine, job), Cancelled);
  expect_only_the_old_file();
}

TEST_F(StillTest, ABadRequestLeavesTheOldFile) {
  write_file(folder / "picture.png", "old");
  for (const StillOptions& options :
       {StillOptions{.size = {0, 10}}, StillOptions{.size = {10, kMaxPictureSide + 1}},
        StillOptions{.samples = 17}, StillOptions{.image = {.plain = true}}}) {
    EXPECT_THROW(save_still(scene, options, folder / "picture.png", engine), InputError);
  }
  expect_only_the_old_file();
}

TEST_F(StillTest, AFailedWriteEndsThePicture) {
  for (const ImageFormat format :
       {ImageFormat::kPng, ImageFormat::kPpm, ImageFormat::kNpy, ImageFormat::kExr}) {
    if (!is_available(format)) continue;
    const StillOptions options{.size = {300, 400}, .image = {.format = format}};
    std::size_t taken = 0;
    const auto closing = [&](std::string_view bytes) {
      taken += bytes.size();
      if (taken > 10'000) throw ClosedPipe();
    };
    EXPECT_THROW(stream_still(scene, options, closing, engine), ClosedPipe);
  }
}

}  // namespace
}  // namespace mandelscope
