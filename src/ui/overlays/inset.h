#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ui/context.h"
#include "ui/logic/background_query.h"
#include "ui/widgets/picture.h"

namespace mandelscope::ui {

inline constexpr float kInsetWidth = 264;

/// The other set, small, in the top right corner. Over the Mandelbrot set it is the Julia set of the point
/// under the cursor; over a Julia set it is a map on which to drag the constant.
class Inset {
 public:
  explicit Inset(Context& context);

  /// Returns where the next card below it may start.
  float draw(bool is_visible);

 private:
  struct Shot {
    Scene scene;
    Size size;

    friend bool operator==(const Shot&, const Shot&) = default;
  };

  void draw_julia_preview(Box box);
  void draw_map(Box box);
  void choose_map_view(Size size);
  void show(const Scene& scene, Box box);

  Context& context_;
  std::optional<Point> previewed_;
  Fractal mapped_;
  View whole_map_;
  std::optional<View> map_view_;
  Point marked_;
  Picture picture_;
  std::unique_ptr<Engine> engine_;
  BackgroundQuery<Shot, std::vector<Rgb>> renderer_;
};

}  // namespace mandelscope::ui
