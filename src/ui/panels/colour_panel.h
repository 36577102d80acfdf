#pragma once

#include <vector>

#include "ui/context.h"
#include "ui/panels/colour_details.h"
#include "ui/panels/gradient_editor.h"
#include "ui/panels/look_picker.h"
#include "ui/widgets/swatch.h"

namespace mandelscope::ui {

/// The finished looks, and beneath them the palettes or the details.
class ColourPanel {
 public:
  explicit ColourPanel(Context& context)
      : context_(context), looks_(context), details_(context), editor_(context) {}

  void draw();

 private:
  void draw_palettes();
  void draw_swatch(const Palette& palette, Swatch& swatch, float width);

  Context& context_;
  LookPicker looks_;
  ColourDetails details_;
  GradientEditor editor_;
  bool shows_details_ = false;
  bool is_editing_ = false;
  std::vector<Swatch> swatches_;
};

}  // namespace mandelscope::ui
