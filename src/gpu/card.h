#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "core/engine.h"
#include "gpu/color_pass.h"
#include "gpu/slicer.h"

namespace mandelscope {

struct CardOptions {
  double slice_seconds = 0.1;    ///< What a draw call should take.
  int max_side = gl_max_side();  ///< Of any texture; at least two tiles.
  std::int64_t max_array_length = BufferTexture::max_length();
};

/// A graphics card that iterates and colours in its own memory. It is made, called and destroyed with one
/// OpenGL context current, whose state it changes at will. Failures throw GlError.
class Card {
 public:
  Card(std::shared_ptr<ReferenceCache> references, CardOptions options);

  [[nodiscard]] int max_side() const { return max_side_; }
  [[nodiscard]] bool holds(Size size) const { return std::max(size.width, size.height) <= max_side_; }
  /// How many pixels a piece of a large picture should have: enough to keep a graphics card busy, or few
  /// enough to stay in the caches of a software rasteriser.
  [[nodiscard]] int piece_pixels() const { return is_software_ ? 1 << 16 : 1 << 19; }
  [[nodiscard]] Passes& passes() { return passes_; }
  [[nodiscard]] ColorPass& colors() { return colors_; }

  /// All of its pixels are pending. It is shared as by share(), and then its memory may serve the next field:
  /// so whoever reads it in another context holds it until the card has done that.
  std::shared_ptr<CardField> new_field(Rect area, Channels channels);
  /// Only computes the reference.
  Report prepare(const Request& request, const Job& job);
  /// As Engine::render. When it announces an area or returns, other contexts can read the pixels. It reports
  /// the phase "iteration" after every draw, and takes its time from timer queries.
  Report iterate(const Request& request, CardField& field, const Job& job);

  /// Lets any thread be the last to hold an object of this context: it is then destroyed by a later call
  /// here. Once the card is gone, that thread needs a context that shares objects with the card's.
  template <typename Object>
  std::shared_ptr<Object> share(Object object) {
    discarded_->take_all();
    return discard_into(discarded_, std::move(object));
  }

 private:
  Report run_shader(const Request& request, CardField& field, const Job& job);

  template <typename Object>
  class Bin {
   public:
    void add(std::shared_ptr<Object> object) {
      const std::scoped_lock lock(mutex_);
      objects_.push_back(std::move(object));
    }
    std::vector<std::shared_ptr<Object>> take_all() {
      const std::scoped_lock lock(mutex_);
      return std::exchange(objects_, {});
    }

   private:
    std::mutex mutex_;
    std::vector<std::shared_ptr<Object>> objects_;
  };

  template <typename Kind, typename Object>
  static std::shared_ptr<Object> discard_into(const std::shared_ptr<Bin<Kind>>& bin, Object object) {
    return {new Object(std::move(object)), [bin = std::weak_ptr(bin)](Object* unused) {
              std::shared_ptr<Object> owner(unused);
              if (const auto open = bin.lock()) open->add(std::move(owner));
            }};
  }

  int max_side_;
  bool is_software_ = gl_is_software();
  Passes passes_;
  Kernels kernels_;
  SliceState state_;
  ColorPass colors_;
  std::shared_ptr<Bin<void>> discarded_ = std::make_shared<Bin<void>>();
  std::shared_ptr<Bin<CardField>> unused_fields_ = std::make_shared<Bin<CardField>>();
  std::vector<std::shared_ptr<CardField>> spare_fields_;  ///< Oldest first.
};

}  // namespace mandelscope
