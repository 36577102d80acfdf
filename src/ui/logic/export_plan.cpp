#include "ui/logic/export_plan.h"

#include <algorithm>

#include "core/limits.h"
#include "render/auto_limit.h"

namespace mandelscope::ui {

Crop crop_for(Size picture, Size window) {
  const double scale = std::min(static_cast<double>(window.width) / picture.width,
                                static_cast<double>(window.height) / picture.height);
  const Vec2 half = picture.middle() * scale;
  return {window.middle() - half, window.middle() + half};
}

Scene cropped(const Scene& scene, Size picture, Size window) {
  // A view is defined by its height, so only a picture wider than the window needs another zoom.
  const std::int64_t picture_width = std::int64_t{picture.width} * window.height;
  const std::int64_t window_width = std::int64_t{window.width} * picture.height;
  if (picture_width <= window_width) return scene;
  const double factor = static_cast<double>(picture_width) / static_cast<double>(window_width);
  Scene framed = scene;
  framed.view.zoom =
      std::min(max_zoom(), (scene.view.zoom * Decimal::from_double(factor)).rounded_to_digits(15));
  return framed;
}

void export_picture(const PictureExport& picture, Engine& engine, const Job& job) {
  const Scene& scene = picture.scene;
  const Survey sample = survey(scene, picture.window, engine, job);
  StillOptions options = picture.options;
  options.statistics = measure_counts(sample.field, sample.limit, scene.fractal.escape_radius);
  save_still(cropped(scene, options.size, picture.window), options, picture.file, engine, job);
}

}  // namespace mandelscope::ui
