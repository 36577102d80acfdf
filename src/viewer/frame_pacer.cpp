#include "viewer/frame_pacer.h"

#include <algorithm>

namespace mandelscope {

// On a graphics card the swap waits for the display, and the interval only guards against drivers where not.
FramePacer::FramePacer(double refresh_rate, bool software)
    : interval_(software ? 1.0 / 50 : 0.9 / refresh_rate), software_(software) {}

double FramePacer::next_frame(bool news) const {
  constexpr double kHeartbeat = 0.1;  // For the renderer's timers and the progress bar.
  constexpr double kAttentionSpan = 1;
  double delay = outlook_.wanted_in;
  if (outlook_.animating || input_waits_) delay = 0;
  if (outlook_.rendering) delay = std::min(delay, kHeartbeat);
  if (news) {
    const bool long_render = outlook_.rendering && last_frame_ - last_input_ > kAttentionSpan;
    delay = std::min(delay, software_ ? (long_render ? kHeartbeat : 2 * interval_) : 0);
  }
  return delay == kNever ? kNever : last_frame_ + std::max(delay, interval_);
}

void FramePacer::note_input(double now) {
  last_input_ = now;
  input_waits_ = true;
}

void FramePacer::begin_frame(double now) {
  last_frame_ = now;
  input_waits_ = false;
}

}  // namespace mandelscope
