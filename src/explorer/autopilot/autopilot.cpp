#include "explorer/autopilot/autopilot.h"

#include "explorer/autopilot/dive.h"

namespace mandelscope {

void Autopilot::start(std::uint64_t seed) {
  Scene scene = navigator_.target();
  scene.fractal.iterations.reset();
  navigator_.begin_move(scene);
  own_changes_ = navigator_.changes();
  dive_ = std::make_shared<Dive>(scene.view, scene.fractal, navigator_.size(), seed);
  goal_.reset();
  flight_ = {};
  plan_further();
}

void Autopilot::stop() {
  planner_.cancel();
  dive_.reset();
}

void Autopilot::advance(double seconds) {
  if (navigator_.changes() != own_changes_) stop();
  if (!is_flying()) return;
  try {
    fly(seconds);
  } catch (...) {
    stop();
    throw;
  }
}

void Autopilot::plan_further() {
  planner_.start([this, dive = dive_](const Job& job) {
    return [this, view = dive->next({.stop = job.stop})] { goal_ = view; };
  });
}

void Autopilot::fly(double seconds) {
  planner_.poll();
  const View& view = navigator_.target().view;
  if (goal_ && !planner_.running() && Flight::is_closing_in(view, *goal_, navigator_.size())) plan_further();
  navigator_.continue_move(goal_ ? flight_.advance(view, *goal_, navigator_.size(), seconds) : view);
  own_changes_ = navigator_.changes();
}

}  // namespace mandelscope
