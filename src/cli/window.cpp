#include "cli/scene_options.h"
#include "cli/terminal.h"
#include "cli/work_options.h"
#include "formats/open.h"
#include "viewer/viewer.h"

namespace mandelscope {
namespace {

/// Whether FILE is a tour or has several places, and none was picked. The window then lists them, whereas
/// other commands ask for --entry.
bool leaves_a_choice(const Arguments& arguments) {
  if (!arguments.has("FILE") || arguments.has("--entry")) return false;
  // The window reads the file a second time for its list, which a pipe does not allow.
  std::error_code missing;
  if (!std::filesystem::is_regular_file(arguments.text("FILE"), missing)) return false;
  const Document document = open_file(arguments.text("FILE"));
  return document.tour || std::ranges::count_if(document.entries, [](const Entry& entry) {
                            return entry.location.has_value();
                          }) > 1;
}

void run_window(const Arguments& given) {
  Arguments arguments = given;
  std::vector<std::filesystem::path> files_to_open;
  if (leaves_a_choice(given)) {
    files_to_open.emplace_back(given.text("FILE"));
    arguments.erase("FILE");
  }
  const SceneChoice choice(arguments);
  const WorkChoice work(arguments);
  print_warnings(choice.warnings());
  run_viewer({.adjust = [&choice](Scene& scene, Size size) { scene = choice.applied_to(scene, size); },
              .size = choice.given_size(),
              .backend = work.backend,
              .samples = work.samples,
              .threads = work.threads,
              .shortcuts = work.shortcuts,
              .screenshot_dir = arguments.text("--screenshot-dir"),
              .frame_log = arguments.text("--frame-log"),
              .warnings = choice.warnings(),
              .files_to_open = files_to_open});
}

}  // namespace

Subcommand window_command() {
  const OptionGroup window{"Window",
                           {{"--screenshot-dir", "DIR", "Where S and F12 save."},
                            {"--frame-log", "FILE", "Write seconds,frame_ms,complete for each frame."}}};
  OptionGroup work = work_options();
  std::erase_if(work.options, [](const Option& option) { return option.name == "--stats"; });
  return {.name = "",
          .arguments = "[FILE]",
          .summary = "Mandelscope: explore the Mandelbrot and Julia sets, at any depth.",
          .groups = {place_options(), color_options(), work, window},
          .examples = {"mandelscope", "mandelscope --julia -0.8 0.156", "mandelscope screenshot.png",
                       "mandelscope render --re -0.7453 --im 0.1127 --zoom 300 -o valley.png"},
          .run = run_window};
}

}  // namespace mandelscope
