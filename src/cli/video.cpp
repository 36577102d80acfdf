#include "cli/film_options.h"
#include "cli/scene_options.h"
#include "cli/terminal.h"
#include "cli/work_options.h"

namespace mandelscope {
namespace {

void run_video(const Arguments& arguments) {
  const Stopwatch clock;
  const SceneChoice choice(arguments);
  VideoSpec spec = film_spec(arguments, "zoom.mp4");
  spec.size = choice.size_or(spec.size);
  spec.scene = choice.scene(spec.size);
  spec.from_zoom = arguments.read("--from-zoom", parse_extent).value_or(spec.from_zoom);
  print_warnings(choice.warnings());
  run_film(spec, arguments, clock);
}

}  // namespace

Subcommand video_command() {
  const OptionGroup video =
      film_options("Video", {{"--from-zoom", "Z", "Where the zoom starts. Default: 1."}});
  return {.name = "video",
          .arguments = "[FILE]",
          .summary = "Write a zoom that ends on the scene, 1280x720 by default.",
          .details = "Repeat a stopped command to resume it. Under mpirun or srun, the ranks share the work.",
          .groups = {video, place_options(), color_options(), work_options()},
          .examples = {"mandelscope video --re -0.7453 --im 0.1127 --zoom 300 -o valley.mp4",
                       "mandelscope video --julia -0.8 0.156 --zoom 20 --seconds 2 -o frames"},
          .run = run_video,
          .shares_work = true};
}

}  // namespace mandelscope
