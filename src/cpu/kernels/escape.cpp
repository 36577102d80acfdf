#include "cpu/kernels/escape.h"

#include <cassert>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernels/escape.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "cpu/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

/// Leaves each lane at its first point outside the circle, with its count in kIterations.
template <typename Map>
void step_to_escape(const Lanes& escaping, int phase, const DirectRules& rules) {
  using State = Orbits<Map::kTangents>;
  constexpr std::size_t kVectors = Map::kTangents > 0 ? 2 : 4;
  static_assert(kVectors * kVectorLanes <= Lanes::kOverrun);
  const Reals circle = splat(rules.escape_radius * rules.escape_radius);
  // Lanes past the end count as outside.
  std::fill_n(escaping.column(kZ) + escaping.size(), kVectors * kVectorLanes,
              std::numeric_limits<double>::infinity());

  for (std::size_t first = 0; first < escaping.size(); first += kVectors * kVectorLanes) {
    const LaneVector chunk(escaping, first);
    Map map(rules, phase);
    std::array<State, kVectors> orbits;
    std::array<Reals, kVectors> counts;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      orbits[v] = State::load(chunk + v * kVectorLanes);
      counts[v] = (chunk + v * kVectorLanes).reals(kIterations);
    }
    for (bool moving = true; moving;) {
      Flags any_inside = hn::FirstN(kTag, 0);
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        const Flags inside = hn::Le(norm(orbits[v].z), circle);
        orbits[v].take_where(inside, map.stepped(orbits[v], (chunk + v * kVectorLanes).complexes(kC)));
        counts[v] = hn::Add(counts[v], hn::IfThenElseZero(inside, splat(1.0)));
        any_inside = hn::Or(any_inside, inside);
      }
      map.next_phase();
      moving = !hn::AllFalse(kTag, any_inside);
    }
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      orbits[v].store(chunk + v * kVectorLanes);
      (chunk + v * kVectorLanes).set(kIterations, counts[v]);
    }
  }
}

/// Results are floats, so their logarithms can be taken in vectors of floats, with twice the lanes.
class Logarithms {
 public:
  static constexpr std::size_t kBatch = 64;

  /// |z|² can exceed a float's range, but is at least 1. Dividing by this uses the negative exponents too.
  static constexpr double kNormUnit = 0x1p120;

  /// Takes a power of |z| that lies below 2^247.
  void set(std::size_t first, Reals norms) {
    const hn::Rebind<float, Tag> narrow;
    const Reals scaled = hn::Min(hn::Mul(hn::Max(norms, splat(1.0)), splat(1 / kNormUnit)), splat(0x1p127));
    hn::StoreU(hn::DemoteTo(narrow, scaled), narrow, &log_modulus[first]);
  }

  void compute(std::size_t count, double power, double escape_radius) {
    const hn::CappedTag<float, kBatch> floats;
    const auto constant = [&](double value) { return static_cast<float>(value); };
    const auto log_unit = hn::Set(floats, constant(std::log(kNormUnit) / power));
    const auto per_log_radius = hn::Set(floats, constant(1 / std::log(escape_radius)));
    for (std::size_t i = 0; i < count; i += hn::Lanes(floats)) {
      const auto log_norm = hn::Log(floats, hn::LoadU(floats, &log_modulus[i]));
      // The floor, which Field::fractions promises, keeps the next logarithm finite.
      const auto log_z = hn::Max(hn::MulAdd(log_norm, hn::Set(floats, constant(1 / power)), log_unit),
                                 hn::Set(floats, 0x1p-10F));
      hn::StoreU(log_z, floats, &log_modulus[i]);
    }
    for (std::size_t i = 0; i < count; i += hn::Lanes(floats)) {
      hn::StoreU(hn::Log(floats, hn::Mul(hn::LoadU(floats, &log_modulus[i]), per_log_radius)), floats,
                 &log_ratio[i]);
    }
  }

  std::array<float, kBatch> log_modulus{};
  std::array<float, kBatch> log_ratio{};  ///< ln(ln|z| / ln R)
};

/// The gradient of ln|z| in the picture, divided by its norm: the distance estimate but for its factor ln|z|.
/// It points away from the set.
template <std::size_t kTangents>
HWY_INLINE Complexes outward_vector(const Orbits<kTangents>& orbits, const DirectRules& rules) {
  // Keeps the result below 1e30, within a float's range, where the derivative vanishes.
  constexpr double kLeastNorm = 1e-60;
  // Beyond this the distance is zero for all purposes, and the norm may have overflowed.
  constexpr double kGreatestNorm = 1e250;
  const Complexes inverse =
      Complexes{orbits.z.re, hn::Neg(orbits.z.im)} * hn::Div(splat(1.0), norm(orbits.z));
  const Complexes first = inverse * orbits.tangents.front();
  const Reals upward = kTangents == 1 ? hn::Neg(first.im) : (inverse * orbits.tangents.back()).re;
  const Complexes gradient = multiply_add(splat(Complex(rules.x_axis.real(), rules.y_axis.real())), first.re,
                                          splat(Complex(rules.x_axis.imag(), rules.y_axis.imag())) * upward);
  const Reals size = norm(gradient);
  return select(hn::Lt(size, splat(kGreatestNorm)),
                gradient * hn::Div(splat(1.0), hn::Max(size, splat(kLeastNorm))), splat(Complex()));
}

/// As Field defines it.
template <typename Map>
HWY_INLINE float fraction_of(float log_ratio, std::int64_t count, const DirectRules& rules) {
  if constexpr (Map::kIsSquare) return 2 - log_ratio * std::numbers::log2e_v<float>;
  const std::int64_t phases = std::ssize(rules.steps);
  return 1 - log_ratio * rules.steps[phases == 1 ? 0 : (count + phases - 1) % phases].per_log_power;
}

template <typename Map>
void write_results(const Lanes& escaping, const DirectRules& rules, const Tile& tile) {
  const Map map(rules, 0);
  const double limit = rules.limit;
  Logarithms logarithms;
  for (std::size_t first = 0; first < escaping.size(); first += Logarithms::kBatch) {
    const LaneVector batch(escaping, first);
    const std::size_t size = std::min(Logarithms::kBatch, escaping.size() - first);
    for (std::size_t i = 0; i < size; i += kVectorLanes) {
      // A further step smooths better, but a high power has already taken |z|² up to 1e288.
      auto last = Orbits<Map::kTangents>::load(batch + i);
      if constexpr (Map::kIsSquare) last = map.stepped(last, (batch + i).complexes(kC));
      logarithms.set(i, Map::kIsSquare ? norm(last.z) : hn::Sqrt(hn::Sqrt(norm(last.z))));
      if constexpr (Map::kTangents > 0) (batch + i).set(kDerivative, outward_vector(last, rules));
    }
    logarithms.compute(size, Map::kIsSquare ? 2 : 0.5, rules.escape_radius);
    for (std::size_t i = 0; i < size; ++i) {
      const auto pixel = static_cast<TilePixel>(batch.column(kPixel)[i]);
      const double count = batch.column(kIterations)[i];
      tile.fraction(pixel) =
          fraction_of<Map>(logarithms.log_ratio[i], static_cast<std::int64_t>(count), rules);
      if constexpr (Map::kTangents > 0) {
        const auto part = [&](std::size_t column) {
          return static_cast<float>(batch.column(column)[i]) * logarithms.log_modulus[i];
        };
        tile.distance(pixel) = {part(kDerivative), part(kDerivative + 1)};
      }
      tile.count(pixel) = count > limit ? rules.count_at_limit : static_cast<std::int64_t>(count);
    }
  }
}

template <typename Map>
void finish(const Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile) {
  step_to_escape<Map>(escaping, phase, rules);
  write_results<Map>(escaping, rules, tile);
}

}  // namespace

void finish_lanes(const Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile) {
  if (escaping.tangents() == 2) return finish<FormulaMap<true>>(escaping, phase, rules, tile);
  if (escaping.tangents() == 1) return finish<SquareMap<true>>(escaping, phase, rules, tile);
  if (rules.steps.empty()) return finish<SquareMap<false>>(escaping, phase, rules, tile);
  finish<FormulaMap<false>>(escaping, phase, rules, tile);
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(finish_lanes);

void finish_escapes(Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile) {
  assert(escaping.has_derivatives() == tile.has_distances());
  if (!escaping.empty()) HWY_DYNAMIC_DISPATCH(finish_lanes)(escaping, phase, rules, tile);
  escaping.clear();
}

}  // namespace mandelscope
#endif
