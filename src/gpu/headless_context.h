#pragma once

namespace mandelscope {

/// A forward-compatible OpenGL 3.3 core context that needs no display, through EGL. It has no window, so it
/// draws only to framebuffers. A hardware driver is preferred.
class HeadlessContext {
 public:
  /// Makes the context current on this thread and loads OpenGL. Throws GlError.
  HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;
  ~HeadlessContext();

  /// A context is current on one thread at most: release it there before another takes it.
  void make_current() const;
  void release() const;

 private:
  bool try_display(void* display);

  // EGL's handles. Its header stays out of this one because it may bring in X11's macros.
  void* display_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace mandelscope
