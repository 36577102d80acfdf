#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "orbit/track/bla_polynomial.h"

namespace mandelscope {

/// A reference orbit in a few bytes an iteration. It is cut at its dips into legs. Of each it keeps the
/// polynomial that skips it, and the waypoints from which doubles can compute its points again (Zhuoran).
/// The long lists are deques, which grow without being copied.
struct CompressedOrbit {
  /// A leg ends at a point that is nearer to zero than this many after it.
  static constexpr std::int64_t kDipReach = 256;
  static constexpr std::int64_t kLongestLeg = 4 * kDipReach;

  struct Waypoint {
    Complex mantissa;
    std::int32_t exponent = 0;
    std::int32_t offset = 0;  ///< From the start of its leg.
  };
  struct Summary {
    ExtendedPolynomial polynomial;
    std::uint64_t waypoints_end = 0;  ///< Its waypoints begin where those of the leg before it end.
  };

  Complex c{};
  double escape_radius = 2;
  OrbitRule rule{};
  std::vector<Joint> joints{};  ///< Leg s runs from joint s to joint s + 1.
  std::deque<Summary> legs{};
  std::deque<Waypoint> waypoints{};
  std::vector<ExactMargin> exact_margins{};

  [[nodiscard]] std::size_t bytes() const;
  /// Both joints and all points between. Each is within 2^-42 of its true value, relatively.
  [[nodiscard]] std::vector<ExtendedComplex> points_of(std::size_t leg) const;
  /// Whether it can be read without going out of bounds.
  [[nodiscard]] bool is_consistent() const;
};

/// Compresses an orbit as it grows.
class OrbitCompressor {
 public:
  OrbitCompressor(Complex c, double escape_radius, OrbitRule rule);

  /// The next points, and the exact margins and levels among them.
  void add(std::span<const ExtendedComplex> points, std::span<const ExactMargin> exact_margins,
           std::span<const ExactLevels> exact_levels);
  [[nodiscard]] std::size_t bytes() const { return orbit_.bytes(); }

  /// The orbit must have two points. `ends_at_late_dip` cuts it at the deepest dip of its second half.
  CompressedOrbit finish(bool ends_at_late_dip) &&;

 private:
  [[nodiscard]] OrbitSpan pending() const;
  void end_leg_at(std::int64_t index);
  void drop_after_joint(std::size_t joint);

  CompressedOrbit orbit_;
  std::vector<ExtendedComplex> pending_;  ///< At least the points from the last joint on.
  std::int64_t first_pending_ = 0;
  std::int64_t dip_ = 0;  ///< Where the present leg ends, unless a deeper dip comes soon.
  std::int64_t dip_rank_;
};

}  // namespace mandelscope
