#include "cli/film_options.h"

#include <fmt/format.h>

#include "cli/foreground_job.h"
#include "cli/work_options.h"
#include "cluster/cluster.h"
#include "formats/numbers.h"

namespace mandelscope {
namespace {

int parse_frame_rate(std::string_view text) {
  return static_cast<int>(parse_count_within(text, 1, kMostFramesASecond));
}
std::int64_t parse_frames(std::string_view text) { return parse_count_within(text, 1, kMostFrames); }

/// 0 if the length is left to what the film shows.
std::int64_t frames_asked_for(const Arguments& arguments, int fps) {
  if (arguments.has("--frames") && arguments.has("--seconds")) {
    throw InputError("--frames and --seconds both set the video's length: give one of them");
  }
  const auto from_seconds = [fps](std::string_view text) {
    const double frames = std::round(parse_double(text) * fps);
    if (frames < 1 || frames > kMostFrames) {
      throw InputError(in_quotes(text) + " does not make 1 to " + std::to_string(kMostFrames) + " frames");
    }
    return static_cast<std::int64_t>(frames);
  };
  return arguments.read("--frames", parse_frames)
      .value_or(arguments.read("--seconds", from_seconds).value_or(0));
}

}  // namespace

OptionGroup film_options(std::string_view title, const std::vector<Option>& own) {
  OptionGroup group{
      title,
      {{"--output", "OUT",
        "Required. An .mp4 or .webm file, which needs the ffmpeg program, or a folder "
        "for 000000.png and so on.",
        "-o"},
       {"--frames", "N", "The length in frames. Default: one doubling a second."},
       {"--seconds", "S", "The length in seconds."},
       {"--fps", "N", "Frames a second. Default: 30."},
       {"--fit-limit", "", "On the way, use only as much of a fixed limit as each depth needs."}}};
  group.options.insert(group.options.end(), own.begin(), own.end());
  return group;
}

VideoSpec film_spec(const Arguments& arguments, std::string_view example_output) {
  const WorkChoice work(arguments);
  if (!arguments.has("--output"))
    throw InputError(fmt::format("the video needs a name: add -o {}, for example", example_output));
  VideoSpec spec{.samples = work.samples.value_or(1),
                 .shortcuts = work.shortcuts,
                 .fit_limit = arguments.has("--fit-limit"),
                 .output = arguments.text("--output")};
  spec.fps = arguments.read("--fps", parse_frame_rate).value_or(spec.fps);
  spec.frames = frames_asked_for(arguments, spec.fps);
  return spec;
}

void run_film(const VideoSpec& spec, const Arguments& arguments, const Stopwatch& clock) {
  const WorkChoice work(arguments);
  ForegroundJob foreground;
  Cluster* const cluster = Cluster::join();
  const std::unique_ptr<Engine> engine = make_engine(work.engine());
  const VideoReport report = render_video(spec, *engine, foreground.job(), cluster);
  foreground.clear_progress();
  if (!work.stats || (cluster != nullptr && !cluster->is_leader())) return;
  print_stats(report.engine.backend, report.engine.method,
              {{"seconds", clock.seconds()},
               {"reference_seconds", report.engine.reference_seconds},
               {"keyframe_seconds", report.keyframe_seconds},
               {"frame_seconds", report.frame_seconds},
               {"frames", report.frames},
               {"resumed_frames", report.resumed_frames},
               {"keyframes", report.keyframes}});
}

}  // namespace mandelscope
