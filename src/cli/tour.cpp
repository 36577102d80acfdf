#include <fmt/format.h>

#include "cli/film_options.h"
#include "cli/scene_options.h"
#include "cli/terminal.h"
#include "cli/work_options.h"
#include "formats/numbers.h"
#include "formats/open.h"
#include "formats/tour_file.h"

namespace mandelscope {
namespace {

/// The options that make sense for every stop at once.
OptionGroup every_stop_options() {
  OptionGroup group = place_options();
  group.title = "Every stop";
  std::erase_if(group.options, [](const Option& option) {
    return !is_among(option.name, "--iterations --escape-radius --size --width");
  });
  return group;
}

/// A stop that has no colours keeps those of the one before.
void add_stops(const std::string& file, Size size, Tour& tour) {
  const Document document = open_file(file);
  if (document.tour) {
    tour.stops.insert(tour.stops.end(), document.tour->stops.begin(), document.tour->stops.end());
    for (const Entry& entry : document.entries) print_warnings(entry.warnings);
    return;
  }
  if (document.entries.size() > 1) {
    throw InputError(
        fmt::format("{} has {} entries: save each stop first, with mandelscope info FILE --entry NAME -o OUT",
                    document.source, document.entries.size()));
  }
  const Entry& entry = document.entries.front();
  if (!entry.location && entry.refusal.empty())
    throw InputError(fmt::format("{} holds colours but no place: give it to --palette", document.source));
  const Scene before{.color = tour.stops.empty() ? Coloring() : tour.stops.back().scene.color};
  tour.stops.push_back({.name = entry.name, .scene = applied(entry, before, size)});
  print_warnings(entry.warnings);
}

Tour chosen_tour(const Arguments& arguments, const SceneChoice& choice, Size size) {
  Tour tour;
  for (const std::string& file : arguments.values("FILE...")) add_stops(file, size, tour);
  for (TourStop& stop : tour.stops) stop.scene = choice.applied_to(stop.scene, size);
  check_tour(tour);
  const auto set_all = [&](std::string_view option, auto TourStop::*time, const auto& parse) {
    if (!arguments.has(option)) return;
    for (TourStop& stop : tour.stops) stop.*time = *arguments.read(option, parse);
    naming(option, [&] { check_tour(tour); });
  };
  set_all("--travel", &TourStop::travel, parse_seconds_or_auto);
  set_all("--rest", &TourStop::rest, parse_double);
  return tour;
}

void run_tour(const Arguments& arguments) {
  const Stopwatch clock;
  const SceneChoice choice(arguments);
  VideoSpec spec = film_spec(arguments, "tour.mp4");
  spec.size = choice.size_or(spec.size);
  spec.tour = chosen_tour(arguments, choice, spec.size);
  print_warnings(choice.warnings());
  if (lower_case(spec.output.extension().string()) != ".toml") return run_film(spec, arguments, clock);
  if (spec.frames != 0)
    throw InputError("a tour file has a time for each stop, and no length: use --travel and --rest");
  save_tour(*spec.tour, spec.output);
}

}  // namespace

Subcommand tour_command() {
  const OptionGroup tour = film_options(
      "Tour", {{"--travel", "S|auto", "Seconds from each stop to the next. Default: about one a doubling."},
               {"--rest", "S", "Seconds on each stop. Default: 1."}});
  return {.name = "tour",
          .arguments = "FILE...",
          .summary = "Write a film that visits these scenes in order, 1280x720 by default.",
          .details =
              "Each FILE is a scene, a picture with a scene inside, another program's location,\n"
              "or a tour file. An OUT that ends in .toml gets the tour file instead of a film.\n"
              "Repeat a stopped command to resume it. Under mpirun or srun, the ranks share the work.",
          .groups = {tour, every_stop_options(), color_options(), work_options()},
          .examples = {"mandelscope tour home.toml valley.toml spiral.png -o tour.mp4",
                       "mandelscope tour trip.tour.toml --seconds 60 --size 1920x1080 -o trip.webm"},
          .run = run_tour,
          .shares_work = true};
}

}  // namespace mandelscope
