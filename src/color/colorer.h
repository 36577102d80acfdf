#pragma once

#include <span>
#include <vector>

#include "color/recipe.h"
#include "color/srgb.h"
#include "core/field.h"

namespace mandelscope {

/// The colouring's palette, sampled for a Colorer. A classic palette has none.
std::vector<Color> gradient_for(const Coloring& coloring);

/// Colours fields on the CPU. Any number of threads may share one.
class Colorer {
 public:
  /// `picture` is the size of the whole picture whose pixels the fields' distances are measured in.
  Colorer(const Coloring& coloring, const CountStatistics& statistics, Size picture)
      : Colorer(coloring, statistics, picture, gradient_for(coloring)) {}
  /// For many pictures with one palette: sampling it takes far longer than the rest.
  Colorer(const Coloring& coloring, const CountStatistics& statistics, Size picture,
          std::vector<Color> gradient)
      : recipe_(make_recipe(coloring, statistics, picture)), gradient_(std::move(gradient)) {}

  /// Colours `colors.size()` pixels of the field, from its index `first`. Pixels that are not computed get
  /// the interior's colour.
  void color(const Field& field, std::size_t first, std::span<Color> colors) const;

  /// The whole field in 8 bits, dithered unless the palette is a classic one.
  [[nodiscard]] std::vector<Rgb> picture(const Field& field) const;

  [[nodiscard]] bool dithers() const { return recipe_.dither; }

 private:
  void color_chunk(const Field& field, std::size_t first, std::span<Color> colors) const;
  /// Gives pixels that did not escape a colour that means nothing.
  void color_exterior(const Field& field, std::size_t first, std::span<Color> colors) const;

  ColorRecipe recipe_;
  std::vector<Color> gradient_;
};

}  // namespace mandelscope
