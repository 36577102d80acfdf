#include "video/zoom_timeline.h"

namespace mandelscope {
namespace {

/// A frame this near to a keyframe is taken to fall on it.
constexpr double kCoincidence = 1e-7;

}  // namespace

double doublings_of(const VideoSpec& spec) {
  return (spec.scene.view.zoom.to_extended() / spec.from_zoom.to_extended()).log2();
}

ZoomTimeline::ZoomTimeline(const VideoSpec& spec)
    : end_(spec.scene),
      keyframe_size_(keyframe_size(spec)),
      frames_(static_cast<int>(frame_count(spec))),
      fps_(spec.fps) {
  if (frames_ == 1) return;
  const double doublings = doublings_of(spec);
  frame_step_ = doublings / (frames_ - 1);
  keyframe_step_ = std::copysign(std::max(1.0, std::abs(frame_step_)), doublings);
  last_keyframe_ = static_cast<int>(std::ceil(doublings / keyframe_step_ - kCoincidence));
}

double ZoomTimeline::position_of(int frame) const {
  return last_keyframe_ - (frames_ - 1 - frame) * (frame_step_ / keyframe_step_);
}

KeyframeRange ZoomTimeline::keyframes_of(int frame) const {
  const double position = position_of(frame);
  const int earlier = std::max(0, static_cast<int>(position + kCoincidence));
  return {earlier, position - earlier < kCoincidence ? earlier : earlier + 1};
}

FramePlan ZoomTimeline::frame(int index) const {
  const int frames_left = frames_ - 1 - index;
  Scene scene = scene_at(frames_left * frame_step_);
  // The offset is wound back, so that cycling colours reach the scene's own offset in the last frame.
  scene.color.offset -= std::fmod(scene.color.cycling * frames_left / fps_, 1);

  const auto [earlier, later] = keyframes_of(index);
  if (earlier == later) return {{scene, earlier, earlier}};
  const double share = position_of(index) - earlier;
  return {zooms_in() ? Take{scene, earlier, later, share} : Take{scene, later, earlier, 1 - share}};
}

KeyframePlan ZoomTimeline::keyframe(int index) const {
  const Scene scene = scene_at((last_keyframe_ - index) * keyframe_step_);
  return {.scene = scene,
          .view = scene.view,
          .size = keyframe_size_,
          .channels = scene.color.channels(),
          .is_stop = index == last_keyframe_,
          .anchor = zooms_in() ? end_ : scene_at(last_keyframe_ * keyframe_step_)};
}

Scene ZoomTimeline::scene_at(double doublings_before_end) const {
  Scene scene = end_;
  if (doublings_before_end != 0) {
    const Extended zoom = end_.view.zoom.to_extended() * Extended::from_log2(-doublings_before_end);
    scene.view.zoom = Decimal::from_extended(zoom, 12);
  }
  return scene;
}

}  // namespace mandelscope
