#include "cpu/direct_kernel.h"

#include <bit>
#include <limits>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/direct_kernel.cpp"
#include <hwy/foreach_target.h>
// Each of these must follow foreach_target.h.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "cpu/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

/// A vector of orbits.
template <bool kSlopes>
struct Orbits {
  Complexes z;
  Complexes slope;

  static HWY_INLINE Orbits load(LaneVector lanes) {
    return {lanes.get(kZ), kSlopes ? lanes.get(kSlope) : splat(Complex())};
  }

  HWY_INLINE void store(LaneVector lanes) const {
    lanes.set(kZ, z);
    if constexpr (kSlopes) lanes.set(kSlope, slope);
  }

  HWY_INLINE void step(Complexes c, Complexes slope_step) {
    if constexpr (kSlopes) slope = multiply_add(z + z, slope, slope_step);
    z = square_add(z, c);
  }

  HWY_INLINE void take_where(Flags flags, const Orbits& other) {
    z = select(flags, other.z, z);
    if constexpr (kSlopes) slope = select(flags, other.slope, slope);
  }
};

/// Runs lanes in passes of many steps with one test at the end. A lane that escaped goes back to where the
/// pass began and is set aside, and another takes its place, so vectors stay full.
template <bool kSlopes>
class Sprint {
 public:
  // Enough independent chains to hide the latency of a multiply-add, and few enough to fit in registers.
  static constexpr std::size_t kVectors = kSlopes ? 3 : 6;
  static constexpr std::size_t kChunk = kVectors * kVectorLanes;

  Sprint(Lanes& lanes, Lanes& escaping, const DirectRules& rules, const Tile& tile)
      : lanes_(lanes), escaping_(escaping), rules_(rules), tile_(tile) {}

  void run(const Job& job) {
    // The first anchor is far from every orbit.
    for (std::size_t i = 0; i < lanes_.size(); i += kVectorLanes)
      LaneVector(lanes_, i).set(kAnchor, splat(Complex(1e30)));
    if (!rules_.escape_is_final) pass(0, false);
    for (std::int64_t next_anchor = 0; !lanes_.empty();) {
      job.throw_if_stopped();
      // Brent's method: an anchor dropped at doubling intervals meets every cycle.
      const bool drop_anchor = elapsed_ >= next_anchor;
      if (drop_anchor) next_anchor = 2 * elapsed_ + 16;
      pass(pass_length(), drop_anchor);
    }
  }

 private:
  /// Long passes test less, but redo more and see cycles later.
  [[nodiscard]] std::int64_t pass_length() const {
    if (!rules_.escape_is_final) return 1;
    const auto fitting = static_cast<std::int64_t>(std::bit_floor(static_cast<std::uint64_t>(elapsed_) / 4));
    return std::clamp<std::int64_t>(fitting, elapsed_ < 16 ? 8 : 16, elapsed_ < 4096 ? 32 : 128);
  }

  void pass(std::int64_t steps, bool drop_anchor) {
    for (std::size_t chunk = (lanes_.size() + kChunk - 1) / kChunk; chunk-- > 0;) {
      advance_chunk(chunk * kChunk, steps, drop_anchor);
    }
    elapsed_ += steps;
  }

  HWY_INLINE void advance_chunk(std::size_t first, std::int64_t steps, bool drop_anchor) {
    const auto vector = [&](std::size_t v) { return first + v * kVectorLanes; };
    std::array<Orbits<kSlopes>, kVectors> orbits;
    std::array<Complexes, kVectors> c;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      orbits[v] = Orbits<kSlopes>::load({lanes_, vector(v)});
      c[v] = LaneVector(lanes_, vector(v)).get(kC);
    }

    const Complexes slope_step = splat(Complex(rules_.slope_step));
    for (std::int64_t step = 0; step < steps; ++step) {
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) orbits[v].step(c[v], slope_step);
    }

    const Reals circle = splat(rules_.escape_radius * rules_.escape_radius);
    const Reals tolerance = splat(rules_.cycle_tolerance * rules_.cycle_tolerance);
    const Reals last_start = splat(rules_.limit - static_cast<double>(elapsed_ + steps));
    std::uint64_t inside = 0;
    std::uint64_t bounded = 0;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector lanes(lanes_, vector(v));
      // An orbit that overflowed compares as outside.
      const Flags is_inside = hn::Le(norm(orbits[v].z), circle);
      const Flags cycles = hn::Lt(norm(orbits[v].z - lanes.get(kAnchor)), tolerance);
      inside |= bits_of(is_inside) << (v * kVectorLanes);
      bounded |= bits_of(hn::Or(cycles, hn::Ge(lanes.get(kStart), last_start))) << (v * kVectorLanes);
      if (drop_anchor) lanes.set(kAnchor, orbits[v].z);
      Orbits<kSlopes> kept = Orbits<kSlopes>::load(lanes);
      kept.take_where(is_inside, orbits[v]);
      kept.store(lanes);
    }
    const std::uint64_t live = (std::uint64_t{1} << std::min(kChunk, lanes_.size() - first)) - 1;
    if (const std::uint64_t done = (~inside | bounded) & live) retire(first, done, inside);
  }

  void retire(std::size_t first, std::uint64_t done, std::uint64_t inside) {
    while (done != 0) {
      const int bit = 63 - std::countl_zero(done);
      done ^= std::uint64_t{1} << bit;
      Lane lane = lanes_[first + bit];
      if ((inside >> bit & 1) != 0) {
        tile_.count(static_cast<TilePixel>(lane.pixel)) = kBounded;
      } else {
        lane.start += static_cast<double>(elapsed_);
        escaping_.push(lane);
      }
      lanes_.remove(first + bit);
    }
  }

  Lanes& lanes_;
  Lanes& escaping_;
  const DirectRules& rules_;
  const Tile& tile_;
  std::int64_t elapsed_ = 0;
};

/// Redoes each lane's last pass step by step, and leaves it at its first point outside the circle.
template <bool kSlopes>
void find_exact_escapes(Lanes& escaping, const DirectRules& rules) {
  constexpr std::size_t kVectors = 2;
  const Reals circle = splat(rules.escape_radius * rules.escape_radius);
  const Complexes slope_step = splat(Complex(rules.slope_step));
  for (std::size_t first = 0; first < escaping.size(); first += kVectors * kVectorLanes) {
    std::array<Orbits<kSlopes>, kVectors> orbits;
    std::array<Orbits<kSlopes>, kVectors> escaped;
    std::array<Complexes, kVectors> c;
    std::array<Reals, kVectors> count;
    std::array<Flags, kVectors> inside;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const std::size_t at = first + v * kVectorLanes;
      const LaneVector lanes(escaping, at);
      orbits[v] = escaped[v] = Orbits<kSlopes>::load(lanes);
      c[v] = lanes.get(kC);
      count[v] = lanes.get(kStart);
      inside[v] = hn::And(hn::FirstN(kTag, escaping.size() - std::min(at, escaping.size())),
                          hn::Le(norm(orbits[v].z), circle));
    }
    while (!hn::AllFalse(kTag, hn::Or(inside[0], inside[1]))) {
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        orbits[v].step(c[v], slope_step);
        escaped[v].take_where(inside[v], orbits[v]);
        count[v] = hn::Add(count[v], hn::IfThenElseZero(inside[v], splat(1.0)));
        inside[v] = hn::And(inside[v], hn::Le(norm(orbits[v].z), circle));
      }
    }
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector lanes(escaping, first + v * kVectorLanes);
      escaped[v].store(lanes);
      lanes.set(kStart, count[v]);
    }
  }
}

HWY_INLINE Reals log_modulus(Complexes z) {
  return hn::Max(hn::Mul(hn::Log(kTag, hn::Max(norm(z), splat(1.0))), splat(0.5)), splat(0x1p-10));
}

/// z ln|z| / slope, which points away from the set. Where the slope overflowed, that is zero.
HWY_INLINE Complexes distance_in_plane(Complexes z, Complexes slope) {
  const Reals slope_norm = norm(slope);
  const Complexes quotient = z * Complexes{slope.re, hn::Neg(slope.im)};
  const Complexes distance = quotient * hn::Div(log_modulus(z), hn::Max(slope_norm, splat(1e-36)));
  return select(hn::Lt(slope_norm, splat(1e250)), distance, splat(Complex()));
}

template <bool kSlopes>
void write_escapes(Lanes& escaping, const DirectRules& rules, const Tile& tile) {
  const Reals per_log_radius = splat(1 / std::log(rules.escape_radius));
  const Complexes slope_step = splat(Complex(rules.slope_step));
  // The anchors have served, and their place takes the fractions. The slopes' takes the distances.
  for (std::size_t first = 0; first < escaping.size(); first += kVectorLanes) {
    const LaneVector lanes(escaping, first);
    Orbits<kSlopes> next = Orbits<kSlopes>::load(lanes);
    next.step(lanes.get(kC), slope_step);
    const Reals log_ratio = hn::Log(kTag, hn::Mul(log_modulus(next.z), per_log_radius));
    const Reals fraction = hn::NegMulAdd(log_ratio, splat(std::numbers::log2e), splat(2.0));
    lanes.set(kAnchor, {fraction, fraction});
    if constexpr (kSlopes) lanes.set(kSlope, distance_in_plane(next.z, next.slope));
  }
  for (std::size_t i = 0; i < escaping.size(); ++i) {
    const Lane lane = escaping[i];
    const auto pixel = static_cast<TilePixel>(lane.pixel);
    tile.fraction(pixel) = static_cast<float>(escaping.block_of(i).anchor.re[Lanes::slot_of(i)]);
    if constexpr (kSlopes) {
      const auto along = [&](Complex axis) {
        return static_cast<float>(times(lane.slope, std::conj(axis)).real());
      };
      tile.distance(pixel) = {along(rules.x_axis), along(rules.y_axis)};
    }
    tile.count(pixel) = lane.start > rules.limit ? kBounded : static_cast<std::int64_t>(lane.start);
  }
}

template <bool kSlopes>
void iterate(Lanes& lanes, Lanes& escaping, const DirectRules& rules, const Tile& tile, const Job& job) {
  escaping.clear();
  Sprint<kSlopes>(lanes, escaping, rules, tile).run(job);
  find_exact_escapes<kSlopes>(escaping, rules);
  write_escapes<kSlopes>(escaping, rules, tile);
}

}  // namespace

void iterate_directly(Lanes& lanes, Lanes& escaping, const DirectRules& rules, const Tile& tile,
                      const Job& job) {
  if (tile.has_distances()) {
    iterate<true>(lanes, escaping, rules, tile, job);
  } else {
    iterate<false>(lanes, escaping, rules, tile, job);
  }
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(iterate_directly);

void iterate_directly(Lanes& lanes, Lanes& escaping, const DirectRules& rules, const Tile& tile,
                      const Job& job) {
  HWY_DYNAMIC_DISPATCH(iterate_directly)(lanes, escaping, rules, tile, job);
}

}  // namespace mandelscope
#endif
