#pragma once

#include <vector>

#include "core/stopwatch.h"
#include "gpu/framebuffer.h"
#include "gpu/full_screen_triangle.h"
#include "gpu/program.h"
#include "gpu/texels.h"

namespace mandelscope {

struct BatchLayout {
  int capacity = 0;  ///< In lanes; a multiple of kTileSide.
  bool slopes = false;
  bool places = false;

  friend bool operator==(const BatchLayout&, const BatchLayout&) = default;
};

/// The pixel that a lane works on.
struct LaneOwner {
  std::size_t pixel = 0;   ///< Its index in the field.
  std::int64_t count = 0;  ///< Counted here, because a shader has only 32 bits.
  int tile = 0;
};

/// The state of a batch's pixels between slices. Only the first `size` of each list are in use.
struct BatchLanes {
  int size = 0;
  std::vector<LaneOwner> owners;
  std::vector<InputTexel> inputs;
  std::vector<WideTexel> slopes;   ///< Empty without distances.
  std::vector<PlaceTexel> places;  ///< Empty without perturbation.
};

/// A batch's lanes after a slice, in the driver's memory.
struct SliceResults {
  const OutcomeTexel* outcomes = nullptr;
  const WideTexel* slopes = nullptr;
  const PlaceTexel* places = nullptr;
};

/// Pixels that go through a slice together, in one draw call. A slice reads one set of textures and writes
/// another, which is copied to a buffer without waiting for the GPU.
class Batch {
 public:
  explicit Batch(BatchLayout layout);

  [[nodiscard]] const BatchLayout& layout() const { return layout_; }
  [[nodiscard]] BatchLanes& lanes() { return lanes_; }

  /// Starts a slice with the program in use. Takes the texture units 0 to 2.
  void draw(const Program& program);
  void start_reading();
  /// Waits for start_reading(), and lends the results to `visit`.
  template <class Visit>
  void read(const Visit& visit) {
    visit(map_results());
    unmap_results();
  }
  /// At least as long as the slice took, once it has been read.
  [[nodiscard]] double seconds_since_draw() const { return since_draw_.seconds(); }

 private:
  [[nodiscard]] Rect used_area() const;
  [[nodiscard]] std::size_t plane_bytes() const;
  SliceResults map_results();
  static void unmap_results();

  BatchLayout layout_;
  BatchLanes lanes_;
  std::vector<Texture> sources_;
  Framebuffer targets_;
  GlObject buffer_;
  FullScreenTriangle triangle_;
  Stopwatch since_draw_;
};

}  // namespace mandelscope
