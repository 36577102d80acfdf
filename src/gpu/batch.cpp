#include "gpu/batch.h"

#include "core/engine.h"

namespace mandelscope {
namespace {

// Rows as wide as a tile keep neighbouring pixels, whose orbits are alike, in neighbouring lanes.
constexpr int kLanesPerRow = kTileSide;
constexpr std::size_t kTexelBytes = 16;
static_assert(sizeof(InputTexel) == kTexelBytes && sizeof(OutcomeTexel) == kTexelBytes &&
              sizeof(WideTexel) == kTexelBytes && sizeof(PlaceTexel) == kTexelBytes);

}  // namespace

Batch::Batch(BatchLayout layout)
    : layout_(layout), buffer_(GlObject::generate(glGenBuffers, [](GLuint id) { glDeleteBuffers(1, &id); })) {
  lanes_.owners.resize(layout.capacity);
  lanes_.inputs.resize(layout.capacity);
  lanes_.slopes.resize(layout.slopes ? layout.capacity : 0);
  lanes_.places.resize(layout.places ? layout.capacity : 0);

  const Size size{kLanesPerRow, layout.capacity / kLanesPerRow};
  const std::vector<TextureFormat> planes(1 + (layout.slopes ? 1 : 0) + (layout.places ? 1 : 0), kRgba32i);
  for (const TextureFormat& format : planes) sources_.emplace_back(size, format);
  targets_ = Framebuffer(size, planes);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.id());
  glBufferData(GL_PIXEL_PACK_BUFFER, static_cast<GLsizeiptr>(planes.size() * plane_bytes()), nullptr,
               GL_STREAM_READ);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}

Rect Batch::used_area() const {
  return {0, 0, kLanesPerRow, (lanes_.size + kLanesPerRow - 1) / kLanesPerRow};
}

std::size_t Batch::plane_bytes() const { return layout_.capacity * kTexelBytes; }

void Batch::draw(const Program& program) {
  since_draw_ = {};
  const Rect area = used_area();
  int unit = 0;
  const auto send = [&](const char* sampler, auto& texels) {
    // The last row is filled up with copies, so that no fragment works on stale values.
    std::fill(texels.begin() + lanes_.size, texels.begin() + area.size().area(), texels[lanes_.size - 1]);
    program.set(sampler, sources_[unit], unit);
    sources_[unit++].upload(area, texels.data());
  };
  send("inputs", lanes_.inputs);
  if (layout_.slopes) send("slopes", lanes_.slopes);
  if (layout_.places) send("places", lanes_.places);
  targets_.bind();
  glViewport(0, 0, area.width, area.height);
  triangle_.draw();
  glFlush();
}

void Batch::start_reading() {
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.id());
  for (int plane = 0; plane < std::ssize(sources_); ++plane) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): with a buffer bound, OpenGL takes an offset.
    targets_.read(used_area(), reinterpret_cast<void*>(plane * plane_bytes()), plane);
  }
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  glFlush();
}

SliceResults Batch::map_results() {
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.id());
  check_gl("iterating");
  const auto* bytes = static_cast<const std::byte*>(glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY));
  if (bytes == nullptr) throw GlError("OpenGL failed while reading a picture back: use --backend cpu");
  const std::byte* last_plane = bytes + (sources_.size() - 1) * plane_bytes();
  return {reinterpret_cast<const OutcomeTexel*>(bytes),
          layout_.slopes ? reinterpret_cast<const WideTexel*>(bytes + plane_bytes()) : nullptr,
          layout_.places ? reinterpret_cast<const PlaceTexel*>(last_plane) : nullptr};
}

void Batch::unmap_results() {
  const bool intact = glUnmapBuffer(GL_PIXEL_PACK_BUFFER) == GL_TRUE;
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  if (!intact) throw GlError("OpenGL lost a picture's memory: try again, or use --backend cpu");
}

}  // namespace mandelscope
