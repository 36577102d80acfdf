#include "viewer/canvas.h"

#include <glm/common.hpp>
#include <glm/vec2.hpp>

namespace mandelscope {
namespace {

struct CanvasVertex {
  glm::vec2 position;
  glm::vec2 layer_position;
};

/// Two triangles for each area. The mapping is worked out in doubles, so a layer may be magnified at will.
void add_triangles(const Patch& patch, Size size, std::vector<CanvasVertex>& vertices) {
  constexpr double kFarOutside = 1e3;
  const glm::dvec2 layer(patch.layer->size().width, patch.layer->size().height);
  const auto corner = [&](double x, double y) {
    const Vec2 there = patch.placement({x, y});
    return CanvasVertex{{2 * x / size.width - 1, 1 - 2 * y / size.height},
                        glm::clamp(glm::dvec2(there.x, there.y) / layer, -kFarOutside, kFarOutside)};
  };
  for (const Rect area : patch.areas) {
    const CanvasVertex top_right = corner(area.right(), area.y);
    const CanvasVertex bottom_left = corner(area.x, area.bottom());
    vertices.insert(vertices.end(), {corner(area.x, area.y), top_right, bottom_left, bottom_left, top_right,
                                     corner(area.right(), area.bottom())});
  }
}

}  // namespace

Canvas::Canvas(bool color_with_shader)
    : painter_(color_with_shader),
      program_({.fragment = "canvas.frag", .vertex = "canvas.vert"}),
      array_(GlObject::generate(glGenVertexArrays, [](GLuint id) { glDeleteVertexArrays(1, &id); })),
      buffer_(GlObject::generate(glGenBuffers, [](GLuint id) { glDeleteBuffers(1, &id); })) {
  glBindVertexArray(array_.id());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.id());
  for (const GLuint attribute : {0, 1}) {
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, 2, GL_FLOAT, GL_FALSE, sizeof(CanvasVertex),
                          reinterpret_cast<const void*>(attribute * sizeof(glm::vec2)));
  }
}

void Canvas::draw(const LivePicture& picture, Size size, GLuint framebuffer) {
  painter_.paint(picture);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glViewport(0, 0, size.width, size.height);
  if (picture.patches.empty()) {
    glClearColor(0.07F, 0.08F, 0.11F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    return;
  }

  std::vector<CanvasVertex> vertices;
  for (const Patch& patch : picture.patches) add_triangles(patch, size, vertices);
  glBindVertexArray(array_.id());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.id());
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(vertices.size() * sizeof(CanvasVertex)),
               vertices.data(), GL_STREAM_DRAW);
  program_.use();
  GLint first = 0;
  for (const Patch& patch : picture.patches) {
    const auto count = static_cast<GLsizei>(6 * patch.areas.size());
    program_.set("layer", painter_.texture_of(patch.layer), 0);
    glDrawArrays(GL_TRIANGLES, first, count);
    first += count;
  }
}

}  // namespace mandelscope
