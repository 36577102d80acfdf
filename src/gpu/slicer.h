#pragma once

#include <array>
#include <deque>
#include <optional>
#include <vector>

#include "core/stopwatch.h"
#include "gpu/card_field.h"
#include "gpu/fence.h"
#include "gpu/kernel.h"
#include "gpu/query.h"

namespace mandelscope {

/// Two sets of textures, between which the pixels of one block go back and forth. In each, the planes are
/// those of the shader's outputs 4 to 7.
using SliceState = std::array<std::array<Texture, 4>, 2>;

/// Cuts one request into short draw calls. The CPU learns only how many pixels each leaves pending.
///
/// Each block first gets one draw that keeps no state, which is all that most pictures need. Pixels that
/// outlast it start again, in slices.
class Slicer {
 public:
  Slicer(const Kernel& kernel, const Request& request, CardField& field, Passes& passes, SliceState& state,
         const Job& job);

  /// `pending` is the number of such pixels in the field. Returns the card's time, by its own clock.
  double run(std::int64_t pending);

 private:
  /// A draw that the card may still be working on.
  struct Draw {
    Rect block;
    int rounds = 0;
    Query timer{};
    Query pending{};  ///< Afterwards.
    std::optional<Fence> fence{};
    Stopwatch since_sent{};
  };
  struct Outcome {
    Rect block;
    std::int64_t pending = 0;
    int rounds = 0;  ///< A draw no longer than this is of no use to them.
    double seconds = 0;
  };

  /// Returns the blocks that are not finished.
  std::vector<Outcome> draw_without_state(const std::vector<Outcome>& blocks);
  void draw_in_slices(Rect block);
  void draw_slice(Rect block, int number, int rounds);
  void draw_to_field(Rect block, int rounds, int state_set);
  /// Negative: none.
  void bind_state(int state_set) const;

  template <typename Work>
  void send(Rect block, int rounds, const Work& work);
  Outcome await_oldest();
  void announce(Rect block);

  const Kernel& kernel_;
  const Request& request_;
  CardField& field_;
  Passes& passes_;
  SliceState& state_;
  const Job& job_;
  std::deque<Draw> in_flight_;
  Stopwatch since_outcome_;
  std::int64_t finished_pixels_ = 0;
  bool is_dense_ = false;  ///< Every pixel of the present draws starts from the beginning.
  double seconds_ = 0;
};

/// Rectangles of whole tiles, with about so many pixels each, that cover the area: row by row, or nearest to
/// the focus first.
std::vector<Rect> blocks_in_order(Rect area, int pixels, std::optional<Vec2> focus);

}  // namespace mandelscope
