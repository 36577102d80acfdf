#pragma once

#include <optional>

#include "ui/context.h"
#include "ui/dialogs/doctor_dialog.h"
#include "ui/logic/cursor_period.h"
#include "ui/overlays/inset.h"
#include "ui/overlays/messages.h"
#include "ui/overlays/orbit_overlay.h"
#include "ui/panels/sidebar.h"

namespace mandelscope::ui {

/// What the panel and the status line hide of the picture while they are shown.
CoveredEdges covered_edges(const Settings& settings, float scale);

/// All the panels, overlays and dialogs. It knows ImGui and OpenGL, but no window system.
class Workspace {
 public:
  /// Adds its commands to the model's table.
  Workspace(Model& model, Store& store);

  /// Call it within an ImGui frame. Returns within how many seconds it wants another.
  double draw();
  /// Hands the store what has changed since the last call.
  void keep_changes();
  [[nodiscard]] bool may_close();

  [[nodiscard]] Context& context() { return context_; }
  [[nodiscard]] const Messages& messages() const { return messages_; }
  [[nodiscard]] bool has_dialog() const {
    return context_.file_dialog.is_open() || context_.opener.is_picking();
  }

 private:
  void add_file_commands();
  void add_view_commands();
  void show_panel(std::string_view name);
  void draw_overlays(bool shows_panels);

  Store& store_;
  Context context_;
  Exports exports_;
  Sidebar sidebar_;
  Inset inset_;
  OrbitOverlay orbit_;
  CursorPeriod period_;
  Messages messages_;
  DoctorDialog doctor_;
  bool hides_panels_ = false;
  bool shows_help_ = false;
  std::optional<Preferences> last_preferences_;
  std::optional<Stopwatch> since_close_refused_;
};

}  // namespace mandelscope::ui
