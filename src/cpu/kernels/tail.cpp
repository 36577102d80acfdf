#include "cpu/kernels/tail.h"

#include <bit>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernels/tail.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/highway.h>

#include "cpu/kernels/orbits-inl.h"

// shaders/tail.glsl is the twin of this file.

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

constexpr std::size_t kVectors = 2;
constexpr std::size_t kChunk = kVectors * kVectorLanes;
static_assert(kChunk <= Lanes::kOverrun);

/// A point's age is the pixel's smooth count less the point's number.
constexpr std::size_t kAge = kScratch;
/// Ages from zero to this have weight.
constexpr std::size_t kWindow = kScratch + 1;

/// Rises smoothly from 0 to 1 and falls again, as `share` goes from 0 to 1.
HWY_INLINE Reals weight_at(Reals share) {
  const Reals rise =
      hn::Max(hn::Sub(splat(1.0), hn::Abs(hn::MulSub(share, splat(2.0), splat(1.0)))), splat(0.0));
  return hn::Mul(hn::Mul(rise, rise), hn::NegMulAdd(rise, splat(2.0), splat(3.0)));
}

HWY_INLINE Reals stripe_at(Complexes z, int stripes) {
  const Reals size = hn::Sqrt(hn::Add(norm(z), splat(Pattern::kStripeCore * Pattern::kStripeCore)));
  const Complexes direction = z * hn::Div(splat(1.0), size);
  Complexes power = direction;
  for (int bit = std::bit_width(static_cast<unsigned>(stripes)) - 1; bit-- > 0;) {
    power = power * power;
    if ((stripes >> bit & 1) != 0) power = power * direction;
  }
  return power.im;
}

HWY_INLINE Reals glow_at(Complexes z, const Pattern& trap) {
  const Complexes offset = (z - splat(trap.trap_centre)) * splat(1 / trap.trap_size);
  if (trap.kind == PatternKind::kPointTrap) return hn::Div(splat(1.0), hn::Add(norm(offset), splat(1.0)));
  const Reals gap = trap.kind == PatternKind::kCrossTrap ? hn::Min(hn::Abs(offset.re), hn::Abs(offset.im))
                                                         : hn::Sub(hn::Sqrt(norm(offset)), splat(1.0));
  const Reals width = splat(Pattern::kTrapLineShare * Pattern::kTrapLineShare);
  return hn::Div(width, hn::MulAdd(gap, gap, width));
}

/// An older point's angle changes half as fast for each step, so its line is made that much narrower.
HWY_INLINE Reals field_line_at(Complexes z, Reals age) {
  const Reals root = hn::MulAdd(age, splat(0.5), splat(1.0));
  const Reals across = hn::Mul(hn::Mul(z.im, splat(1 / Pattern::kFieldLineWidth)), hn::Mul(root, root));
  const Reals size = hn::Add(norm(z), splat(1e-30));
  return hn::Div(size, hn::MulAdd(across, across, size));
}

HWY_INLINE Reals with_point(Reals sum, Complexes z, Reals age, Reals weight, const Pattern& pattern) {
  switch (pattern.kind) {
    case PatternKind::kStripes:
      return hn::MulAdd(weight, stripe_at(z, pattern.stripes), sum);
    case PatternKind::kFieldLines:
      return hn::MulAdd(weight, field_line_at(z, age), sum);
    case PatternKind::kCells:
    case PatternKind::kLastAngle:
      return sum;
    default:
      return hn::Max(sum, hn::Mul(hn::Mul(weight, hn::Sub(splat(2.0), weight)), glow_at(z, pattern)));
  }
}

/// From −∞ and ∞ to 0 and 1.
double squashed(double x) { return 0.5 + 0.5 * x / std::sqrt(1 + x * x); }

double value_of(PatternKind kind, double sum, double window, Complex last, double fraction) {
  switch (kind) {
    case PatternKind::kStripes:
      return squashed(2 * sum / std::sqrt(window));
    case PatternKind::kCells:
      return squashed(Pattern::kCellSharpness * std::max(0.0, 4 * fraction * (1 - fraction)) * last.imag() /
                      std::sqrt(squared_modulus(last) + 1e-30));
    case PatternKind::kLastAngle:
      return 0.5 + std::arg(-last) / (2 * std::numbers::pi);
    default:
      return sum;
  }
}

template <typename Map>
class TailChunk {
 public:
  HWY_INLINE TailChunk(LaneVector lanes, int phase, const DirectRules& rules)
      : lanes_(lanes),
        rules_(rules),
        map_(rules, phase),
        circle_(splat(rules.escape_radius * rules.escape_radius)) {
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      z_[v] = vector(v).complexes(kZ);
      ages_[v] = vector(v).reals(kAge);
    }
  }

  /// By whole cycles of the formula, so that the lanes stay in one phase.
  HWY_INLINE void approach(int tail_length) {
    const int phases = Map::kIsSquare ? 1 : static_cast<int>(rules_.steps.size());
    while (true) {
      std::array<Flags, kVectors> is_early;
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) is_early[v] =
          hn::And(is_inside(v), hn::Ge(ages_[v], splat(1.0 * tail_length + phases)));
      if (!any(is_early)) return;
      for (int phase = 0; phase < phases; ++phase) step_where(is_early);
    }
  }

  /// Leaves each lane at its last point, and with its sum in place of its age.
  HWY_INLINE void read(const Pattern& pattern) {
    std::array<Reals, kVectors> sums;
    std::array<Reals, kVectors> per_window;
    std::array<Flags, kVectors> goes_on;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      sums[v] = splat(0.0);
      per_window[v] = hn::Div(splat(1.0), vector(v).reals(kWindow));
    }
    while (true) {
      // Next to the boundary, a second run may not escape where the first did.
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) goes_on[v] =
          hn::And(is_inside(v), hn::Gt(ages_[v], splat(0.0)));
      if (!any(goes_on)) break;
      step_where(goes_on);
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        const Reals weight = weight_at(hn::Mul(ages_[v], per_window[v]));
        sums[v] = hn::IfThenElse(goes_on[v], with_point(sums[v], z_[v], ages_[v], weight, pattern), sums[v]);
      }
    }
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      vector(v).set(kZ, z_[v]);
      vector(v).set(kAge, sums[v]);
    }
  }

 private:
  [[nodiscard]] HWY_INLINE LaneVector vector(std::size_t v) const { return lanes_ + v * kVectorLanes; }
  [[nodiscard]] HWY_INLINE Flags is_inside(std::size_t v) const { return hn::Le(norm(z_[v]), circle_); }
  static HWY_INLINE bool any(const std::array<Flags, kVectors>& flags) {
    return !hn::AllFalse(kTag, hn::Or(flags[0], flags[1]));
  }

  HWY_INLINE void step_where(const std::array<Flags, kVectors>& wanted) {
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const Flags moves = hn::And(wanted[v], is_inside(v));
      z_[v] = select(moves, map_.stepped({z_[v], {}}, vector(v).complexes(kC)).z, z_[v]);
      ages_[v] = hn::Sub(ages_[v], hn::IfThenElseZero(moves, splat(1.0)));
    }
    map_.next_phase();
  }

  LaneVector lanes_;
  const DirectRules& rules_;
  Map map_;
  Reals circle_;
  std::array<Complexes, kVectors> z_;
  std::array<Reals, kVectors> ages_;
};

template <typename Map>
void read_chunks(const Lanes& lanes, int phase, const DirectRules& rules, const TailRules& tail) {
  for (std::size_t first = 0; first < lanes.size(); first += kChunk) {
    TailChunk<Map> chunk(LaneVector(lanes, first), phase, rules);
    chunk.approach(tail.length);
    chunk.read(tail.pattern);
  }
}

}  // namespace

void read_tails(const Lanes& lanes, int phase, const DirectRules& rules, const TailRules& tail,
                const Tile& tile) {
  const auto pixel_of = [&](std::size_t lane) { return static_cast<TilePixel>(lanes.at(kPixel, lane)); };
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    const std::int64_t count = tile.count(pixel_of(lane));
    const double fraction = tile.fraction(pixel_of(lane));
    lanes.at(kAge, lane) =
        static_cast<double>(count - tail.start_for(count)) - lanes.at(kIterations, lane) + fraction;
    lanes.at(kWindow, lane) = std::clamp<double>(static_cast<double>(count) + fraction, 1, tail.length);
  }
  std::fill_n(lanes.column(kAge) + lanes.size(), kChunk, 0.0);  // Lanes past the end hold still.

  (rules.steps.empty() ? read_chunks<SquareMap<false>> : read_chunks<FormulaMap<false>>)(lanes, phase, rules,
                                                                                         tail);
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    const TilePixel pixel = pixel_of(lane);
    tile.pattern(pixel) =
        static_cast<float>(value_of(tail.pattern.kind, lanes.at(kAge, lane), lanes.at(kWindow, lane),
                                    lanes.complex_at(kZ, lane), tile.fraction(pixel)));
  }
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(read_tails);

double aim_at_tails(const Lanes& lanes, const TailRules& tail, const Tile& tile) {
  std::int64_t earliest = std::numeric_limits<std::int64_t>::max();
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    const std::int64_t start = tail.start_for(tile.count(static_cast<TilePixel>(lanes.at(kPixel, lane))));
    lanes.at(kIterations, lane) = static_cast<double>(-start);
    earliest = std::min(earliest, start);
  }
  return static_cast<double>(-earliest);
}

void finish_tails(Lanes& lanes, int phase, const DirectRules& rules, const Tile& tile) {
  if (rules.tail && !lanes.empty()) HWY_DYNAMIC_DISPATCH(read_tails)(lanes, phase, rules, *rules.tail, tile);
  lanes.clear();
}

}  // namespace mandelscope
#endif
