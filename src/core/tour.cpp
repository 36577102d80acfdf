#include "core/tour.h"

#include <fmt/format.h>

#include "core/error.h"
#include "core/limits.h"

namespace mandelscope {

void check_tour(const Tour& tour) {
  if (tour.stops.size() > kMostTourStops)
    throw InputError(fmt::format("a tour has at most {} stops", kMostTourStops));
  for (const TourStop& stop : tour.stops) {
    check_scene(stop.scene);
    if (stop.travel && !(*stop.travel > 0 && *stop.travel <= kMostTourSeconds)) {
      throw InputError(fmt::format("the way to a stop takes more than 0 and at most {} seconds, not {}",
                                   kMostTourSeconds, *stop.travel));
    }
    if (!(stop.rest >= 0 && stop.rest <= kMostTourSeconds))
      throw InputError(fmt::format("a rest takes 0 to {} seconds, not {}", kMostTourSeconds, stop.rest));
  }
}

}  // namespace mandelscope
