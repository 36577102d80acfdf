#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "color/recipe.h"
#include "color/statistics.h"
#include "core/coloring.h"
#include "core/field.h"
#include "gpu/full_screen_triangle.h"
#include "gpu/program.h"
#include "gpu/texture.h"

namespace mandelscope {

/// A field's copy on the graphics card. Texel row 0 is the field's top row.
class FieldTextures {
 public:
  /// Takes the field's shape and reads none of its pixels. Texels are undefined until they are uploaded.
  void allocate(const Field& field);
  /// Copies the whole field, into the textures it has if they are of the right size.
  void upload(const Field& field);
  /// Copies only an area, in the picture's coordinates, of a field of the shape last allocated.
  void upload(const Field& field, Rect area);

  [[nodiscard]] Size size() const { return counts_.size(); }

 private:
  friend class ColorPass;

  Texture counts_;
  Texture fractions_;
  Texture distances_;
  bool has_distances_ = false;
};

/// The colouring of color/colorer.h as a shader.
class ColorPass {
 public:
  /// Cheap unless the palette has changed. `picture` is the size of the whole picture whose pixels the
  /// fields' distances are measured in.
  void set_coloring(const Coloring& coloring, const CountStatistics& statistics, Size picture);

  /// Colours texel (x, y) of the field into pixel (x, y) of the bound framebuffer, so row 0 is the top row.
  /// The viewport and the scissor box limit the work. Pixels that are pending or unwanted are left as they
  /// are; the others get sRGB-encoded colour and alpha 1. `dither` suits an 8-bit target, and never touches
  /// a classic palette. A field without distances is drawn without the shading that needs them.
  /// It binds its own program and texture units 0 to 4.
  void draw(const FieldTextures& field, bool dither = true);

 private:
  /// The shader, compiled for the recipe's mode and transfer when they are first needed.
  const Program& program_for(bool shaded);

  std::map<std::tuple<ColorMode, Transfer, bool>, Program> programs_;
  ColorRecipe recipe_;
  std::optional<Palette> palette_;
  Texture gradient_;
  Texture ranks_;
  FullScreenTriangle triangle_;
};

}  // namespace mandelscope
