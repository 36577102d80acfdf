#pragma once

#include <memory>
#include <optional>

#include "video/video.h"

namespace mandelscope {

/// How many of a keyframe's pixels span one of a frame at the same zoom.
inline double oversampling(const VideoSpec& spec) { return std::max<double>(1.5, spec.samples); }
/// Of a keyframe that shows a frame's height exactly, and at least its width.
Size keyframe_size(const VideoSpec& spec);

/// Two scenes between whose ranges of colours a keyframe's lies.
struct ColorGauge {
  Scene before;
  Scene after;
  double share = 0;
};

struct KeyframePlan {
  Scene scene{};  ///< As a frame would show it. Its survey gives the limit and the range of colours.
  View view{};    ///< The keyframe's own, which may take in more.
  Size size{};
  Channels channels{};
  bool is_stop = false;  ///< Its limit never gives way to the spec's `fit_limit`.
  /// The deeper scene whose reference orbit serves it. Empty: it shares its set with no other keyframe.
  std::optional<Scene> anchor{};
  /// For keyframes so close in time that the colours would flicker if each followed its own survey.
  std::optional<ColorGauge> gauge{};
};

/// A picture that is cut from two keyframes. The outer covers it, and the inner fades in over a part of it.
struct Take {
  Scene scene;
  int outer = 0;
  int inner = 0;
  double depth = 0;  ///< From 0 at the outer keyframe to 1 at the inner.
};

struct FramePlan {
  Take take;
  std::optional<Take> incoming{};  ///< In a dissolve.
  double incoming_share = 0;

  /// What the frame shows most of.
  [[nodiscard]] const Scene& scene() const { return (incoming_share < 0.5 ? take : *incoming).scene; }
};

/// Two neighbours, or the same keyframe twice.
struct KeyframeRange {
  int earlier = 0;
  int later = 0;
};

/// Where a film's frames and keyframes lie. Several threads may ask it at once.
class Timeline {
 public:
  /// A zoom's or a tour's.
  static std::unique_ptr<Timeline> of(const VideoSpec& spec, const Job& job = {});

  Timeline() = default;
  Timeline(const Timeline&) = delete;
  Timeline& operator=(const Timeline&) = delete;
  virtual ~Timeline() = default;

  [[nodiscard]] virtual int frames() const = 0;
  [[nodiscard]] virtual int keyframes() const = 0;
  /// Later frames never need earlier keyframes.
  [[nodiscard]] virtual KeyframeRange keyframes_of(int frame) const = 0;
  [[nodiscard]] virtual FramePlan frame(int index) const = 0;
  [[nodiscard]] virtual KeyframePlan keyframe(int index) const = 0;
};

}  // namespace mandelscope
