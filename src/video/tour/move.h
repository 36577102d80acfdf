#pragma once

#include "core/scene.h"
#include "video/tour/glide.h"

namespace mandelscope {

/// One part of a tour, which starts and ends at a standstill. Times in it run from 0 to 1.
struct Move {
  enum class Kind {
    kRest,
    kGlide,
    kMorph,     ///< A glide during which the set itself changes.
    kDissolve,  ///< One picture fades into another, since no scene lies between them.
  };

  /// It takes as long as looks natural: for a glide, about a second for each doubling of the zoom.
  Move(Kind move_kind, Scene first, Scene last);

  /// The share of the way that is done. It gathers speed for up to a second, and slows down likewise.
  [[nodiscard]] double progress(double time) const;
  /// In a dissolve, the one that shows more.
  [[nodiscard]] Scene scene_at(double time) const;
  /// A dissolve's two pictures.
  [[nodiscard]] Scene fading_out(double time) const;
  [[nodiscard]] Scene fading_in(double time) const;

  Kind kind;
  Scene from;
  Scene to;
  Glide glide;
  double seconds = 0;
};

}  // namespace mandelscope
