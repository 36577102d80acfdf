#pragma once

#include <vector>

#include "gpu/texture.h"

namespace mandelscope {

/// Textures of one size that a shader draws to: its output at location i goes to texture i.
/// Contexts cannot share a framebuffer, though they can share its textures.
class Framebuffer {
 public:
  Framebuffer() = default;
  /// The content is undefined until it is drawn or cleared. Leaves the framebuffer bound. Throws GlError.
  Framebuffer(Size size, const std::vector<TextureFormat>& formats, Filter filter = Filter::kNearest);

  /// Makes it the target of draws, and its whole area the viewport.
  void bind() const;
  /// Likewise for the window.
  static void bind_default(Size size);

  /// Copies an area of one texture to memory in that texture's format, lowest row first. It waits for the
  /// GPU.
  void read(Rect area, void* texels, int index = 0) const;

  [[nodiscard]] GLuint id() const { return object_.id(); }
  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] const Texture& texture(int index = 0) const { return textures_.at(index); }
  [[nodiscard]] Texture& texture(int index = 0) { return textures_.at(index); }

 private:
  std::vector<Texture> textures_;
  GlObject object_;
  Size size_;
};

}  // namespace mandelscope
