#pragma once

#include <functional>

#include "explorer/model.h"
#include "explorer/store/store.h"
#include "ui/dialogs/file_dialog.h"
#include "ui/dialogs/opener.h"
#include "ui/logic/collection.h"
#include "ui/widgets/form.h"

namespace mandelscope::ui {

/// What the panels share.
struct Context {
  Context(Model& shown_model, const Store& store);

  [[nodiscard]] const Scene& scene() const { return model.navigator.target(); }
  /// One step of history. Throws InputError, and changes nothing, if the result is out of range.
  void go_to(const std::function<void(Scene&)>& change);
  /// Likewise, but at once and merged with the edits just before, for sliders and drags.
  void edit(const std::function<void(Scene&)>& change);

  Model& model;
  Settings settings;
  bool show_orbit = false;
  bool show_grid = false;
  int gallery_section = 0;
  Form form;
  Collection bookmarks;
  Collection palettes;
  FileDialog file_dialog;
  Opener opener;
  Chores chores;  // Last, so that it ends first.
};

/// The colouring without the offset that cycling changes in every frame.
Coloring without_cycling_offset(Coloring coloring);

}  // namespace mandelscope::ui
