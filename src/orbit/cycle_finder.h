#pragma once

#include "orbit/reference.h"

namespace mandelscope {

/// Finds the cycles of a picture's bounded pixels, as docs/looks.md defines them. It serves both engines,
/// because Newton's method needs more than the shaders' floats. Any number of threads may share one.
class CycleFinder {
 public:
  /// Whether it needs a reference.
  static bool is_deep(const Request& request);
  /// Call it before the pixels are iterated.
  static void mark_pending_as_unexamined(Field& field);

  /// Both must outlive it.
  CycleFinder(const Request& request, const Reference* reference);

  /// For the unexamined pixels of an area, which have their counts. One's cycle is the first guess for the
  /// next, so pieces equal the whole only if they are whole tiles.
  void examine(Field& field, Rect area, const Job& job) const;
  /// At a position in the picture. Zero if there is none.
  [[nodiscard]] std::int64_t period_at(Vec2 position, const Job& job) const;

 private:
  template <typename Work>
  auto with_walkers(const Work& work) const;

  const Request& request_;
  const Reference* reference_;  ///< Null if doubles will do.
};

}  // namespace mandelscope
