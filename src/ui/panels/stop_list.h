#pragma once

#include <optional>

#include "ui/logic/tour_editor.h"
#include "ui/panels/thumbnails.h"

namespace mandelscope::ui {

/// The tour's stops, a row for each: click one to go there, and drag it to reorder.
class StopList {
 public:
  StopList(Model& model, TourEditor& editor, const std::filesystem::path& cache_folder)
      : model_(model), editor_(editor), thumbnails_(cache_folder, model.wake) {}

  /// It scrolls if it needs more height than `room`.
  void draw(float room);
  /// A row like a stop's, for a scene that may become one. Returns whether it was clicked.
  bool draw_choice(const Scene& scene, std::string_view name);
  void scroll_to_end() { scrolls_to_end_ = true; }
  /// Call it in every frame, shown or not.
  void update() { thumbnails_.update(); }

 private:
  struct Drag {
    std::size_t stop = 0;
    std::size_t place = 0;  ///< Where it would land.
    float top = 0;          ///< Of its row on the screen.
  };

  /// Call it right after the list's button.
  void follow_mouse(Box rows);
  void draw_stop(std::size_t stop, Box row);
  void draw_row(const Scene& scene, std::string_view name, std::string_view note, Box row);

  Model& model_;
  TourEditor& editor_;
  Thumbnails thumbnails_;
  std::size_t pressed_ = 0;
  float grip_ = 0;  ///< How far below the top of its row.
  std::optional<Drag> drag_;
  std::optional<std::size_t> hovered_;
  bool scrolls_to_end_ = false;
};

}  // namespace mandelscope::ui
