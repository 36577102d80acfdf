#include "viewer/viewer.h"

#include <fmt/format.h>

#include "explorer/engine_options.h"
#include "explorer/navigation_commands.h"
#include "explorer/screenshots.h"
#include "formats/scene_file.h"
#include "viewer/canvas.h"
#include "viewer/events.h"
#include "viewer/frame_log.h"
#include "viewer/frame_pacer.h"
#include "viewer/interface.h"
#include "viewer/worker_engine.h"

namespace mandelscope {
namespace {

WindowRequest window_request(const ViewerOptions& options, const Settings& settings) {
  using enum WindowRequest::Source;
  if (options.size) return {*options.size, kGiven};
  return {settings.window, settings.window == Settings{}.window ? kDefault : kRemembered, settings.maximized};
}

/// The window's loop, and everything that lives as long as it runs.
class Viewer {
 public:
  explicit Viewer(const ViewerOptions& options);
  void run();

 private:
  void choose_first_scene();
  void add_window_commands();
  void advance_to(double seconds);
  LivePicture update_picture();
  FrameOutlook draw_frame(Interface& panels);
  void show_first_picture();
  void sleep_until_frame();
  void wake();

  const ViewerOptions& options_;
  Stopwatch clock_;
  Store store_;
  Window window_;
  bool software_ = gl_is_software();
  int max_side_ = gl_max_side();
  bool has_told_of_max_side_ = false;
  FrameLog log_;
  std::atomic<bool> news_ = false;
  Model model_;
  double model_time_ = 0;
  FramePacer pacer_;
  LiveRenderer renderer_;
  Screenshots screenshots_;
  Canvas canvas_;
  Events events_;
};

Viewer::Viewer(const ViewerOptions& options)
    : options_(options),
      window_(window_request(options, store_.settings())),
      log_(options.frame_log),
      model_([this] { wake(); }),
      pacer_(window_.refresh_rate(), software_),
      renderer_(
          [this](Backend backend) {
            EngineOptions engine = engine_options(backend, model_.notices);
            engine.threads = options_.threads;
            engine.references = model_.references;
            return std::make_unique<WorkerEngine>(window_, std::move(engine));
          },
          model_.wake),
      screenshots_(model_, options.shortcuts),
      canvas_(!software_),
      events_(window_, model_, [this] {
        advance_to(clock_.seconds());
        pacer_.note_input(clock_.seconds());
      }) {
  Preferences& preferences = model_.preferences = store_.settings().preferences;
  preferences.backend = options.backend.value_or(preferences.backend);
  preferences.samples = options.samples.value_or(preferences.samples);
  if (!options.screenshot_dir.empty()) preferences.screenshot_dir = options.screenshot_dir;
  for (const std::string& warning : options.warnings) model_.notices.post(warning, Severity::kWarning);
  model_.scale = window_.scale();
  choose_first_scene();
  add_navigation_commands(model_);
  add_window_commands();
}

void Viewer::choose_first_scene() {
  const Size size = window_.picture_size();
  model_.navigator.resize(size);
  model_.navigator.set_covered(Interface::edges_covered_by(store_.settings(), model_.scale));
  const auto adjusted = [&](Scene scene) {
    if (options_.adjust) options_.adjust(scene, size);
    return scene;
  };
  const View whole_set = model_.navigator.whole_set({});
  Scene scene = adjusted(store_.last_scene().value_or(Scene{.view = whole_set}));
  // Options that set a part of the view take the rest from the same defaults as `render`.
  if (!store_.last_scene() && scene.view != whole_set) scene = adjusted({});
  model_.navigator.reset(scene);
}

void Viewer::add_window_commands() {
  Commands& commands = model_.commands;
  commands.add({.name = "Screenshot",
                .keys = {"S", "F12"},
                .menu = "File",
                .help = "Save the picture, with its scene inside",
                .action = [this] { screenshots_.take(); }});
  commands.add({.name = "Copy scene",
                .keys = {"Ctrl+C"},
                .menu = "Edit",
                .help = "Copy the scene as text",
                .action = [this] {
                  window_.set_clipboard(scene_text(model_.navigator.target()));
                  model_.notices.post("Scene copied");
                }});
  commands.add({.name = "Full screen",
                .keys = {"F11"},
                .menu = "View",
                .help = "Fill the screen, and back",
                .action = [this] { window_.toggle_full_screen(); },
                .checked = [this] { return window_.is_full_screen(); },
                .everywhere = true});
  commands.add({.name = "Quit",
                .keys = {"Ctrl+Q"},
                .menu = "File",
                .help = "Close the window",
                .action = [this] { window_.set_closing(true); },
                .everywhere = true});
}

void Viewer::wake() {
  if (!news_.exchange(true)) Window::wake();
}

void Viewer::advance_to(double seconds) {
  if (seconds > model_time_) model_.advance(seconds - std::exchange(model_time_, seconds));
}

LivePicture Viewer::update_picture() {
  const Navigator& navigator = model_.navigator;
  const Preferences& preferences = model_.preferences;
  LivePicture picture =
      renderer_.update({.target = navigator.target(),
                        .present = navigator.scene().view,
                        .size = navigator.size(),
                        .focus = model_.cursor,
                        .settings = {preferences.backend, preferences.samples, options_.shortcuts,
                                     preferences.show_boxes, pacer_.interval(), max_side_},
                        .recolor_seconds = software_ ? 3.5 * pacer_.interval() : 0});
  const std::string& error = picture.status.error;
  if (!error.empty() && error != model_.status.error) model_.notices.post(error, Severity::kError);
  model_.status = picture.status;
  if (picture.size != navigator.size() && !std::exchange(has_told_of_max_side_, true)) {
    model_.notices.post(fmt::format("This graphics driver draws at most {} pixels a side, so the picture is "
                                    "enlarged to fill the window.",
                                    max_side_),
                        Severity::kWarning);
  }
  screenshots_.update(picture, [&] { return canvas_.pixels_of(picture); });
  return picture;
}

FrameOutlook Viewer::draw_frame(Interface& panels) {
  const double start = clock_.seconds();
  news_ = false;
  model_.attempt([&] { model_.search.poll(); });
  // A frame shows the time at which it will be seen, so an input always shows in the very next one.
  advance_to(start + pacer_.interval());
  model_.cursor = events_.cursor();
  model_.scale = window_.scale();
  const Size size = window_.picture_size();
  if (size.area() > 0) model_.navigator.resize(size);
  const LivePicture picture = update_picture();
  FrameOutlook outlook{.rendering = !picture.status.complete};
  if (size.area() == 0) return outlook;

  const Navigator& navigator = model_.navigator;
  const Scene drawn = navigator.target();
  const Preferences preferences = model_.preferences;
  canvas_.draw(picture, size);
  outlook.wanted_in = panels.draw();
  window_.swap_buffers();

  const bool edited = navigator.target() != drawn || model_.preferences != preferences;
  log_.add(clock_.seconds(), clock_.seconds() - start, picture.status.complete && !edited);
  outlook.animating = edited || model_.is_moving() || picture.easing || drawn.color.cycling != 0;
  return outlook;
}

void Viewer::sleep_until_frame() {
  const auto time_left = [this] { return pacer_.next_frame(news_) - clock_.seconds(); };
  while (time_left() > 0 && !window_.is_closing()) Window::wait(time_left());
  Window::wait(0);
}

// Setting up the panels takes longer than the first picture, so they come second. Events wait for them.
void Viewer::show_first_picture() {
  constexpr double kPatience = 0.15;
  if (model_.preferences.backend == Backend::kGpu) window_.open_spare_context();
  const Stopwatch spent;
  const Size size = model_.navigator.size();
  LivePicture picture = update_picture();
  canvas_.draw(picture, size);
  while ((picture = update_picture()).patches.empty() && spent.seconds() < kPatience) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  window_.show();
  const double start = clock_.seconds();
  canvas_.draw(picture, size);
  window_.swap_buffers();
  log_.add(clock_.seconds(), clock_.seconds() - start, false);
  window_.open_spare_context();
}

void Viewer::run() {
  show_first_picture();
  {
    Interface panels(window_, model_, store_);
    events_.share_with(&panels);
    panels.drop(options_.files_to_open);
    do {
      pacer_.begin_frame(clock_.seconds());
      pacer_.end_frame(draw_frame(panels));
      sleep_until_frame();
      if (window_.is_closing()) window_.set_closing(panels.may_close());
    } while (!window_.is_closing());
    events_.share_with(nullptr);
  }
  window_.hide();
  if (screenshots_.busy()) fmt::print(stderr, "mandelscope: finishing a screenshot\n");
}

}  // namespace

void run_viewer(const ViewerOptions& options) { Viewer(options).run(); }

}  // namespace mandelscope
