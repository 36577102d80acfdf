#include "ui/logic/segment.h"

#include <cmath>

namespace mandelscope::ui {

std::optional<Segment> clipped(Segment segment, Vec2 least, Vec2 most) {
  constexpr double kTooFar = 1e14;
  const auto remoteness = [](Vec2 end) { return std::max(std::abs(end.x), std::abs(end.y)); };
  // Measured from the nearer end, the other one's rounding does no harm.
  const bool is_reversed = remoteness(segment.to) < remoteness(segment.from);
  const Vec2 start = is_reversed ? segment.to : segment.from;
  const Vec2 along = (is_reversed ? segment.from : segment.to) - start;
  if (remoteness(start) > kTooFar) return {};

  double first = 0;
  double last = 1;
  const auto keep_between = [&](double origin, double step, double low, double high) {
    if (step == 0) return origin >= low && origin <= high;
    first = std::max(first, std::min((low - origin) / step, (high - origin) / step));
    last = std::min(last, std::max((low - origin) / step, (high - origin) / step));
    return first < last;
  };
  if (!keep_between(start.x, along.x, least.x, most.x) || !keep_between(start.y, along.y, least.y, most.y))
    return {};
  if (is_reversed) std::swap(first, last);
  return Segment{start + along * first, start + along * last};
}

}  // namespace mandelscope::ui
