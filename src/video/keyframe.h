#pragma once

#include <memory>
#include <optional>
#include <string>

#include "video/levels.h"
#include "video/timeline.h"

namespace mandelscope {

class CardField;

/// Counts rather than colours, so that each frame can colour it for its own depth.
struct Keyframe {
  View view;  ///< With the size, as its plan has them.
  Size size;
  CountStatistics statistics;
  double seconds = 0;  ///< What it took to render.
  /// It is in one of these places, or in both. The other is empty.
  Field field;
  std::shared_ptr<CardField> on_card;
  std::optional<CountLevels> levels;  ///< Only if they suffice for the colouring. They are not packed.

  /// Forgets the keyframe that it was, but for the field, whose memory serves again.
  void start(const KeyframePlan& plan);
};

/// Keyframes are sampled this far off their pixels' centres. Otherwise a frame that falls on one would line
/// up with its pixels, and flash sharper than its neighbours.
inline constexpr double kKeyframeJitter = 1.0 / 6;

/// The bytes that travel between ranks and wait on disk. They are in this machine's byte order, and taken
/// from `field`.
void pack(const Keyframe& keyframe, std::string& bytes);
/// Reuses the keyframe's memory. False if the bytes are not those of a keyframe with this plan.
[[nodiscard]] bool unpack(std::string_view bytes, const KeyframePlan& plan, Keyframe& keyframe);

}  // namespace mandelscope
