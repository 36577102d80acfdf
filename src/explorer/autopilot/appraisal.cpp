#include "explorer/autopilot/appraisal.h"

#include <numeric>
#include <vector>

#include "numeric/extended.h"

namespace mandelscope {
namespace {

// In heights of the picture.
constexpr double kLaceDistance = 1.0 / 2000;
constexpr double kNoiseDistance = kLaceDistance / 1e6;
constexpr double kHazeDistance = 1.0 / 250;
constexpr double kEmptyDistance = 1.0 / 8;
// An effort of this many iterations a pixel costs a picture a sixth of its appeal.
constexpr double kComfortableEffort = 600;
// A share that misses the taste by this much halves the appeal.
constexpr double kTolerance = 0.3;

Complex distance_at(const Field& field, std::size_t sample) {
  const Distance distance = field.distances[sample];
  // A derivative overflows only next to the set.
  return std::isfinite(distance.x) && std::isfinite(distance.y) ? Complex(distance.x, distance.y) : 0;
}

}  // namespace

bool is_on_boundary(const Field& field, std::size_t sample) {
  return field.counts[sample] >= 0 && squared_modulus(distance_at(field, sample)) < 1;
}

bool Appraisal::has_detail() const {
  return boundary > 0.0005 && black < 0.7 && black + lace < 0.8 && noise < 0.3;
}

double Appraisal::appeal(Taste taste) const {
  const auto match = [](double share, double wanted) {
    const double miss = (share - wanted) / kTolerance;
    return 1 / (1 + miss * miss);
  };
  const double boldness = (lace + 0.02) / (lace + 2 * haze + 0.1);
  return boldness * std::exp(-noise / taste.most_noise) * (1 - 0.8 * empty) * match(black, taste.black) *
         match(lace, taste.lace) * (1 - 0.9 * stripiness) / std::pow(1 + effort / kComfortableEffort, 0.25);
}

Appraisal appraise(const Field& field, Rect frame) {
  const Rect area = intersection(frame, field.area);
  const double share = 1 / static_cast<double>(area.size().area());
  Appraisal appraisal;
  std::vector<std::int64_t> counts;
  Complex directions;  // With doubled angles, so that the two sides of an edge agree.
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const std::size_t sample = field.index(x, y);
      if (field.counts[sample] < 0) continue;
      counts.push_back(field.counts[sample]);
      const Complex away = distance_at(field, sample);
      const double distance = std::sqrt(squared_modulus(away)) / frame.height;
      if (distance < kHazeDistance) (distance < kLaceDistance ? appraisal.lace : appraisal.haze) += share;
      if (distance < kNoiseDistance) appraisal.noise += share;
      if (distance > kEmptyDistance) appraisal.empty += share;
      if (is_on_boundary(field, sample)) appraisal.boundary += share;
      if (distance > 0 && distance < kHazeDistance)
        directions += times(away, away) / squared_modulus(away) * share;
    }
  }
  const auto escaped = static_cast<double>(counts.size());
  appraisal.black = 1 - escaped * share;
  if (counts.empty()) return appraisal;

  appraisal.stripiness = std::abs(directions) / (appraisal.lace + appraisal.haze + 0.02);
  appraisal.least_count = std::ranges::min(counts);
  const auto high = counts.end() - 1 - std::ssize(counts) / 50;
  std::ranges::nth_element(counts, high);
  appraisal.high_count = *high;
  appraisal.effort = std::accumulate(counts.begin(), counts.end(), 0.0) / escaped -
                     static_cast<double>(appraisal.least_count);
  return appraisal;
}

}  // namespace mandelscope
