#pragma once

#include "color/statistics.h"
#include "render/live_layer.h"

namespace mandelscope {

/// What a survey would roughly say, read off a finished layer at no cost in iteration. A move goes by these.
struct Gauge {
  CountStatistics statistics{};
  std::int64_t limit = 0;  ///< For the next pass, if the limit is automatic.
};

/// Empty if nothing escaped, which may mean interior or far too low a limit.
std::optional<Gauge> read_gauge(const Layer& layer, double escape_radius);

}  // namespace mandelscope
