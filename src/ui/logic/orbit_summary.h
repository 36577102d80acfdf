#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/field.h"
#include "core/fractal.h"
#include "core/job.h"

namespace mandelscope::ui {

/// The overlay shows no more of a path than this.
inline constexpr std::int64_t kOrbitPointsShown = 2000;

struct OrbitRequest {
  Point point{};
  Fractal fractal{};
  std::int64_t limit = 0;
  std::int64_t places = 0;

  friend bool operator==(const OrbitRequest&, const OrbitRequest&) = default;
};

/// A point of the orbit as seen from the request's point, which places it in a view of any depth.
struct OrbitOffset {
  std::int64_t step = 0;
  ExtendedComplex offset;
};

struct OrbitSummary {
  std::vector<ExtendedComplex> points;  ///< From z₀, up to kOrbitPointsShown steps.
  /// The same points, and in a deep view up to as many later ones that return to it.
  std::vector<OrbitOffset> offsets;
  std::int64_t count = kBounded;
  std::optional<std::int64_t> leaves_circle;  ///< The first step with |z| > 2.
};

OrbitSummary summarise_orbit(const OrbitRequest& request, const Job& job);

}  // namespace mandelscope::ui
