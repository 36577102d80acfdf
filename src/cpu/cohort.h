#pragma once

#include "cpu/lanes.h"
#include "orbit/track/track_position.h"

namespace mandelscope {

/// Lanes that share an index on the reference and one exponent. All that depends on the reference or on
/// exponents is worked out once for the whole cohort, so the vector code is the same at every depth.
struct Cohort {
  TrackPosition position;
  Lanes lanes;
  NormRange norms;
  double most_iterations = 0;  ///< An upper bound on the lanes' kIterations.

  /// An empty cohort at the same position.
  [[nodiscard]] Cohort sibling() const { return {position, Lanes(lanes.tangents()), {}, most_iterations}; }
  [[nodiscard]] Extended largest_offset() const { return {std::sqrt(norms.greatest), position.unit}; }
  /// The exponent of that. Where all offsets are zero, it is the present unit.
  [[nodiscard]] std::int64_t offset_exponent() const {
    return position.unit + (norms.greatest > 0 ? binary_exponent(norms.greatest) / 2 : 0);
  }
  /// The |z|² that a lane has when its offset is of this size.
  [[nodiscard]] double norm_of(Extended size) const { return (size * size).in_units(2 * position.unit); }
};

}  // namespace mandelscope
