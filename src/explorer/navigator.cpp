#include "explorer/navigator.h"

#include "core/limits.h"
#include "explorer/easing.h"
#include "live/framing.h"
#include "orbit/big_orbit.h"
#include "orbit/stretch_fit.h"

namespace mandelscope {
namespace {

constexpr std::size_t kHistoryLength = 200;
constexpr double kMergeSeconds = 0.7;

/// The point at this position, rounded to about a thousandth of a pixel. Further digits would be noise.
Point picked_point(const View& view, Size size, Vec2 position) {
  const Point point = point_at(view, size, position);
  const auto places = static_cast<std::int64_t>(3 - Projection(view, size).pixel_size().log10());
  return {point.re.rounded_to_places(places), point.im.rounded_to_places(places)};
}

/// Where the orbit of c enters its Julia set: at z₁, which is c for the start 0. A hybrid's Julia set begins
/// with the first step, so there it is the z after a whole cycle.
Point place_in_julia_set(const Fractal& fractal, const Point& c, std::int64_t places) {
  if (fractal.starts_at_zero() && fractal.formula.length() == 1) return c;
  constexpr std::int64_t kSpareDigits = 20;
  BigOrbit orbit(fractal.start, c, bits_for_digits(places + kSpareDigits), fractal.formula);
  for (int n = 0; n < fractal.formula.length(); ++n) {
    orbit.step();
    if (orbit.is_outside(kMaxCoordinate)) return c;
  }
  const auto rounded = [&](const BigFloat& part) {
    return part.to_decimal(places + kSpareDigits).rounded_to_places(places);
  };
  return {rounded(orbit.re()), rounded(orbit.im())};
}

}  // namespace

void Navigator::reset(const Scene& scene) {
  check_scene(scene);
  scene_ = target_ = scene;
  before_julia_.reset();
  past_.clear();
  future_.clear();
  last_change_ = Change::kStep;
}

void Navigator::advance(double seconds) {
  seconds_since_change_ += seconds;
  if (moving()) scene_.view = eased(scene_.view, target_.view, size_, seconds);
  if (Coloring& color = target_.color; color.cycling != 0) {
    color.offset += color.cycling * seconds;
    color.offset -= std::floor(color.offset);
    scene_.color.offset = color.offset;
  }
}

void Navigator::change(const Scene& scene, Change kind) {
  if (scene == target_) return;
  check_scene(scene);
  if (kind == Change::kStep || kind != last_change_ || seconds_since_change_ > kMergeSeconds) {
    past_.push_back(target_);
    if (past_.size() > kHistoryLength) past_.pop_front();
  }
  future_.clear();
  last_change_ = kind;
  seconds_since_change_ = 0;
  head_for(scene);
}

void Navigator::head_for(const Scene& scene) {
  if (scene.fractal.is_julia() && !target_.fractal.is_julia()) before_julia_ = target_;
  ++changes_;
  target_ = scene;
  scene_.fractal = scene.fractal;
  scene_.color = scene.color;
}

void Navigator::jump_unless_near(const Scene& from) {
  const bool glides =
      from.fractal.kind == target_.fractal.kind && from.fractal.formula == target_.fractal.formula &&
      from.view.mirror == target_.view.mirror && from.view.stretch == target_.view.stretch &&
      from.view.stretch_angle == target_.view.stretch_angle && are_near(from.view, target_.view, size_);
  if (!glides) scene_.view = target_.view;
}

void Navigator::go_to(const Scene& scene) {
  const Scene from = target_;
  change(scene, Change::kStep);
  jump_unless_near(from);
}

void Navigator::edit(const Scene& scene) {
  const bool same_view = scene.view == target_.view;
  change(scene, Change::kEdit);
  if (!same_view) scene_.view = target_.view;
}

bool Navigator::move(View view) {
  const Complex centre = view.centre.to_complex();
  if (std::max(std::abs(centre.real()), std::abs(centre.imag())) > kMaxCoordinate) return false;
  change({std::move(view), target_.fractal, target_.color}, Change::kMove);
  return true;
}

void Navigator::zoom(Vec2 anchor, double factor) {
  View view = target_.view;
  if (view.zoom != scene_.view.zoom && view.rotate == scene_.view.rotate) {
    // If the cursor moved during a zoom, the user means the point that is under it now.
    const Vec2 drift = position_of(scene_.view, size_, point_at(view, size_, anchor)) - anchor;
    if (std::hypot(drift.x, drift.y) > 0.5) {
      view = zoomed(scene_.view, size_, anchor, view.zoom.to_extended() / scene_.view.zoom.to_extended());
    }
  }
  move(zoomed(view, size_, anchor, factor));
}

void Navigator::pan(Vec2 displacement) { move(panned(target_.view, size_, displacement)); }

void Navigator::rotate(double degrees) {
  View view = target_.view;
  view.rotate = std::remainder(view.rotate + degrees, 360);
  move(std::move(view));
}

void Navigator::drag(Vec2 displacement) {
  const bool was_moving = moving();
  if (!move(panned(target_.view, size_, displacement))) return;
  scene_.view = was_moving ? panned(scene_.view, size_, displacement) : target_.view;
}

void Navigator::begin_move(const Scene& scene) {
  last_change_ = Change::kStep;
  change(scene, Change::kMove);
  ++changes_;  // Even if the scene is the same: a tour that is playing must give way.
}

void Navigator::continue_move(View view) {
  seconds_since_change_ = 0;
  move(std::move(view));
}

void Navigator::zoom_to_box(Vec2 corner, Vec2 opposite) {
  go_to({zoomed_to_box(scene_.view, size_, corner, opposite), target_.fractal, target_.color});
}

void Navigator::go_home() { go_to({whole_set(target_.fractal), target_.fractal, target_.color}); }

void Navigator::go_to_set(Fractal fractal) {
  if (fractal == target_.fractal) return;
  check_limits({}, fractal);
  fractal.iterations.reset();
  go_to({whole_set(fractal), fractal, target_.color});
}

const Scene* Navigator::before_julia() const {
  const bool is_of_this_set = before_julia_ && before_julia_->fractal.formula == target_.fractal.formula &&
                              before_julia_->fractal.start == target_.fractal.start;
  return is_of_this_set ? &*before_julia_ : nullptr;
}

void Navigator::toggle_julia(std::optional<Vec2> position) {
  Scene scene = target_;
  if (scene.fractal.is_julia()) {
    const Scene* const before = before_julia();
    scene.fractal.kind = FractalKind::kMandelbrot;
    scene.view = before != nullptr ? before->view : whole_set(scene.fractal);
    if (before != nullptr) scene.fractal.iterations = before->fractal.iterations;
  } else {
    if (position) scene.fractal.julia = picked_point(scene_.view, size_, *position);
    scene.fractal.kind = FractalKind::kJulia;
    scene.view = whole_set(scene.fractal);
  }
  go_to(scene);
}

void Navigator::toggle_julia_in_place() {
  if (target_.fractal.is_julia()) return toggle_julia(std::nullopt);
  Scene scene = target_;
  scene.fractal.kind = FractalKind::kJulia;
  scene.fractal.julia = target_.view.centre;
  scene.view.centre = place_in_julia_set(target_.fractal, target_.view.centre, places_for(target_.view));
  // Folds stretch the Mandelbrot set, but never a Julia set.
  if (!scene.fractal.formula.is_holomorphic()) scene.view = with_stretch_undoing({}, scene.view);
  go_to(scene);
}

View Navigator::mandelbrot_view() const {
  if (!target_.fractal.is_julia()) return target_.view;
  if (const Scene* const before = before_julia()) return before->view;
  const Fractal fractal{.formula = target_.fractal.formula, .start = target_.fractal.start};
  return fractal.is_classic() ? View{} : whole_set_view(fractal, size_, {});
}

void Navigator::travel(std::deque<Scene>& from, std::deque<Scene>& to) {
  if (from.empty()) return;
  to.push_back(target_);
  head_for(from.back());
  from.pop_back();
  jump_unless_near(to.back());
  last_change_ = Change::kStep;
}

}  // namespace mandelscope
