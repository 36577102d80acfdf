#pragma once

#include <cstdint>
#include <vector>

#include "numeric/extended.h"

namespace mandelscope {

/// An orbit that was computed in high precision and rounded, for pixels to follow.
/// It ends as soon as pixels can do without it, so it need not reach the escape radius or the limit.
struct Orbit {
  struct Graze {
    std::int64_t index = 0;
    Extended margin;
  };

  std::vector<ExtendedComplex> points;  ///< Z₀ to Z_last; at least two.
  double escape_radius = 2;
  /// Margins too small to be found from the rounded points, in order of index.
  std::vector<Graze> grazes;

  [[nodiscard]] std::int64_t last() const { return std::ssize(points) - 1; }
  /// R² − |Z|². A pixel at offset δ has escaped when 2 Re(Z̄δ) + |δ|² exceeds it.
  [[nodiscard]] Extended margin(std::int64_t index) const;
};

}  // namespace mandelscope
