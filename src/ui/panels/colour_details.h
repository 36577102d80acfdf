#pragma once

#include <functional>

#include "ui/context.h"

namespace mandelscope::ui {

/// The colouring mode and all that tunes it.
class ColourDetails {
 public:
  explicit ColourDetails(Context& context) : context_(context) {}

  void draw();

 private:
  void draw_pattern();
  void draw_mapping();
  void draw_count_scale();
  void draw_relief();
  template <typename Choices, typename Setting>
  void choice_row(const char* title, const Choices& choices, const Setting& setting);
  void slider(const char* title, Slider track, const std::function<double&(Coloring&)>& setting);
  void edit(const std::function<void(Coloring&)>& change);

  Context& context_;
};

}  // namespace mandelscope::ui
