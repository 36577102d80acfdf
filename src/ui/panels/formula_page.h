#pragma once

#include <vector>

#include "ui/context.h"
#include "ui/panels/thumbnails.h"

namespace mandelscope::ui {

/// The page of the Place panel on which a formula is chosen: the families as thumbnails, the power, a
/// hybrid's steps and the start.
class FormulaPage {
 public:
  FormulaPage(Context& context, const std::filesystem::path& cache_folder)
      : context_(context), thumbnails_(cache_folder, context.model.wake) {}

  void draw();
  /// Call it in every frame, shown or not.
  void update() { thumbnails_.update(); }

 private:
  void draw_families();
  void draw_steps();
  void draw_step_buttons();
  void draw_texts();
  [[nodiscard]] FormulaStep chosen_step() const;
  void change(const std::function<void(std::vector<FormulaStep>&)>& change_steps);

  Context& context_;
  Thumbnails thumbnails_;
  int phase_ = 0;                  ///< Of the step that the thumbnails and the power change.
  std::vector<Scene> whole_sets_;  ///< Of the families, at that step's power.
};

}  // namespace mandelscope::ui
