#pragma once

#include <optional>

#include "explorer/model.h"
#include "ui/logic/background_query.h"
#include "ui/logic/orbit_summary.h"

namespace mandelscope::ui {

/// The orbit of the point under the cursor: over the picture, and as a whole in a card.
class OrbitOverlay {
 public:
  explicit OrbitOverlay(Model& model)
      : model_(model), path_(model.wake, summarise_orbit), verdict_(model.wake, summarise_orbit) {}

  /// The card starts at `top`.
  void draw(float top);
  void stop();

 private:
  using Tracer = BackgroundQuery<OrbitRequest, OrbitSummary>;

  /// Null while it is not known.
  const Tracer::Answer* follow_to_the_end(const OrbitRequest& request);

  Model& model_;
  std::optional<Point> point_;
  // The path comes at once, while a deep point's verdict may take millions of steps.
  Tracer path_;
  Tracer verdict_;
};

}  // namespace mandelscope::ui
