#pragma once

#include "ui/context.h"
#include "ui/logic/exports.h"

namespace mandelscope::ui {

/// Posters, zoom videos and the tour's film. While it is shown, a frame on the picture marks what they will
/// hold.
class ExportPanel {
 public:
  ExportPanel(Context& context, Exports& exports, const Tour& tour)
      : context_(context), exports_(exports), tour_(tour), choices_(context.settings.exports) {}

  void draw();

 private:
  [[nodiscard]] bool is_video() const { return choices_.kind != ExportKind::kPicture; }
  [[nodiscard]] bool is_tour() const { return choices_.kind == ExportKind::kTour; }
  [[nodiscard]] Size pixels() const;
  [[nodiscard]] VideoSpec video_spec() const;

  void draw_size(ExportSize& size);
  void draw_picture_options();
  void draw_motion();
  void draw_video_quality();
  void ask_for_picture_file();
  void ask_for_video_file();

  Context& context_;
  Exports& exports_;
  const Tour& tour_;
  ExportChoices& choices_;
};

}  // namespace mandelscope::ui
