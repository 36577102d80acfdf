#include "explorer/model.h"

#include <fmt/format.h>

#include "orbit/minibrot.h"
#include "orbit/stretch_fit.h"

namespace mandelscope {

bool Model::attempt(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const NoMinibrot& outcome) {
    notices.post(outcome.what(), Severity::kWarning);
  } catch (const std::exception& error) {
    notices.post(error.what(), Severity::kError);
  }
  return false;
}

void Model::run(const Command& command) {
  if (command.is_enabled()) attempt(command.action);
}

void Model::undo_deletion() {
  const Deletion last = std::move(deletions.back());
  deletions.pop_back();
  last.undo();
}

bool Model::has_just_deleted() const {
  return !deletions.empty() && deletions.back().scene_changes == navigator.changes();
}

void Model::fit_stretch() {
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
  search_title = "Looking for a minibrot";
  search.start([this, scene = navigator.target(), size = navigator.size()](const Job& job) {
    return [this, scene, minibrot = mandelscope::find_minibrot(scene, size, job)] {
      Scene there = scene_of(minibrot, scene);
      there.color = navigator.target().color;
      if (!scene.fractal.iterations) there.fractal.iterations.reset();
      navigator.go_to(there);
      notices.post(fmt::format("Minibrot of period {}, size {}", minibrot.period,
                               Decimal::from_extended(minibrot.size, 2).text()));
    };
  });
}

}  // namespace mandelscope
