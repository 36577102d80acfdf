#pragma once

#include <deque>
#include <optional>

#include "video/keyframe.h"

namespace mandelscope {

/// Renders each keyframe around its anchor's reference orbit, so that it comes out the same whatever was
/// rendered before.
class KeyframeMaker {
 public:
  KeyframeMaker(const VideoSpec& spec, const Timeline& timeline, Engine& engine, const Job& job)
      : spec_(spec), timeline_(timeline), engine_(engine), job_(job) {}

  /// For one thread at a time.
  void make(int index, Keyframe& keyframe);

  /// Makes sure of the keyframe's `field`. If the card has failed and lost it, that means making it again.
  void fetch(int index, Keyframe& keyframe);
  /// Runs `work` if there is a card that can hold a picture of this size, and returns whether that went well.
  /// Several threads may call it at once.
  bool with_card(Size size, const std::function<void(Card&)>& work) const;
  /// Makes sure of the keyframe's `on_card`, and returns whether it could.
  bool send(Keyframe& keyframe) const;

  [[nodiscard]] const VideoReport& report() const { return report_; }

 private:
  [[nodiscard]] Request request_for(const Scene& scene, std::int64_t limit) const;
  void forget_reference();
  void anchor_at(const Scene& anchor);
  void announce(const Scene& typical, std::int64_t limit);
  [[nodiscard]] CountStatistics measure(const KeyframePlan& plan);
  [[nodiscard]] CountStatistics measure_alone(const Scene& scene);
  [[nodiscard]] CountStatistics gauge_at(const Scene& scene);

  const VideoSpec& spec_;
  const Timeline& timeline_;
  Engine& engine_;
  const Job& job_;
  std::optional<Scene> anchor_;
  std::int64_t highest_limit_ = 0;  ///< That the anchor's reference serves.
  bool has_started_ = false;
  std::deque<std::pair<Scene, CountStatistics>> gauges_;  ///< The last two.
  VideoReport report_;
};

}  // namespace mandelscope
