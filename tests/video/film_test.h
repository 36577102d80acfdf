#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <png.h>

#include <cstdlib>

#include "cpu/cpu_engine.h"
#include "render/still.h"
#include "support/scratch_folder.h"
#include "video/timeline.h"

namespace mandelscope {

inline std::vector<Rgb> decoded_frame(const std::filesystem::path& path) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  const std::string file = content_of(path);
  EXPECT_TRUE(png_image_begin_read_from_memory(&image, file.data(), file.size())) << path;
  image.format = PNG_FORMAT_RGB;
  std::vector<Rgb> pixels(std::size_t{image.width} * image.height);
  png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr);
  return pixels;
}

inline double mean_difference(const std::vector<Rgb>& a, const std::vector<Rgb>& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    sum += std::abs(a[i].red - b.at(i).red) + std::abs(a[i].green - b[i].green) +
           std::abs(a[i].blue - b[i].blue);
  }
  return sum / (3.0 * static_cast<double>(a.size()));
}

/// Makes the film of `spec` as a folder of frames.
class FilmTest : public testing::Test {
 protected:
  VideoReport make(const Job& job = {}) {
    CpuEngine engine;
    return render_video(spec, engine, job);
  }

  void make_until(double share_of_frames) {
    std::stop_source stop;
    const auto watch = [&](std::string_view phase, double share) {
      if (phase == "frames" && share >= share_of_frames) stop.request_stop();
    };
    EXPECT_THROW(make({.stop = stop.get_token(), .on_progress = watch}), Cancelled);
  }

  [[nodiscard]] std::filesystem::path frame_file(int frame) const {
    return spec.output / fmt::format("{:06}.png", frame);
  }

  [[nodiscard]] std::vector<std::string> frame_files() const {
    std::vector<std::string> files;
    for (int frame = 0; std::filesystem::exists(frame_file(frame)); ++frame)
      files.push_back(content_of(frame_file(frame)));
    return files;
  }

  void expect_frames_like_stills(double tolerance) {
    make();
    CpuEngine engine;
    const auto timeline = Timeline::of(spec);
    for (int frame = 0; frame < timeline->frames(); ++frame) {
      const auto still =
          render_pixels(timeline->frame(frame).scene(), {.size = spec.size, .samples = 3}, engine);
      EXPECT_LT(mean_difference(still, decoded_frame(frame_file(frame))), tolerance) << "frame " << frame;
    }
  }

  ScratchFolder folder;
  VideoSpec spec{.size = {64, 48}, .output = folder / "frames"};
};

}  // namespace mandelscope
