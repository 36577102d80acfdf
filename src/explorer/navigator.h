#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "core/scene.h"
#include "explorer/whole_set.h"

namespace mandelscope {

/// Where the user is, is heading and has been. Positions are in the picture's pixels.
/// A scene past the limits is refused with InputError, and nothing changes.
class Navigator {
 public:
  /// What is on screen: the target scene, with a view that may still be easing towards the target's.
  [[nodiscard]] const Scene& scene() const { return scene_; }
  /// What panels show and edit, and what is saved.
  [[nodiscard]] const Scene& target() const { return target_; }
  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] bool moving() const { return scene_.view != target_.view; }

  /// Starts afresh, without history.
  void reset(const Scene& scene);
  void resize(Size size) { size_ = size; }
  void set_covered(CoveredEdges covered) { covered_ = covered; }
  /// Lets time pass, in which the view eases towards the target.
  void advance(double seconds);

  /// One step of history. The view glides there when it is near, and jumps otherwise.
  void go_to(const Scene& scene);
  /// Shows at once, for sliders and drags. Edits in quick succession are one step of history.
  void edit(const Scene& scene);

  // These eased moves, like edits, merge into one step of history.
  void zoom(Vec2 anchor, double factor);
  void pan(Vec2 displacement);
  void rotate(double degrees);
  /// A pan that follows the hand without easing.
  void drag(Vec2 displacement);
  /// For a flight, which is one step of history however long it lasts or waits.
  void begin_move(const Scene& scene);
  void continue_move(View view);

  void zoom_to_box(Vec2 corner, Vec2 opposite);
  [[nodiscard]] View whole_set(const Fractal& fractal) const {
    return whole_set_view(fractal, size_, covered_);
  }
  /// To the whole set.
  void go_home();
  /// To the whole of a set with another formula or start, and back to an automatic limit.
  void go_to_set(Fractal fractal);
  /// To the Julia set of the point at `position`, or of the remembered constant; or back to where it was
  /// left.
  void toggle_julia(std::optional<Vec2> position);
  /// To the Julia set of the centre at the same place and scale, where the two sets look alike; or back.
  void toggle_julia_in_place();
  /// The latest view of the Mandelbrot set, or all of it.
  [[nodiscard]] View mandelbrot_view() const;

  /// How often the user has changed the scene, going back and forward included.
  [[nodiscard]] std::int64_t changes() const { return changes_; }
  [[nodiscard]] bool can_go_back() const { return !past_.empty(); }
  [[nodiscard]] bool can_go_forward() const { return !future_.empty(); }
  void go_back() { travel(past_, future_); }
  void go_forward() { travel(future_, past_); }

 private:
  enum class Change { kStep, kMove, kEdit };

  void change(const Scene& scene, Change kind);
  /// False if that would leave the plane's limits, at which moves simply stop.
  bool move(View view);
  /// The scene from which this set's Julia mode was entered, or null.
  [[nodiscard]] const Scene* before_julia() const;
  void head_for(const Scene& scene);
  void jump_unless_near(const Scene& from);
  void travel(std::deque<Scene>& from, std::deque<Scene>& to);

  Scene scene_;
  Scene target_;
  Size size_{1280, 720};
  CoveredEdges covered_;
  std::int64_t changes_ = 0;
  std::optional<Scene> before_julia_;
  std::deque<Scene> past_;
  std::deque<Scene> future_;
  Change last_change_ = Change::kStep;
  double seconds_since_change_ = 0;
};

}  // namespace mandelscope
