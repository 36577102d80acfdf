#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "core/engine.h"
#include "core/tour.h"

namespace mandelscope {

class Cluster;

inline constexpr std::int64_t kMostFrames = 1'000'000;  ///< Their names have six digits.
inline constexpr int kMostFramesASecond = 1000;

/// A zoom at constant speed that ends on a scene, or a tour.
struct VideoSpec {
  Scene scene{};
  Decimal from_zoom{"1"};
  std::optional<Tour> tour{};  ///< Takes the place of those two.
  Size size{1280, 720};
  std::int64_t frames = 0;  ///< 0: as many as the tour's times, or one doubling a second, take.
  int fps = 30;
  int samples = 1;  ///< Keyframes have N×N samples for each pixel of a frame, and at least 1.5×1.5.
  bool shortcuts = true;
  bool fit_limit = false;  ///< On the way to a scene, its fixed limit is only a ceiling for an automatic one.
  std::filesystem::path output{};  ///< An .mp4 or .webm file, or a folder for 000000.png and so on.
};

struct VideoReport {
  Report engine{};  ///< The last keyframe's backend and method, with the times of all of them.
  std::int64_t frames = 0;
  std::int64_t keyframes = 0;       ///< Those that this process rendered.
  std::int64_t resumed_frames = 0;  ///< Those that an earlier run had left.
  double keyframe_seconds = 0;
  double frame_seconds = 0;
};

/// The spec's own number of frames, or the default.
std::int64_t frame_count(const VideoSpec& spec);

/// Takes up the work that a stopped run of the same video left beside the output, and leaves its own if it is
/// stopped. Throws InputError for a bad spec or for another video's work, Cancelled, or another exception if
/// ffmpeg is missing or fails. Reports the phases "reference" and "frames".
/// With a cluster every process calls it, and the leader alone writes and reports.
VideoReport render_video(const VideoSpec& spec, Engine& engine, const Job& job, Cluster* cluster = nullptr);

}  // namespace mandelscope
