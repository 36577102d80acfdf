#include "cpu/kernels/direct.h"

#include <bit>
#include <cassert>

#include "cpu/kernels/escape.h"
#include "cpu/kernels/tail.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernels/direct.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/highway.h>

#include "cpu/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

constexpr Column kCheckpoint = kScratch;

/// Runs lanes in passes of many steps with one test at the end. A lane that escaped goes back to where the
/// pass began and is set aside, and another takes its place, so vectors stay full. With `kToTails` the
/// same befalls a lane that has run into its tail.
template <typename Map, bool kToTails = false>
class DirectLoop {
 public:
  using State = Orbits<Map::kTangents>;
  static constexpr std::size_t kVectors = Map::kVectors;
  static constexpr std::size_t kChunk = kVectors * kVectorLanes;
  static_assert(kChunk <= Lanes::kOverrun);
  static_assert(kChunk < 64, "a chunk's flags are the bits of one word");

  // Escaping lanes are finished while they are still in the first-level cache.
  static constexpr std::size_t kEscapingBatch = 160;

  DirectLoop(Lanes& lanes, Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile)
      : lanes_(lanes),
        escaping_(escaping),
        rules_(rules),
        tile_(tile),
        first_phase_(phase),
        phases_(std::max<std::int64_t>(1, std::ssize(rules.steps))) {}

  void run(const Job& job) {
    escaping_.reserve(kEscapingBatch + kChunk);
    if (!rules_.escape_is_final) pass<Cycles::kIgnore>(0);
    for (std::int64_t next_checkpoint = kFirstCheckpoint; !lanes_.empty();) {
      job.throw_if_stopped();
      const std::int64_t steps = pass_length();
      if (rules_.cycle_tolerance == 0 || elapsed_ + steps < kFirstCheckpoint ||
          (elapsed_ + steps) % phases_ != 0) {
        pass<Cycles::kIgnore>(steps);
      } else if (elapsed_ + steps >= next_checkpoint) {
        // Brent's cycle detection: z is compared with a checkpoint that is renewed at doubling intervals.
        pass<Cycles::kSetCheckpoint>(steps);
        next_checkpoint = 2 * elapsed_;
      } else {
        pass<Cycles::kCompare>(steps);
      }
    }
    finish_escaping();
  }

 private:
  enum class Cycles { kIgnore, kSetCheckpoint, kCompare };
  // Most pixels escape sooner than this, and should not pay for cycle detection.
  static constexpr std::int64_t kFirstCheckpoint = 128;

  /// Long passes test less, but redo more and see cycles later.
  [[nodiscard]] std::int64_t pass_length() const {
    if (!rules_.escape_is_final) return 1;
    const auto fitting = static_cast<std::int64_t>(std::bit_floor(static_cast<std::uint64_t>(elapsed_) / 4));
    const auto length = std::clamp<std::int64_t>(fitting, elapsed_ < 16 ? 8 : 16, elapsed_ < 4096 ? 32 : 128);
    // Whole cycles keep the escaping lanes of all passes in one phase.
    return Map::kIsSquare ? length : std::max(phases_, length - length % phases_);
  }

  [[nodiscard]] int phase() const {
    return Map::kIsSquare ? 0 : static_cast<int>((first_phase_ + elapsed_) % phases_);
  }
  void finish_escaping() { (kToTails ? finish_tails : finish_escapes)(escaping_, phase(), rules_, tile_); }

  [[nodiscard]] double cycle_tolerance() const {
    constexpr double kLastAtFullTolerance = 4096;
    if (!rules_.tolerance_shrinks || static_cast<double>(elapsed_) <= kLastAtFullTolerance)
      return rules_.cycle_tolerance;
    const double share = kLastAtFullTolerance / static_cast<double>(elapsed_);
    return std::max(kFinestCycleTolerance, rules_.cycle_tolerance * share * share);
  }

  template <Cycles kCycles>
  void pass(std::int64_t steps) {
    if constexpr (kCycles == Cycles::kCompare) squared_tolerance_ = cycle_tolerance() * cycle_tolerance();
    iterations_at_limit_ = rules_.limit - static_cast<double>(elapsed_ + steps);
    for (std::size_t chunk = (lanes_.size() + kChunk - 1) / kChunk; chunk-- > 0;) {
      advance_chunk<kCycles>(chunk * kChunk, steps);
    }
    if (!Map::kIsSquare && steps % phases_ != 0) finish_escaping();
    elapsed_ += steps;
  }

  template <Cycles kCycles>
  HWY_INLINE void advance_chunk(std::size_t first, std::int64_t steps) {
    const LaneVector chunk(lanes_, first);
    std::array<State, kVectors> orbits;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) orbits[v] =
        State::load(chunk + v * kVectorLanes);

    Map map(rules_, phase());
    for (std::int64_t step = 0; step < steps; ++step) {
      MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
        orbits[v] = map.stepped(orbits[v], (chunk + v * kVectorLanes).complexes(kC));
      }
      map.next_phase();
    }

    const Reals circle = splat(rules_.escape_radius * rules_.escape_radius);
    const Reals tolerance = splat(squared_tolerance_);
    const Reals iterations_at_limit = splat(iterations_at_limit_);
    std::uint64_t inside = 0;
    std::uint64_t bounded = 0;
    MANDELSCOPE_UNROLL for (std::size_t v = 0; v < kVectors; ++v) {
      const LaneVector lanes = chunk + v * kVectorLanes;
      // An orbit that overflowed compares as outside.
      Flags is_inside = hn::Le(norm(orbits[v].z), circle);
      Flags is_bounded = hn::Ge(lanes.reals(kIterations), iterations_at_limit);
      if constexpr (kToTails) is_inside = hn::AndNot(is_bounded, is_inside);
      if constexpr (kCycles == Cycles::kSetCheckpoint) lanes.set(kCheckpoint, orbits[v].z);
      if constexpr (kCycles == Cycles::kCompare) {
        is_bounded = hn::Or(is_bounded, hn::Lt(norm(orbits[v].z - lanes.complexes(kCheckpoint)), tolerance));
      }
      inside |= bits_of(is_inside) << (v * kVectorLanes);
      bounded |= bits_of(is_bounded) << (v * kVectorLanes);
      State kept = State::load(lanes);
      kept.take_where(is_inside, orbits[v]);
      kept.store(lanes);
    }
    const std::uint64_t live = (std::uint64_t{1} << std::min(kChunk, lanes_.size() - first)) - 1;
    if (const std::uint64_t done = (~inside | bounded) & live)
      retire<kCycles != Cycles::kIgnore>(first, done, inside);
  }

  template <std::size_t kCount>
  static HWY_INLINE void copy_column(std::size_t k, LaneVector from, LaneVector to) {
    if constexpr (kCount == 1) {
      *to.column(k) = *from.column(k);
    } else {
      to.set(k, from.reals(k));
    }
  }

  /// Copies the columns that are in use, for one lane or for a whole vector of them.
  template <std::size_t kCount, bool kCheckpoints>
  static HWY_INLINE void copy(LaneVector from, LaneVector to) {
    MANDELSCOPE_UNROLL for (std::size_t k = 0; k < kDerivative + 2 * Map::kTangents; ++k) {
      copy_column<kCount>(k, from, to);
    }
    if constexpr (kCheckpoints) {
      copy_column<kCount>(kCheckpoint, from, to);
      copy_column<kCount>(kCheckpoint + 1, from, to);
    }
  }

  /// Removes the lanes of a chunk whose bit is set in `done`. Those still `inside` the circle are bounded,
  /// and the others join the escaping lanes. Lanes from the end of the list fill the gaps.
  template <bool kCheckpoints>
  void retire(std::size_t first, std::uint64_t done, std::uint64_t inside) {
    constexpr std::uint64_t kWholeVector = (std::uint64_t{1} << kVectorLanes) - 1;
    const LaneVector live(lanes_, 0);
    const LaneVector aside(escaping_, 0);
    const auto elapsed = static_cast<double>(elapsed_);
    std::size_t end = lanes_.size();
    std::size_t escapes = escaping_.size();
    while (done != 0) {
      const std::size_t bit = std::bit_width(done) - 1;
      const std::size_t vector_bit = bit - bit % kVectorLanes;
      // Neighbours tend to escape together, and then they move together.
      if (((done & ~inside) >> vector_bit) == kWholeVector) {
        const std::size_t lane = first + vector_bit;
        (live + lane).set(kIterations, hn::Add((live + lane).reals(kIterations), splat(elapsed)));
        copy<kVectorLanes, false>(live + lane, aside + escapes);
        // The last vector fills the gap. If that overlaps the gap, the lanes after the gap do.
        const std::size_t successor = std::max(end - kVectorLanes, lane + kVectorLanes);
        copy<kVectorLanes, kCheckpoints>(live + successor, live + lane);
        escapes += kVectorLanes;
        end -= kVectorLanes;
        done ^= kWholeVector << vector_bit;
        continue;
      }
      const LaneVector lane = live + (first + bit);
      if ((inside >> bit & 1) != 0) {
        tile_.count(static_cast<TilePixel>(*lane.column(kPixel))) =
            *lane.column(kIterations) >= iterations_at_limit_ ? rules_.count_at_limit : kBounded;
      } else {
        *lane.column(kIterations) += elapsed;
        copy<1, false>(lane, aside + escapes++);
      }
      copy<1, kCheckpoints>(live + --end, lane);
      done ^= std::uint64_t{1} << bit;
    }
    lanes_.resize(end);
    escaping_.resize(escapes);
    if (escapes >= kEscapingBatch) finish_escaping();
  }

  Lanes& lanes_;
  Lanes& escaping_;
  const DirectRules& rules_;
  const Tile& tile_;
  std::int64_t first_phase_;
  std::int64_t phases_;
  std::int64_t elapsed_ = 0;
  // For the present pass.
  double squared_tolerance_ = 0;
  double iterations_at_limit_ = 0;
};

}  // namespace

void iterate_directly(Lanes& lanes, Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile,
                      const Job& job) {
  if (rules.tail && rules.steps.empty())
    return DirectLoop<SquareMap<false>, true>(lanes, escaping, phase, rules, tile).run(job);
  if (rules.tail) return DirectLoop<FormulaMap<false>, true>(lanes, escaping, phase, rules, tile).run(job);
  if (lanes.tangents() == 2)
    return DirectLoop<FormulaMap<true>>(lanes, escaping, phase, rules, tile).run(job);
  if (lanes.tangents() == 1) return DirectLoop<SquareMap<true>>(lanes, escaping, phase, rules, tile).run(job);
  if (rules.steps.empty()) return DirectLoop<SquareMap<false>>(lanes, escaping, phase, rules, tile).run(job);
  DirectLoop<FormulaMap<false>>(lanes, escaping, phase, rules, tile).run(job);
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(iterate_directly);

void iterate_directly(Lanes& lanes, Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile,
                      const Job& job) {
  assert(lanes.has_derivatives() == (tile.has_distances() && !rules.tail) &&
         escaping.tangents() == lanes.tangents());
  assert(escaping.empty());
  HWY_DYNAMIC_DISPATCH(iterate_directly)(lanes, escaping, phase, rules, tile, job);
  assert(lanes.empty() && escaping.empty());
}

}  // namespace mandelscope
#endif
