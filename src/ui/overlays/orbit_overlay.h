#pragma once

#include <optional>

#include "ui/context.h"
#include "ui/logic/background_query.h"
#include "ui/logic/orbit_summary.h"
#include "ui/overlays/pen.h"

namespace mandelscope::ui {

/// The orbit of the point under the cursor: over the picture, and as a whole in a card, where an orbit
/// trap can be dragged.
class OrbitOverlay {
 public:
  explicit OrbitOverlay(Context& context)
      : context_(context),
        path_(context.model.wake, summarise_orbit),
        verdict_(context.model.wake, summarise_orbit) {}

  /// The card starts at `top`.
  void draw(float top, Tags& tags);
  void stop();

 private:
  using Tracer = BackgroundQuery<OrbitRequest, OrbitSummary>;

  /// Null while it is not known.
  const Tracer::Answer* follow_to_the_end(const OrbitRequest& request);

  Context& context_;
  std::optional<Point> point_;
  // The path comes at once, while a deep point's verdict may take millions of steps.
  Tracer path_;
  Tracer verdict_;
};

}  // namespace mandelscope::ui
