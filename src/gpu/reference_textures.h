#pragma once

#include "gpu/program.h"
#include "orbit/reference.h"

namespace mandelscope {

/// A reference's orbits and skip tables, as shaders/reference.glsl reads them.
class ReferenceTextures {
 public:
  /// Throws Cancelled, or GlError if they do not fit in textures with sides of `max_side`.
  ReferenceTextures(const Reference& reference, int max_side, const Job& job);

  /// For the program in use. Takes the texture units 3 to 5.
  void bind(const Program& program) const;
  /// Where pixels start.
  [[nodiscard]] int first_index() const { return first_index_; }

 private:
  int row_bits_;
  int first_index_ = 0;
  int critical_end_ = 0;
  int first_end_ = 0;
  Texture points_;
  Texture point_details_;
  Texture skips_;
};

}  // namespace mandelscope
