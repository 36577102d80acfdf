#include "viewer/window.h"

#include <fmt/format.h>
#include <png.h>

#include <cmath>
#include <span>
#include <vector>

#include "core/error.h"
#include "embedded/icon_files.h"
#include "gpu/gl.h"
#include "platform/clock.h"
#include "viewer/glfw.h"
#include "viewer/window_system.h"

namespace mandelscope {
namespace {

/// At scale 1. It holds the panel, a few of its rows and the status line.
constexpr Size kLeastWindow{400, 300};

std::string last_glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

GLFWwindow* create_window(Size size, GLFWwindow* sharing = nullptr) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "mandelscope");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "mandelscope");
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "mandelscope");  // Names the desktop entry, which has the icon.
#endif
  // Scripts find the window by its title, so the hidden one has none.
  GLFWwindow* window = glfwCreateWindow(size.width, size.height, "", nullptr, sharing);
  if (window != nullptr) return window;
  throw GlError(
      fmt::format("the window needs OpenGL 3.3 ({}): install or update the graphics driver, or use "
                  "`mandelscope render --backend cpu`",
                  last_glfw_error()));
}

void set_icon(GLFWwindow* window) {
  const std::string_view file = icon_files("mandelscope.png");
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  if (png_image_begin_read_from_memory(&image, file.data(), file.size()) == 0) return;
  image.format = PNG_FORMAT_RGBA;
  std::vector<unsigned char> pixels(PNG_IMAGE_SIZE(image));
  if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) == 0) return;
  const GLFWimage icon{static_cast<int>(image.width), static_cast<int>(image.height), pixels.data()};
  glfwSetWindowIcon(window, 1, &icon);
}

Rect frame_of(GLFWwindow* window) {
  Rect frame;
  glfwGetWindowPos(window, &frame.x, &frame.y);
  glfwGetWindowSize(window, &frame.width, &frame.height);
  return frame;
}

/// The one that shows most of the window; null if there is none.
GLFWmonitor* monitor_of(GLFWwindow* window) {
  int count = 0;
  GLFWmonitor** first = glfwGetMonitors(&count);
  const std::span monitors(first, count);
  const Rect frame = frame_of(window);
  const auto best = std::ranges::max_element(monitors, {}, [&](GLFWmonitor* monitor) {
    Rect area;
    glfwGetMonitorWorkarea(monitor, &area.x, &area.y, &area.width, &area.height);
    return intersection(area, frame).size().area();
  });
  return best == monitors.end() ? nullptr : *best;
}

const GLFWvidmode* mode_of(GLFWmonitor* monitor) {
  return monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
}

}  // namespace

Window::Library::Library() {
  use_fine_timers();
  choose_window_system();
  if (glfwInit() == GLFW_TRUE) return;
  throw std::runtime_error(fmt::format(
      "there is no display to open the window on ({}): start it from a desktop, or use `mandelscope render`",
      last_glfw_error()));
}

Window::Library::~Library() { glfwTerminate(); }

void Window::Destroy::operator()(GLFWwindow* window) const { glfwDestroyWindow(window); }

Window::Window(const WindowRequest& request) {
  constexpr int kLongestSide = 16384;
  Size size = request.size;
  if (std::max(size.width, size.height) > kLongestSide) {
    throw InputError(
        fmt::format("a window of {}x{} is too large: use at most {} a side, or `mandelscope render`",
                    size.width, size.height, kLongestSide));
  }
  Size least = fitted_to_screen(kLeastWindow);
  if (request.source == WindowRequest::Source::kDefault) size = fitted_to_screen(size);
  if (request.source != WindowRequest::Source::kGiven) {
    size = {std::max(size.width, least.width), std::max(size.height, least.height)};
  }
  least = {std::min(size.width, least.width), std::min(size.height, least.height)};

  window_.reset(create_window(size));
  glfwSetWindowSizeLimits(handle(), least.width, least.height, GLFW_DONT_CARE, GLFW_DONT_CARE);
  ordinary_frame_ = earlier_frame_ = frame_of(handle());
  if (request.maximized) glfwMaximizeWindow(handle());
  glfwSetWindowTitle(handle(), "Mandelscope");
  set_icon(handle());
  glfwMakeContextCurrent(handle());
  load_gl(glfwGetProcAddress);
  glfwSwapInterval(may_wait_for_display() ? 1 : 0);
}

Size Window::picture_size() const {
  Size size;
  glfwGetFramebufferSize(handle(), &size.width, &size.height);
  return glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) == GLFW_TRUE ? Size{} : size;
}

double Window::pixels_per_unit() const {
  int units = 0;
  int pixels = 0;
  glfwGetWindowSize(handle(), &units, nullptr);
  glfwGetFramebufferSize(handle(), &pixels, nullptr);
  return units > 0 && pixels > 0 ? static_cast<double>(pixels) / units : 1;
}

double Window::scale() const {
  float scale = 1;
  glfwGetWindowContentScale(handle(), &scale, nullptr);
  return scale > 0 ? scale : 1;
}

double Window::refresh_rate() const {
  constexpr double kUsualRate = 60;
  const GLFWvidmode* mode = mode_of(monitor_of(handle()));
  return mode != nullptr && mode->refreshRate > 0 ? mode->refreshRate : kUsualRate;
}

bool Window::is_closing() const { return glfwWindowShouldClose(handle()) == GLFW_TRUE; }
bool Window::is_maximized() const { return glfwGetWindowAttrib(handle(), GLFW_MAXIMIZED) == GLFW_TRUE; }

bool Window::is_full_screen() const {
  if (glfwGetWindowMonitor(handle()) != nullptr) return true;
  // GLFW does not hear of a window manager's full screen. It shows in a window that has grown to its monitor.
  if (frame_of(handle()).size() == ordinary_size()) return false;
  const GLFWvidmode* mode = mode_of(monitor_of(handle()));
  return mode != nullptr && picture_size() == Size{mode->width, mode->height};
}

void Window::note_frame() {
  if (picture_size().area() == 0 || is_full_screen()) return;
  const Rect frame = frame_of(handle());
  const bool same_size = frame.size() == ordinary_size();
  if (!is_maximized()) {
    if (!same_size) earlier_frame_ = ordinary_frame_;
    ordinary_frame_ = frame;
    return;
  }
  // A window manager may enlarge the window first and only then say that it is maximised, or the reverse.
  const GLFWvidmode* mode = mode_of(monitor_of(handle()));
  const bool is_enlarged =
      mode != nullptr && 3 * frame.size().area() > 2 * Size{mode->width, mode->height}.area();
  if (same_size && is_enlarged) ordinary_frame_ = earlier_frame_;
}

void Window::show() const { glfwShowWindow(handle()); }
void Window::hide() const { glfwHideWindow(handle()); }
void Window::set_closing(bool closing) const { glfwSetWindowShouldClose(handle(), closing ? 1 : 0); }
void Window::set_clipboard(const std::string& text) const { glfwSetClipboardString(handle(), text.c_str()); }
void Window::swap_buffers() const { glfwSwapBuffers(handle()); }

void Window::bring_to_front() const {
  // Restoring would also shrink a maximised window.
  if (glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) == GLFW_TRUE) glfwRestoreWindow(handle());
  glfwFocusWindow(handle());
}

void Window::toggle_full_screen() {
  const bool leaves = is_full_screen();
  // GLFW leaves only a full screen that it has entered, so it first takes over the window manager's.
  if (glfwGetWindowMonitor(handle()) == nullptr) {
    GLFWmonitor* monitor = monitor_of(handle());
    const GLFWvidmode* mode = mode_of(monitor);
    if (mode == nullptr) throw std::runtime_error("there is no monitor to fill");
    maximized_before_full_screen_ = is_maximized();
    glfwSetWindowMonitor(handle(), monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
  }
  if (!leaves) return;
  const Rect frame = ordinary_frame_;
  glfwSetWindowMonitor(handle(), nullptr, frame.x, frame.y, frame.width, frame.height, GLFW_DONT_CARE);
  if (maximized_before_full_screen_) glfwMaximizeWindow(handle());
}

void Window::open_spare_context() {
  if (!spare_) spare_.reset(create_window({1, 1}, handle()));
  has_spare_ = true;
}

std::shared_ptr<void> Window::borrow_spare_context() const {
  glfwMakeContextCurrent(spare_.get());
  return {spare_.get(), [](void* /*window*/) { glfwMakeContextCurrent(nullptr); }};
}

void Window::wait(double seconds) {
  if (seconds <= 0) {
    glfwPollEvents();
  } else if (std::isinf(seconds)) {
    glfwWaitEvents();
  } else {
    glfwWaitEventsTimeout(seconds);
  }
}

void Window::wake() { glfwPostEmptyEvent(); }

}  // namespace mandelscope
