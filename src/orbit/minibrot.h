#pragma once

#include <cstdint>

#include "core/job.h"
#include "core/scene.h"
#include "numeric/linear_map.h"
#include "orbit/not_found.h"

namespace mandelscope {

struct Minibrot {
  std::int64_t period = 0;
  Point nucleus;
  Extended size;           ///< The whole set has size 1.
  bool is_bulb = false;    ///< A disc that grows out of another component, and so no minibrot.
  LinearMap derivative{};  ///< Of the orbit's return by c. It tells how the copy is stretched.
};

/// The view holds no minibrot, or Newton's method did not converge; the message says which.
class NoMinibrot : public NotFound {
 public:
  using NotFound::NotFound;
};

/// The minibrot of lowest period in a view of the Mandelbrot set: a small copy of the whole set, so neither a
/// bulb nor the main cardioid. Periods are tried up to ten million, or up to the scene's limit if that is
/// higher. Throws NoMinibrot, Cancelled, or InputError for a Julia scene. Reports the phases "period" and
/// "nucleus".
Minibrot find_minibrot(const Scene& scene, Size size, const Job& job);

/// The scene that frames the minibrot, with its stretch undone and an iteration limit to suit its period.
/// A `depth` below 1 stops at that share of the way from `from`, in the logarithm of the zoom.
Scene scene_of(const Minibrot& minibrot, const Scene& from, double depth = 1);

}  // namespace mandelscope
