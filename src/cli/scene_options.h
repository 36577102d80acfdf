#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "formats/document.h"
#include "render/presets.h"

namespace mandelscope {

/// What to show, and how large.
OptionGroup place_options();
OptionGroup color_options();

/// The scene that a command line asks for: a preset, then FILE, then the options, each over the one before.
class SceneChoice {
 public:
  /// Reads the files and checks every option. Throws InputError.
  explicit SceneChoice(const Arguments& arguments);

  /// From --size or --width; empty without them.
  [[nodiscard]] std::optional<Size> given_size() const;
  /// The given size. Without one, `usual`, or the largest size of the region's shape that fits in it.
  [[nodiscard]] Size size_or(Size usual) const;

  /// `present` with the command line's changes. If the command line names a place, only the colours of
  /// `present` are kept.
  [[nodiscard]] Scene applied_to(Scene present, Size size) const;
  [[nodiscard]] Scene scene(Size size) const { return applied_to({}, size); }

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void open_files();
  /// Without what takes a computation.
  [[nodiscard]] Scene as_given(Scene present, Size size) const;
  void apply_fractal_options(Scene& scene) const;
  void apply_view_options(Scene& scene, Size size) const;
  void apply_color_options(Scene& scene) const;
  /// The region that decides the picture's shape.
  [[nodiscard]] std::optional<Region> shaping_region() const;

  Arguments arguments_;
  const Preset* preset_ = nullptr;
  std::optional<Entry> file_;
  std::optional<Entry> palette_file_;
  std::optional<Region> region_;
  std::vector<std::string> warnings_;
};

/// Of an option that takes RE IM.
std::optional<Point> read_point(const Arguments& arguments, std::string_view option);

/// Parsers for Arguments::read.
Decimal parse_extent(std::string_view text);
int parse_picture_side(std::string_view text);

/// The size that has this width and the region's shape.
Size size_for(const Region& region, int width);

}  // namespace mandelscope
