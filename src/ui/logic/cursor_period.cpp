#include "ui/logic/cursor_period.h"

#include <cmath>

#include "orbit/cycle_finder.h"
#include "orbit/reference_cache.h"

namespace mandelscope::ui {

CursorPeriod::CursorPeriod(const Model& model)
    : model_(model),
      query_(model.wake, [this](const Spot& spot, const Job& job) { return period_of(spot, job); }) {}

std::int64_t CursorPeriod::find() {
  if (!model_.cursor || !model_.is_at_rest()) {
    query_.cancel();
    return 0;
  }
  const Scene& scene = model_.navigator.scene();
  const Vec2 cursor = *model_.cursor;
  query_.ask({scene.view, scene.fractal, model_.status.limit, model_.navigator.size(), cursor.x, cursor.y});
  const auto& answer = query_.answer();
  if (!answer || answer->request.view != scene.view || answer->request.fractal != scene.fractal) return 0;
  // The answer lags a frame behind a moving cursor, and would flicker if it had to be for this very pixel.
  constexpr double kNearPixels = 24;
  const bool is_near = std::hypot(answer->request.x - cursor.x, answer->request.y - cursor.y) < kNearPixels;
  return is_near ? answer->result : 0;
}

std::int64_t CursorPeriod::period_of(const Spot& spot, const Job& job) const {
  const Request request{.view = spot.view, .fractal = spot.fractal, .limit = spot.limit, .size = spot.size};
  const std::shared_ptr<const Reference> reference =
      CycleFinder::is_deep(request) ? model_.references->get(request, kDoubleReach, job) : nullptr;
  return CycleFinder(request, reference.get()).period_at({spot.x, spot.y}, job);
}

}  // namespace mandelscope::ui
