#pragma once

#include <cstdint>
#include <functional>

#include "core/fractal.h"
#include "core/job.h"

namespace mandelscope {

/// Iterates one point in full precision and returns its count, or kBounded. `visit` sees z₀, z₁ and so on up
/// to the escape or the limit, rounded. `places` is the least number of decimal places to work with; the
/// point's and the constant's own digits raise it.
std::int64_t trace_orbit(const Point& point, const Fractal& fractal, std::int64_t limit, std::int64_t places,
                         const std::function<void(std::int64_t n, ExtendedComplex z)>& visit, const Job& job);

class BigOrbit;

/// The same for a visitor that also needs all of z's digits.
std::int64_t trace_exact_orbit(
    const Point& point, const Fractal& fractal, std::int64_t limit, std::int64_t places,
    const std::function<void(std::int64_t n, ExtendedComplex z, const BigOrbit& exact)>& visit,
    const Job& job);

}  // namespace mandelscope
