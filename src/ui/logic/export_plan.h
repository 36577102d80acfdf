#pragma once

#include <filesystem>

#include "explorer/store/export_choices.h"
#include "render/backend.h"
#include "render/still.h"
#include "video/video.h"

namespace mandelscope::ui {

/// The part of the window that a picture shows: as much of its middle as has the picture's shape.
struct Crop {
  Vec2 corner;
  Vec2 opposite;
};

Crop crop_for(Size picture, Size window);
/// The scene that shows just the crop in a picture of this size.
Scene cropped(const Scene& scene, Size picture, Size window);

/// A picture to write. It holds copies, so nothing that happens to the window can spoil it.
struct PictureExport {
  Scene scene{};  ///< As the window shows it.
  Size window{};
  StillOptions options{};
  std::filesystem::path file{};
};

/// The crop, with the limit and the colours of the whole window.
void export_picture(const PictureExport& picture, Engine& engine, const Job& job);

}  // namespace mandelscope::ui
