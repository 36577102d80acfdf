#pragma once

#include "ui/context.h"
#include "ui/panels/formula_page.h"

namespace mandelscope::ui {

/// Which set, the region, the iteration limit and the Julia constant; or in their place the formulas.
class PlacePanel {
 public:
  PlacePanel(Context& context, const std::filesystem::path& cache_folder)
      : context_(context), formulas_(context, cache_folder) {}

  void draw();
  /// Call it in every frame, shown or not.
  void update() { formulas_.update(); }

 private:
  Context& context_;
  FormulaPage formulas_;
  bool shows_formulas_ = false;
};

}  // namespace mandelscope::ui
