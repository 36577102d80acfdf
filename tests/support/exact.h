#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "core/engine.h"

// Independent answers: plain MPFR iteration that shares no code with the engines.

namespace mandelscope {

struct ExactEscape {
  std::int64_t count = kBounded;
  double fraction = 0;
};

/// `orbit` receives z₀ to the escape or the limit, rounded.
ExactEscape exact_escape(const Request& request, Vec2 position,
                         std::vector<ExtendedComplex>* orbit = nullptr);

/// The count of pixel (x, y), if points 1/100 pixel around its sample agree, so that rounding is no excuse.
std::optional<std::int64_t> stable_count(const Request& request, int x, int y);

struct Comparison {
  int checked = 0;
  int wrong = 0;
};

/// Compares random pixels of the field with their stable counts.
Comparison compare_with_exact(const Request& request, const Field& field, int samples, unsigned seed = 1);

/// A request whose view is centred on a random point of the boundary of the set, with a limit that shows it.
/// The point is preperiodic, so the picture has detail at every depth and short orbits.
Request random_boundary_request(const Fractal& fractal, double log10_zoom, Size size, std::mt19937& random);

}  // namespace mandelscope
