#include "video/timeline.h"

#include "video/tour/tour_timeline.h"
#include "video/zoom_timeline.h"

namespace mandelscope {

std::int64_t frame_count(const VideoSpec& spec) {
  if (spec.frames != 0) return spec.frames;
  if (!spec.tour) return std::llround(std::max(1.0, std::abs(doublings_of(spec))) * spec.fps);
  // Both ends have a frame, and so has each move, however short.
  const Route route(*spec.tour);
  const auto moving = std::ssize(route.moves()) - std::ssize(spec.tour->stops);
  return 1 + std::max<std::int64_t>(moving, std::llround(route.seconds() * spec.fps));
}

Size keyframe_size(const VideoSpec& spec) {
  const double height = std::ceil(spec.size.height * oversampling(spec));
  return {static_cast<int>(std::ceil(spec.size.width * height / spec.size.height)), static_cast<int>(height)};
}

std::unique_ptr<Timeline> Timeline::of(const VideoSpec& spec, const Job& job) {
  if (spec.tour) return std::make_unique<TourTimeline>(spec, job);
  return std::make_unique<ZoomTimeline>(spec);
}

}  // namespace mandelscope
