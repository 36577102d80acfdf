#include "explorer/navigation_commands.h"

#include <random>

#include "core/limits.h"

namespace mandelscope {
namespace {

constexpr double kKeyZoom = 2;
constexpr double kKeyDegrees = 15;
constexpr double kKeyPanShare = 0.125;
constexpr double kDefaultCycling = 0.1;

/// An action that makes a step of history from a changed copy of the scene.
std::function<void()> changing(Model& model, std::function<void(Scene&)> change) {
  return [&model, change = std::move(change)] {
    Scene scene = model.navigator.target();
    change(scene);
    model.navigator.go_to(scene);
  };
}

void open_julia_set(Model& model) {
  // From about here on, the whole Julia set no longer changes with the point.
  constexpr double kDeepZoom = 1e4;
  const Scene& scene = model.navigator.target();
  const bool is_deep = !scene.fractal.is_julia() && scene.view.zoom.to_extended() > kDeepZoom;
  model.navigator.toggle_julia(model.cursor);
  if (is_deep) model.notices.post("To see the Julia set at the depth you were at, press J and then Shift+J.");
}

void toggle_autopilot(Model& model) {
  if (model.autopilot.is_flying()) return model.autopilot.stop();
  model.search.cancel();
  model.autopilot.start(std::random_device()());
  model.notices.post("Autopilot. Any key, click or scroll takes over.");
}

void add_places(Model& model) {
  Navigator& navigator = model.navigator;
  model.commands.add(
      {.name = "Back",
       .keys = {"Ctrl+Z"},
       .menu = "Go",
       .help = "Go back one step, or undo a deletion",
       .action = [&] { model.has_just_deleted() ? model.undo_deletion() : navigator.go_back(); },
       .enabled = [&] { return model.has_just_deleted() || navigator.can_go_back(); },
       .repeats = true});
  model.commands.add({.name = "Undo delete",
                      .menu = "Edit",
                      .help = "Bring back the bookmark or palette that was deleted last",
                      .action = [&] { model.undo_deletion(); },
                      .enabled = [&] { return !model.deletions.empty(); }});
  model.commands.add({.name = "Forward",
                      .keys = {"Ctrl+Y", "Ctrl+Shift+Z"},
                      .menu = "Go",
                      .help = "Go forward again",
                      .action = [&] { navigator.go_forward(); },
                      .enabled = [&] { return navigator.can_go_forward(); },
                      .repeats = true});
  model.commands.add(
      {.name = "Whole set", .keys = {"Home"}, .menu = "Go", .help = "Show the whole set", .action = [&] {
         navigator.go_home();
       }});
  model.commands.add({.name = "Julia set",
                      .keys = {"J"},
                      .menu = "Go",
                      .help = "Julia set of the point under the cursor, and back",
                      .action = [&] { open_julia_set(model); },
                      .checked = [&] { return navigator.target().fractal.is_julia(); }});
  model.commands.add({.name = "Julia set at this place",
                      .keys = {"Shift+J"},
                      .menu = "Go",
                      .help = "Julia set of the centre, at the same place and scale, and back",
                      .action = [&] { navigator.toggle_julia_in_place(); }});
}

void add_searches(Model& model) {
  model.commands.add({.name = kAutopilotCommand,
                      .keys = {"P"},
                      .menu = "Go",
                      .help = "Dive along the boundary until you take over",
                      .action = [&] { toggle_autopilot(model); },
                      .checked = [&] { return model.autopilot.is_flying(); }});
  model.commands.add({.name = "Nearest minibrot",
                      .keys = {"M"},
                      .menu = "Go",
                      .help = "Go to the nearest minibrot: a small copy of the whole set",
                      .action = [&] { model.find_minibrot(); }});
  model.commands.add({.name = "Centre of a spiral",
                      .keys = {"Shift+M"},
                      .menu = "Go",
                      .help = "Centre the simplest spiral, branch or tip in view: a Misiurewicz point",
                      .action = [&] { model.find_misiurewicz(); }});
  model.commands.add(
      {.name = "Cancel", .keys = {"Escape"}, .help = "Cancel a box zoom or a search", .action = [&] {
         model.selection.reset();
         model.search.cancel();
       }});
}

void add_moves(Model& model) {
  Navigator& navigator = model.navigator;
  const auto add = [&](const std::string& name, std::vector<std::string> keys, std::string menu,
                       std::function<void()> action) {
    model.commands.add({.name = name,
                        .keys = std::move(keys),
                        .menu = std::move(menu),
                        .help = name,
                        .action = std::move(action),
                        .repeats = true});
  };
  const auto zoom = [&](double factor) {
    return [&navigator, factor] { navigator.zoom(navigator.size().middle(), factor); };
  };
  const auto pan = [&](Vec2 direction) {
    return [&navigator, direction] {
      navigator.pan(direction * std::ceil(navigator.size().height * kKeyPanShare));
    };
  };
  add("Zoom in", {"+", "="}, "Go", zoom(kKeyZoom));
  add("Zoom out", {"-"}, "Go", zoom(1 / kKeyZoom));
  add("Pan left", {"Left"}, "", pan({1, 0}));
  add("Pan right", {"Right"}, "", pan({-1, 0}));
  add("Pan up", {"Up"}, "", pan({0, 1}));
  add("Pan down", {"Down"}, "", pan({0, -1}));

  // The picture turns against the view's axes, unless it is mirrored.
  const auto turn = [&](double degrees) {
    return [&navigator, degrees] { navigator.rotate(navigator.target().view.mirror ? degrees : -degrees); };
  };
  add("Rotate left", {","}, "View", turn(kKeyDegrees));
  add("Rotate right", {"."}, "View", turn(-kKeyDegrees));
  model.commands.add({.name = "Upright",
                      .keys = {"U"},
                      .menu = "View",
                      .help = "Undo rotation, mirroring and stretch",
                      .action = changing(model, [](Scene& scene) {
                        scene.view = {.centre = scene.view.centre, .zoom = scene.view.zoom};
                      })});
  model.commands.add({.name = "Fit the stretch",
                      .menu = "View",
                      .help = "Stretch the view so that the set's shapes are round here",
                      .action = [&] { model.fit_stretch(); }});
}

void add_held_zooms(Model& model) {
  const auto add = [&](const char* name, const char* key, HeldZoom::Direction direction) {
    model.commands.add({.name = name,
                        .keys = {key},
                        .help = "Zoom about the cursor while the key is held; move the cursor to steer",
                        .action = [&model, direction] { model.held_zoom.hold(direction); },
                        .repeats = true,
                        .release = [&model] { model.held_zoom.release(); }});
  };
  add("Zoom in while held", "Z", HeldZoom::Direction::kIn);
  add("Zoom out while held", "Shift+Z", HeldZoom::Direction::kOut);
}

void add_settings(Model& model) {
  const auto limit_of = [&model](const Scene& scene) {
    return scene.fractal.iterations.value_or(model.status.limit);
  };
  model.commands.add({.name = "Halve iterations",
                      .keys = {"["},
                      .menu = "Edit",
                      .help = "Halve the iteration limit",
                      .action = changing(model, [limit_of](Scene& scene) {
                        scene.fractal.iterations = std::max<std::int64_t>(1, limit_of(scene) / 2);
                      })});
  model.commands.add({.name = "Double iterations",
                      .keys = {"]"},
                      .menu = "Edit",
                      .help = "Double the iteration limit",
                      .action = changing(model, [limit_of](Scene& scene) {
                        scene.fractal.iterations = std::min(kMaxIterations, 2 * limit_of(scene));
                      })});
  model.commands.add({.name = "Automatic iterations",
                      .keys = {"A"},
                      .menu = "Edit",
                      .help = "Let the iteration limit follow the picture, or hold it where it is",
                      .action = changing(model,
                                         [limit_of](Scene& scene) {
                                           auto& limit = scene.fractal.iterations;
                                           limit = limit ? std::nullopt : std::optional(limit_of(scene));
                                         }),
                      .checked = [&] { return !model.navigator.target().fractal.iterations; }});
  model.commands.add(
      {.name = "Cycle palette",
       .keys = {"C"},
       .menu = "View",
       .help = "Start or stop palette cycling",
       .action = changing(
           model, [](Scene& scene) { scene.color.cycling = scene.color.cycling == 0 ? kDefaultCycling : 0; }),
       .checked = [&] { return model.navigator.target().color.cycling != 0; }});
}

}  // namespace

void add_navigation_commands(Model& model) {
  add_places(model);
  add_searches(model);
  add_moves(model);
  add_held_zooms(model);
  add_settings(model);
}

}  // namespace mandelscope
