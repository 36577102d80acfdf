#include <fmt/format.h>

#include <array>

#include "cli/foreground_job.h"
#include "cli/scene_options.h"
#include "cli/scene_output.h"
#include "explorer/autopilot/dive.h"
#include "formats/numbers.h"
#include "orbit/minibrot.h"
#include "orbit/misiurewicz.h"
#include "render/still.h"

namespace mandelscope {
namespace {

/// What to look for. Without any option it is a minibrot.
struct Quest {
  bool misiurewicz = false;
  double depth = 1;
  std::optional<std::int64_t> doublings{};
  std::uint64_t seed = 0;
};

struct Finding {
  Scene scene;
  std::string summary;  ///< For standard error.
  std::string_view method;
  std::pair<std::string_view, double> figure;  ///< For --stats.
};

double parse_share(std::string_view text) {
  const std::string_view number = trim(text);
  const double share =
      number.ends_with('%') ? parse_double(number.substr(0, number.size() - 1)) / 100 : parse_double(number);
  if (share < 0 || share > 1)
    throw InputError(in_quotes(text) + " is not a share from 0 to 1, such as 0.75 or 75%");
  return share;
}

Quest read_quest(const Arguments& arguments) {
  constexpr std::int64_t kMostDoublings = 1'000'000;
  constexpr std::int64_t kHighestSeed = 1'000'000'000'000;
  constexpr std::array kGoals{"--depth", "--misiurewicz", "--autopilot"};
  if (std::ranges::count_if(kGoals, [&](const char* name) { return arguments.has(name); }) > 1)
    throw InputError("--depth, --misiurewicz and --autopilot lead to different places: give only one");
  if (arguments.has("--seed") && !arguments.has("--autopilot")) throw InputError("--seed needs --autopilot");
  const auto count = [&](std::string_view name, std::int64_t least, std::int64_t most) {
    return arguments.read(name, [&](std::string_view text) { return parse_count_within(text, least, most); });
  };
  return {.misiurewicz = arguments.has("--misiurewicz"),
          .depth = arguments.read("--depth", parse_share).value_or(1),
          .doublings = count("--autopilot", 1, kMostDoublings),
          .seed = static_cast<std::uint64_t>(count("--seed", 0, kHighestSeed).value_or(1))};
}

Finding minibrot_in(const Scene& scene, Size size, double depth, const Job& job) {
  const Minibrot minibrot = find_minibrot(scene, size, job);
  return {scene_of(minibrot, scene, depth),
          fmt::format("period {}, size {}", minibrot.period, Decimal::from_extended(minibrot.size, 4).text()),
          "newton",
          {"period", minibrot.period}};
}

Finding misiurewicz_in(Scene scene, Size size, const Job& job) {
  const PreperiodicPoint found = find_misiurewicz(scene, size, job);
  scene.view.centre = found.point;
  return {scene,
          fmt::format("preperiod {}, period {}", found.preperiod, found.period),
          "newton",
          {"period", found.period}};
}

Finding end_of_dive(Scene scene, Size size, std::int64_t doublings, std::uint64_t seed, const Job& job) {
  const Extended first_zoom = scene.view.zoom.to_extended();
  const auto way = static_cast<double>(doublings);
  Dive dive(scene.view, scene.fractal, size, seed);
  int waypoints = 0;
  for (double done = 0; done < way - 0.5; ++waypoints) {
    scene.view = dive.next({.stop = job.stop});
    done = (scene.view.zoom.to_extended() / first_zoom).log2();
    job.report("dive", done / way);
  }
  scene.fractal.iterations.reset();
  return {scene,
          fmt::format("{} doublings through {} waypoints", doublings, waypoints),
          "autopilot",
          {"waypoints", waypoints}};
}

Finding pursue(const Quest& quest, const Scene& scene, Size size, const Job& job) {
  if (quest.doublings) return end_of_dive(scene, size, *quest.doublings, quest.seed, job);
  return quest.misiurewicz ? misiurewicz_in(scene, size, job) : minibrot_in(scene, size, quest.depth, job);
}

void run_find(const Arguments& arguments) {
  const Quest quest = read_quest(arguments);
  const SceneChoice choice(arguments);
  const WorkChoice work(arguments);
  if (work.backend == Backend::kGpu) throw InputError("find runs only on the CPU: leave out --backend gpu");
  const Size size = choice.size_or(StillOptions().size);
  const Scene scene = choice.scene(size);
  const Stopwatch clock;
  ForegroundJob foreground;
  SceneOutput output(arguments);
  print_warnings(choice.warnings());
  // It holds all of oneTBB to --threads while it lives.
  const std::unique_ptr<Engine> thread_limit =
      make_engine({.backend = Backend::kCpu, .threads = work.threads});

  const Finding found = pursue(quest, scene, size, foreground.job());
  const SavedText saved = output.text_of(found.scene, size, work, foreground.job());
  foreground.clear_progress();
  print_aside(found.summary + "\n");
  output.write(saved);
  if (work.stats) print_stats("cpu", found.method, {{"seconds", clock.seconds()}, found.figure});
}

OptionGroup quest_options() {
  return {"What to find",
          {{"--depth", "SHARE", "Stop at this share of the way to the minibrot, from 0 to 1."},
           {"--misiurewicz", "", "The simplest preperiodic point: the centre of a spiral or a branch."},
           {"--autopilot", "DOUBLINGS", "Where the autopilot gets by doubling the zoom so often."},
           {"--seed", "N", "Another number gives the autopilot another route. Default: 1."}}};
}

}  // namespace

Subcommand find_command() {
  return {
      .name = "find",
      .arguments = "[FILE]",
      .summary = "Print the scene of a minibrot, a spiral's centre or a dive.",
      .details =
          "By default it is the lowest-period minibrot in the view. Its period and size go\nto standard "
          "error.",
      .groups = {quest_options(), scene_output_options(), place_options(), color_options(), work_options()},
      .examples =
          {"mandelscope find --re -1.75 --im 0.001 --zoom 50",
           "mandelscope find --re -0.7453 --im 0.1127 --zoom 300 | mandelscope render - -o minibrot.png",
           "mandelscope find --misiurewicz --re -0.7757 --im 0.1365 --zoom 3000",
           "mandelscope find --autopilot 100 --seed 7 | mandelscope render - -o wonder.png"},
      .run = run_find};
}

}  // namespace mandelscope
