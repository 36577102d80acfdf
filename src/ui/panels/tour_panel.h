#pragma once

#include "core/stopwatch.h"
#include "ui/context.h"
#include "ui/logic/tour_editor.h"
#include "ui/panels/stop_list.h"

namespace mandelscope::ui {

/// Makes, plays and saves the tour. The Export panel films it.
class TourPanel {
 public:
  /// Adds its commands to the model's table.
  TourPanel(Context& context, Store& store);

  [[nodiscard]] const Tour& tour() const { return editor_.tour(); }

  void draw();
  /// Call it in every frame, shown or not.
  void update();

 private:
  void add_commands();
  void add_stop(const Scene& scene, const std::string& name);
  void draw_adding();
  void draw_bookmarks();
  void draw_selected_stop();
  void draw_files();

  Context& context_;
  TourEditor editor_;
  StopList list_;
  Stopwatch since_update_;
  bool was_playing_ = false;
  float height_below_list_ = 0;  ///< As of the last frame.
};

}  // namespace mandelscope::ui
