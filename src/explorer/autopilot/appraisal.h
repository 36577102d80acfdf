#pragma once

#include <cstdint>

#include "core/field.h"

namespace mandelscope {

/// What is wanted of an Appraisal's shares.
struct Taste {
  double black = 0;
  double lace = 0;
  double most_noise = 1;  ///< This much costs two thirds of the appeal.
};

/// What a few thousand samples say of a picture. Distance estimates tell how it would look at a window's
/// resolution, however coarse the samples are. Shares are of all samples.
struct Appraisal {
  double black = 0;  ///< Did not escape.
  // Those that escaped, by their distance from the set.
  double lace = 0;  ///< Within half a window's pixel.
  /// The part of the lace that is a million times nearer still: no antialiasing shows shapes there.
  double noise = 0;
  /// Up to four such pixels. Bold shapes have little of it around their lace, and fuzz much.
  double haze = 0;
  double empty = 0;       ///< Beyond an eighth of the picture's height.
  double boundary = 0;    ///< Within about a sample.
  double stripiness = 0;  ///< From 0 to 1: how far all edges run the same way.
  std::int64_t least_count = 0;
  std::int64_t high_count = 0;  ///< One in fifty of the escaped samples has more.
  double effort = 0;            ///< The mean count above the least: about what a pixel cannot skip.

  /// Neither black, nor flat, nor noise.
  [[nodiscard]] bool has_detail() const;
  /// From 0 to 1: how good it is to look at, for what it costs.
  [[nodiscard]] double appeal(Taste taste) const;
};

/// Of the picture that `frame` cuts out of a field with distances. It may reach past the field.
Appraisal appraise(const Field& field, Rect frame);

/// Whether a sample escaped and lies within about a sample of the set.
bool is_on_boundary(const Field& field, std::size_t sample);

}  // namespace mandelscope
