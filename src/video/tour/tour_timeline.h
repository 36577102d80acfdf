#pragma once

#include <vector>

#include "video/timeline.h"
#include "video/tour/route.h"

namespace mandelscope {

/// A tour's film. Every stop falls on a frame. Keyframes are frames too, as far apart as the move allows:
/// up to a doubling in a glide, and adjacent in a morph. Each is made large enough for the frames that are
/// cut from it as the camera pans and turns.
class TourTimeline final : public Timeline {
 public:
  /// Throws InputError if the frames are too few for the stops, or Cancelled.
  explicit TourTimeline(const VideoSpec& spec, const Job& job = {});

  [[nodiscard]] int frames() const override { return first_frames_.back() + 1; }
  [[nodiscard]] int keyframes() const override { return static_cast<int>(keys_.size()); }
  [[nodiscard]] KeyframeRange keyframes_of(int frame) const override;
  [[nodiscard]] FramePlan frame(int index) const override;
  [[nodiscard]] KeyframePlan keyframe(int index) const override;

 private:
  struct Key {
    int frame = 0;
    int last_frame = 0;       ///< Later only where the tour rests on it.
    Rect extent{};            ///< In the pixels of a keyframe that would just show its frame.
    bool covers_next = true;  ///< Otherwise the next covers the frames between the two.
  };

  struct Moment {
    std::size_t move = 0;
    double time = 0;
  };

  void fit_moves_to_frames(int frames);
  void add_glide(std::size_t move, const Job& job);
  void add_key(int frame);
  void cover_frames_after(std::size_t key, std::size_t move);
  [[nodiscard]] bool can_share_keyframes(const View& first, const View& last) const;

  [[nodiscard]] Moment moment_of(int frame) const;
  [[nodiscard]] double time_in(std::size_t move, int frame) const;
  [[nodiscard]] View view_in(std::size_t move, int frame) const;
  [[nodiscard]] Scene scene_of(int frame) const;
  [[nodiscard]] ColorGauge gauge_for(std::size_t move, int frame) const;

  Route route_;
  Size size_;
  Size keyframe_size_;
  int frames_between_gauges_;
  std::vector<int> first_frames_;  ///< Of each move, and then the film's last.
  std::vector<Key> keys_;
};

}  // namespace mandelscope
