#pragma once

#include "video/timeline.h"

namespace mandelscope {

/// From the start of a zoom to its end; negative for a zoom out.
double doublings_of(const VideoSpec& spec);

/// A zoom at constant speed. Keyframes are a doubling apart, counted back from the last frame; in a zoom so
/// fast that frames are further apart than that, each frame is a keyframe.
class ZoomTimeline final : public Timeline {
 public:
  explicit ZoomTimeline(const VideoSpec& spec);

  [[nodiscard]] int frames() const override { return frames_; }
  [[nodiscard]] int keyframes() const override { return last_keyframe_ + 1; }
  [[nodiscard]] KeyframeRange keyframes_of(int frame) const override;
  [[nodiscard]] FramePlan frame(int index) const override;
  [[nodiscard]] KeyframePlan keyframe(int index) const override;

 private:
  [[nodiscard]] bool zooms_in() const { return keyframe_step_ >= 0; }
  /// In keyframes from the first.
  [[nodiscard]] double position_of(int frame) const;
  [[nodiscard]] Scene scene_at(double doublings_before_end) const;

  Scene end_;
  Size keyframe_size_;
  int frames_;
  int fps_;
  double frame_step_ = 0;  // In doublings, like the next.
  double keyframe_step_ = 1;
  int last_keyframe_ = 0;
};

}  // namespace mandelscope
