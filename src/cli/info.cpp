#include "cli/foreground_job.h"
#include "cli/scene_options.h"
#include "cli/scene_output.h"
#include "render/still.h"

namespace mandelscope {
namespace {

void run_info(const Arguments& arguments) {
  const SceneChoice choice(arguments);
  const WorkChoice work(arguments);
  const Size size = choice.size_or(StillOptions().size);
  ForegroundJob foreground;
  SceneOutput output(arguments);
  const SavedText saved = output.text_of(choice.scene(size), size, work, foreground.job());
  foreground.clear_progress();
  print_warnings(choice.warnings());
  output.write(saved);
}

}  // namespace

Subcommand info_command() {
  return {.name = "info",
          .arguments = "[FILE]",
          .summary = "Print the resulting scene as a scene file, or for another program.",
          .groups = {scene_output_options(), place_options(), color_options(), work_options()},
          .examples = {"mandelscope info --re -0.7453 --im 0.1127 --zoom 300 > valley.toml",
                       "mandelscope info valley.toml --format kfr > valley.kfr",
                       "mandelscope info valley.kfr -o valley.f3.toml"},
          .run = run_info};
}

}  // namespace mandelscope
