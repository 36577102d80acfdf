#pragma once

#include <array>
#include <cstdint>

#include "core/coloring.h"
#include "core/field.h"

namespace mandelscope {

/// What colours are fitted to. Taken from a survey, so that every size and every band of a picture agree.
struct CountStatistics {
  static constexpr int kIntervals = 64;

  std::int64_t limit = 1000;
  double escape_radius = 256;
  /// Of the escaped pixels' smooth counts, from the lowest to the highest.
  std::array<double, kIntervals + 1> quantiles{};
  std::int64_t highest = 0;  ///< The highest count.

  friend bool operator==(const CountStatistics&, const CountStatistics&) = default;
};

/// Pixels that did not escape are left out.
CountStatistics measure_counts(const Field& field, std::int64_t limit, double escape_radius);

/// `from` at share 0, `to` at share 1, and colours that move steadily in between.
CountStatistics blend(const CountStatistics& from, const CountStatistics& to, double share);

/// Whether the colouring reads more of the statistics than the limit and the escape radius.
bool needs_statistics(const Coloring& coloring);

}  // namespace mandelscope
