#pragma once

#include <cstdint>

#include "explorer/model.h"
#include "ui/logic/background_query.h"

namespace mandelscope::ui {

/// The period of the cycle that the orbit under the cursor falls into.
class CursorPeriod {
 public:
  explicit CursorPeriod(const Model& model);

  /// Call it in each frame. Zero if there is none, or while it is not known.
  std::int64_t find();

 private:
  struct Spot {
    View view;
    Fractal fractal;
    std::int64_t limit = 0;
    Size size;
    double x = 0;
    double y = 0;

    friend bool operator==(const Spot&, const Spot&) = default;
  };

  [[nodiscard]] std::int64_t period_of(const Spot& spot, const Job& job) const;

  const Model& model_;
  BackgroundQuery<Spot, std::int64_t> query_;
};

}  // namespace mandelscope::ui
