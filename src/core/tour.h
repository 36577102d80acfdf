#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/scene.h"

namespace mandelscope {

inline constexpr std::size_t kMostTourStops = 200;
/// Of one rest or one journey.
inline constexpr double kMostTourSeconds = 1e6;

struct TourStop {
  std::string name{};
  Scene scene{};
  /// The seconds that it takes to get here from the stop before. Empty: as long as the way is.
  std::optional<double> travel{};
  double rest = 1;  ///< In seconds.

  friend bool operator==(const TourStop&, const TourStop&) = default;
};

/// Scenes to visit in order.
struct Tour {
  std::vector<TourStop> stops{};

  friend bool operator==(const Tour&, const Tour&) = default;
};

/// Throws InputError, naming the first value that is out of range. A tour without stops passes.
void check_tour(const Tour& tour);

}  // namespace mandelscope
