#pragma once

#include "ui/context.h"
#include "ui/panels/colour_panel.h"
#include "ui/panels/export_panel.h"
#include "ui/panels/gallery_panel.h"
#include "ui/panels/place_panel.h"
#include "ui/panels/tour_panel.h"

namespace mandelscope::ui {

/// The menus, the tabs and the chosen panel, over the picture's left edge.
class Sidebar {
 public:
  Sidebar(Context& context, Store& store, Exports& exports)
      : context_(context),
        place_(context, store.folders().cache),
        colour_(context),
        gallery_(context, store.folders().cache),
        tour_(context, store),
        export_(context, exports, tour_.tour()) {}

  void draw();
  /// Call it in every frame, shown or not.
  void update() {
    place_.update();
    gallery_.update();
    tour_.update();
  }

 private:
  void draw_tabs();
  void draw_panel(float top);

  Context& context_;
  PlacePanel place_;
  ColourPanel colour_;
  GalleryPanel gallery_;
  TourPanel tour_;
  ExportPanel export_;
};

}  // namespace mandelscope::ui
