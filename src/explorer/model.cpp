#include "explorer/model.h"

#include <fmt/format.h>
#include "render/reference_store.h"

#include "orbit/minibrot.h"
#include "orbit/misiurewicz.h"
#include "orbit/stretch_fit.h"

namespace mandelscope {

Model::Model(std::function<void()> wake_loop)
    : wake(std::move(wake_loop)),
      notices(wake),
      references(make_reference_store()),
      autopilot(navigator, wake),
      search(wake) {}

bool Model::attempt(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const NotFound& outcome) {
    notices.post(outcome.what(), Severity::kWarning);
  } catch (const std::exception& error) {
    notices.post(error.what(), Severity::kError);
  }
  return false;
}

void Model::run(const Command& command) {
  if (command.is_enabled()) attempt(command.action);
}

void Model::advance(double seconds) {
  // After a stall the view goes on from where it was, rather than leap to where it might have been.
  const double steered = std::min(seconds, 0.1);
  attempt([&] {
    held_zoom.advance(cursor, steered);
    autopilot.advance(steered);
  });
  navigator.advance(seconds);
}

bool Model::is_moving() const { return navigator.moving() || held_zoom.is_held() || autopilot.is_flying(); }

void Model::undo_deletion() {
  const Deletion last = std::move(deletions.back());
  deletions.pop_back();
  last.undo();
}

bool Model::has_just_deleted() const {
  return !deletions.empty() && deletions.back().scene_changes == navigator.changes();
}

void Model::fit_stretch() {
  autopilot.stop();
  search_title = "Fitting the stretch";
  search.start([this, scene = navigator.target(), size = navigator.size()](const Job& job) {
    return [this, fitted = with_fitting_stretch(scene, size, job)] {
      Scene stretched = navigator.target();
      if (fitted.stretch == 1 && stretched.view.stretch == 1) notices.post("The set is not stretched here");
      stretched.view.stretch = fitted.stretch;
      stretched.view.stretch_angle = fitted.stretch_angle + fitted.rotate - stretched.view.rotate;
      navigator.go_to(stretched);
    };
  });
}

void Model::find_minibrot() {
  autopilot.stop();
  search_title = "Looking for a minibrot";
  search.start([this, scene = navigator.target(), size = navigator.size()](const Job& job) {
    return [this, scene, minibrot = mandelscope::find_minibrot(scene, size, job)] {
      Scene there = scene_of(minibrot, scene, minibrot_depth);
      there.color = navigator.target().color;
      if (!scene.fractal.iterations) there.fractal.iterations.reset();
      navigator.go_to(there);
      const std::string found = minibrot_depth < 1
                                    ? fmt::format("{:g}% of the way to a minibrot", 100 * minibrot_depth)
                                    : "Minibrot";
      notices.post(fmt::format("{} of period {}, size {}", found, minibrot.period,
                               Decimal::from_extended(minibrot.size, 2).text()));
    };
  });
}

void Model::find_misiurewicz() {
  autopilot.stop();
  search_title = "Looking for a spiral's centre";
  search.start([this, scene = navigator.target(), size = navigator.size()](const Job& job) {
    return [this, scene, found = mandelscope::find_misiurewicz(scene, size, job)] {
      Scene there = scene;
      there.view.centre = found.point;
      there.color = navigator.target().color;
      navigator.go_to(there);
      notices.post(
          fmt::format("Preperiod {}, period {}. Zoom with + to stay on it.", found.preperiod, found.period));
    };
  });
}

}  // namespace mandelscope
