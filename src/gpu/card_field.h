#pragma once

#include <map>
#include <span>

#include "core/field.h"
#include "gpu/passes.h"

namespace mandelscope {

/// How a field's pixels are found in another field, and which of them hold there.
struct FieldCopy {
  Vec2 origin{};  ///< With the axes, it takes a position in the target to one in the source.
  Vec2 x_axis{1, 0};
  Vec2 y_axis{0, 1};
  std::int64_t limit = INT64_MAX;  ///< Higher counts become bounded.
  bool takes_bounded = true;       ///< Otherwise the source's bounded pixels stay pending.
};

/// A Field in the graphics card's memory: a texture for each channel, whose row 0 is the top row. A depth
/// buffer is clear exactly where pixels are pending, so the card itself passes over the others.
///
/// Contexts that share objects can all read it. Areas are in the picture's coordinates.
class CardField {
 public:
  /// Its pixels are undefined. Throws GlError if the card cannot hold it.
  CardField(Rect area, Channels channels);

  [[nodiscard]] Rect area() const { return area_; }
  [[nodiscard]] Channels channels() const { return channels_; }
  [[nodiscard]] const Texture& texture(Channel channel) const { return textures_.at(channel); }
  [[nodiscard]] Rect texels_of(Rect part) const {
    return {part.x - area_.x, part.y - area_.y, part.width, part.height};
  }
  /// For drawing to its pending pixels, with each channel at the location of its number.
  [[nodiscard]] Target target();

  /// Makes every pixel pending. `area` has the field's size.
  void reset(Rect area, Passes& passes);
  /// Gives pending pixels the nearest values of a field that has at least this one's channels.
  void fill_from(const CardField& source, const FieldCopy& copy, Passes& passes);
  /// Makes the pending pixels in these areas bounded.
  void mark_bounded(std::span<const Rect> areas, Passes& passes);

  [[nodiscard]] std::int64_t count_pending(Passes& passes);
  /// Of the pixels with any other count than this.
  [[nodiscard]] std::int64_t count_except(std::int64_t count, Passes& passes) const;

  /// For colouring only: which pixels are pending does not change.
  void upload(const Field& field, Rect part);
  void upload(Channel wanted, const Field& field, Rect part);
  /// All of its area, from a field that covers it.
  void assign(const Field& field, Passes& passes);
  /// All of its area, into a field that covers it.
  void download(Field& field, Passes& passes) const;
  void download(Channel wanted, Field& field, Passes& passes) const;

 private:
  void use_selection_except(std::int64_t count, Passes& passes) const;

  Rect area_;
  Channels channels_;
  std::map<Channel, Texture> textures_;
  Texture depth_;
  bool is_blank_ = false;  ///< Nothing was drawn since the last reset.
};

}  // namespace mandelscope
