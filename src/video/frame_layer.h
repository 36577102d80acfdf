#pragma once

#include <memory>
#include <span>

#include "video/frame_recipe.h"
#include "video/keyframe_light.h"

namespace mandelscope {

/// A keyframe, coloured and fitted to a frame one row at a time, from the top. Rows are those of the fit's
/// reach.
class FrameLayer {
 public:
  /// How much of each of a row's pixels shows: `strength` times its share.
  struct Feather {
    const Color* shares = nullptr;
    float strength = 1;
  };

  FrameLayer() = default;
  FrameLayer(const FrameLayer&) = delete;
  FrameLayer& operator=(const FrameLayer&) = delete;
  virtual ~FrameLayer() = default;

  virtual void scan(int y, std::span<Color> lights) = 0;
  virtual Feather feather(int y) = 0;
};

/// For an upright fit, which is scaled along one axis and then along the other.
std::unique_ptr<FrameLayer> make_upright_layer(KeyframeLight light, const KeyframeFit& fit);
/// For any fit. It gives an upright one the same pixels, but takes longer.
std::unique_ptr<FrameLayer> make_turned_layer(KeyframeLight light, const KeyframeFit& fit);

}  // namespace mandelscope
