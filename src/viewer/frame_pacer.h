#pragma once

#include <limits>

namespace mandelscope {

inline constexpr double kNever = std::numeric_limits<double>::infinity();

/// What a frame left to do.
struct FrameOutlook {
  bool animating = false;
  bool rendering = false;
  double wanted_in = kNever;  ///< By the panels, in seconds.
};

/// Decides when the next frame is due. Times are in seconds on any one clock.
class FramePacer {
 public:
  /// A software rasteriser draws on the cores that iterate, so it gets fewer frames.
  FramePacer(double refresh_rate, bool software);

  [[nodiscard]] double interval() const { return interval_; }
  /// kNever when there is nothing to do. `news` is whether another thread has something to show.
  [[nodiscard]] double next_frame(bool news) const;

  void note_input(double now);
  void begin_frame(double now);
  void end_frame(FrameOutlook outlook) { outlook_ = outlook; }

 private:
  double interval_;
  bool software_;
  double last_input_ = 0;
  double last_frame_ = -kNever;
  bool input_waits_ = false;
  FrameOutlook outlook_;
};

}  // namespace mandelscope
