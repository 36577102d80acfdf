#pragma once

#include <span>
#include <vector>

#include "gpu/buffer_texture.h"
#include "gpu/program.h"
#include "orbit/track/track.h"

namespace mandelscope {

/// An exponent within the range that shaders/wide.glsl has.
int shader_exponent(std::int64_t exponent);

/// Where a track lies in the arrays: its first legs in full, and then only the joints of the others.
struct TrackLayout {
  const Track* track = nullptr;
  std::int64_t first = 0;
  std::size_t full_legs = 0;

  [[nodiscard]] std::int64_t index_of_joint(std::size_t joint) const {
    const std::size_t full = std::min(joint, full_legs);
    return first + track->joint(full).index + static_cast<std::int64_t>(joint - full);
  }
  [[nodiscard]] std::int64_t end() const { return index_of_joint(track->legs()) + 1; }
};

/// A number of points and of BLA steps: a size, or a position in the arrays.
struct TexelCount {
  std::int64_t points = 0;
  std::int64_t steps = 0;
};

/// Owns the arrays that shaders/reference.glsl reads, and writes points and BLA steps into them.
class TexelWriter {
 public:
  static constexpr std::int64_t kNoTarget = -1;

  /// Whether arrays of this length have so much room.
  static bool fits(TexelCount room, bool has_folds, std::int64_t max_length);

  /// For another formula than z² + c, points have folds too, and `tracks` begins with the critical orbits.
  /// Otherwise it is empty.
  TexelWriter(TexelCount room, std::span<const TrackLayout> tracks);

  [[nodiscard]] TexelCount position() const { return {points_.position(), steps_written_}; }
  void seek(TexelCount position);

  /// All its points but the last. Only a leg that the layout has in full gets the steps that skip it.
  void write_leg(const TrackLayout& layout, std::size_t leg);
  /// With the steps over its leg, as a link without a target; or as the orbit's end.
  void write_joint(const TrackLayout& layout, std::size_t joint);
  /// A link to where the layout has this joint.
  void write_way_back(const TrackLayout& layout, std::size_t joint);
  void set_target(std::int64_t link, std::int64_t target);
  /// Sends what is still buffered.
  void flush();

  /// For the program in use. Takes the texture units 4 to 8.
  void bind(const Program& program) const;

 private:
  /// Fills an array on the card piece by piece, so that it is never all in memory.
  class Array {
   public:
    explicit Array(std::int64_t length) : texture_(length) {}

    [[nodiscard]] const BufferTexture& texture() const { return texture_; }
    [[nodiscard]] std::int64_t position() const { return sent_ + std::ssize(piece_); }
    void seek(std::int64_t position);
    void push(const BufferTexture::Texel& texel);
    void flush() { seek(position()); }

   private:
    BufferTexture texture_;
    std::vector<BufferTexture::Texel> piece_;
    std::int64_t sent_ = 0;
  };

  /// `marks` lack the number of steps, which are those that were written since the last point.
  void write_point(const Track& track, const Joint& point, double least_norm, int marks,
                   const BufferTexture::Texel& pair);
  void write_folds(const OrbitRule& rule, const Joint& point);
  void write_step(const BlaStep& step, std::int64_t index_change);
  void write_steps_over(const TrackLayout& layout, std::size_t leg);

  Array points_, details_, pairs_, bla_steps_, folds_;
  std::vector<TrackLayout> tracks_with_folds_;
  std::int64_t steps_written_ = 0;
  std::int64_t first_step_of_point_ = 0;
};

}  // namespace mandelscope
