#pragma once

#include "ui/context.h"
#include "ui/panels/colour_panel.h"
#include "ui/panels/export_panel.h"
#include "ui/panels/gallery_panel.h"
#include "ui/panels/place_panel.h"

namespace mandelscope::ui {

/// The menus, the tabs and the chosen panel, over the picture's left edge.
class Sidebar {
 public:
  Sidebar(Context& context, const Folders& folders, Exports& exports)
      : context_(context),
        place_(context, folders.cache),
        colour_(context),
        gallery_(context, folders.cache),
        export_(context, exports) {}

  void draw();
  /// Call it in every frame, shown or not.
  void update() {
    place_.update();
    gallery_.update();
  }

 private:
  void draw_tabs();
  void draw_panel(float top);

  Context& context_;
  PlacePanel place_;
  ColourPanel colour_;
  GalleryPanel gallery_;
  ExportPanel export_;
};

}  // namespace mandelscope::ui
