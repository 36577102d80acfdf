#include "ui/workspace.h"

#include "ui/dialogs/file_commands.h"
#include "ui/dialogs/help.h"
#include "ui/logic/palette_commands.h"
#include "ui/overlays/grid.h"
#include "ui/overlays/marks.h"
#include "ui/overlays/status_line.h"
#include "ui/widgets/card.h"
#include "ui/widgets/internals.h"

namespace mandelscope::ui {
namespace {

Command switch_command(Command command, bool& value) {
  command.action = [&value] { value = !value; };
  command.checked = [&value] { return value; };
  return command;
}

}  // namespace

CoveredEdges covered_edges(const Settings& settings, float scale) {
  // Folded, the sidebar takes only a corner, which no whole set reaches.
  return {.left = settings.panel.empty() ? 0 : (kMargin + kSidebarWidth) * scale,
          .bottom = kStatusHeight * scale};
}

Workspace::Workspace(Model& model, Store& store)
    : store_(store),
      context_(model, store),
      exports_(model),
      sidebar_(context_, store, exports_),
      inset_(context_),
      orbit_(context_),
      period_(model),
      messages_(model, exports_),
      doctor_(model) {
  add_file_commands();
  add_view_commands();
  add_palette_commands(context_);
  if (!store.last_scene()) model.notices.post("Scroll to zoom, drag to move, P to fly. F1 shows all keys.");
}

double Workspace::draw() {
  Model& model = context_.model;
  for (std::string& warning : store_.take_warnings())
    model.notices.post(std::move(warning), Severity::kWarning);
  context_.chores.poll();

  // A tiling window manager, or --size, can make the window smaller than its least size.
  const bool shows_panels = !hides_panels_ && ImGui::GetIO().DisplaySize.x >= px(kMargin + kSidebarWidth);
  draw_overlays(shows_panels);
  model.navigator.set_covered(
      shows_panels ? covered_edges(context_.settings, px(kSidebarWidth) / kSidebarWidth) : CoveredEdges{});
  if (shows_panels) draw_status_line(model, period_.find());
  if (shows_panels && !context_.opener.is_picking()) sidebar_.draw();
  sidebar_.update();
  if (has_dialog()) shows_help_ = false;
  if (shows_help_) shows_help_ = draw_help(model.commands);
  if (has_dialog() || shows_help_) doctor_.close();
  doctor_.draw();
  if (context_.file_dialog.is_open()) {
    context_.file_dialog.draw();
  } else {
    context_.opener.draw();
  }
  const double seconds = messages_.draw();
  if (was_pressed(Key::kEscape)) close_popups();
  return context_.file_dialog.is_ready_for_keys() ? seconds : 0;
}

void Workspace::keep_changes() {
  const Preferences& preferences = context_.model.preferences;
  const Preferences last = last_preferences_.value_or(preferences);
  const auto keep_if_changed = [&](auto Preferences::*member) {
    if (preferences.*member != last.*member) context_.settings.preferences.*member = preferences.*member;
  };
  keep_if_changed(&Preferences::backend);
  keep_if_changed(&Preferences::samples);
  keep_if_changed(&Preferences::screenshot_dir);
  last_preferences_ = preferences;
  store_.keep(context_.settings);

  const Scene& scene = context_.scene();
  store_.keep(Scene{scene.view, scene.fractal, without_cycling_offset(scene.color)});
}

bool Workspace::may_close() {
  constexpr double kSecondsToInsist = 10;
  if (!exports_.running() || (since_close_refused_ && since_close_refused_->seconds() < kSecondsToInsist))
    return true;
  since_close_refused_.emplace();
  context_.model.notices.post("An export is still running. Quit again to abandon it.", Severity::kWarning);
  return false;
}

void Workspace::add_file_commands() {
  Commands& commands = context_.model.commands;
  commands.add({.name = "Open…",
                .keys = {"Ctrl+O"},
                .menu = "File",
                .help = "Open a scene, a picture of ours, or another program's location or palette",
                .action = [this] { ask_to_open(context_, Take::kEverything); }});
  commands.add({.name = "Save as…",
                .keys = {"Ctrl+S"},
                .menu = "File",
                .help = "Save the scene for Mandelscope, Kalles Fraktaler or Fraktaler 3",
                .action = [this] { ask_to_save(context_); }});
  commands.add({.name = "Export…",
                .keys = {"Ctrl+E"},
                .menu = "File",
                .help = "Make a picture of any size, a zoom video, or the tour's film",
                .action = [this] { show_panel("Export"); }});
  commands.add({.name = "Paste scene",
                .keys = {"Ctrl+V"},
                .menu = "Edit",
                .help = "Go to the scene, location or point on the clipboard",
                .action = [this] {
                  const char* text = ImGui::GetClipboardText();
                  context_.opener.paste(text != nullptr ? text : "");
                }});
  commands.add({.name = "Bookmark",
                .keys = {"B"},
                .menu = "Go",
                .help = "Keep this view in the Gallery",
                .action = [this] { add_bookmark(context_); }});
  commands.add({.name = "Gallery",
                .keys = {"G"},
                .menu = "Go",
                .help = "Show places to visit, and your bookmarks",
                .action = [this] { show_panel("Gallery"); }});
}

void Workspace::add_view_commands() {
  Commands& commands = context_.model.commands;
  commands.add(switch_command({.name = "Orbit",
                               .keys = {"O"},
                               .menu = "View",
                               .help = "Show the orbit of the point under the cursor"},
                              context_.show_orbit));
  commands.add(switch_command({.name = "Grid",
                               .keys = {"#"},
                               .menu = "View",
                               .help = "Show the axes, and a grid with the real and imaginary parts"},
                              context_.show_grid));
  commands.add(switch_command({.name = "Julia preview",
                               .keys = {"I"},
                               .menu = "View",
                               .help = "Show the Julia set of the point under the cursor in an inset",
                               .enabled = [this] { return !context_.scene().fractal.is_julia(); }},
                              context_.settings.show_inset));
  commands.add(
      switch_command({.name = "Box test",
                      .keys = {"X"},
                      .menu = "View",
                      .help = "Show where a box was filled because its whole border is inside the set"},
                     context_.model.preferences.show_boxes));
  commands.add(
      switch_command({.name = "Hide panels", .keys = {"H"}, .menu = "View", .help = "Show only the picture"},
                     hides_panels_));
  commands.add(switch_command({.name = "Mouse and keys",
                               .keys = {"F1"},
                               .menu = "Help",
                               .help = "List what the mouse and the keys do"},
                              shows_help_));
  commands.add({.name = "Check this computer",
                .menu = "Help",
                .help = "Test and time the processor and the graphics card, for a bug report",
                .action = [this] {
                  shows_help_ = false;
                  doctor_.open();
                }});
}

void Workspace::show_panel(std::string_view name) {
  context_.settings.panel = name;
  hides_panels_ = false;
}

void Workspace::draw_overlays(bool shows_panels) {
  const Model& model = context_.model;
  Box room = shows_panels && !context_.settings.panel.empty() ? area_beside_sidebar(px(100)) : free_area();
  if (!shows_panels) room.max.y += px(kStatusHeight);
  Tags tags(room.grown(px(kMargin / 2)));
  if (context_.show_grid) draw_grid(model.navigator.scene().view, model.navigator.size(), tags);
  if (model.preferences.show_boxes) draw_tested_boxes(model.status);
  const bool is_covered = shows_help_ || doctor_.is_open() || context_.file_dialog.is_open();
  const bool yields_to_orbit = context_.show_orbit && free_area().size().y < px(480);
  const float below_inset = inset_.draw(!hides_panels_ && !is_covered && !yields_to_orbit);
  if (context_.show_orbit && !is_covered) {
    orbit_.draw(below_inset, tags);
  } else {
    orbit_.stop();
  }
  if (model.selection) draw_selection(*model.selection);
}

}  // namespace mandelscope::ui
