#include "cpu/kernels/move.h"

#include <bit>
#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernels/move.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/highway.h>

#include "cpu/kernels/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace mandelscope::HWY_NAMESPACE {
namespace {

HWY_INLINE Complexes points_of(Complexes p, const Picture& picture) {
  return multiply_add(p, splat(picture.rounded_pixel_size), splat(picture.origin));
}

constexpr std::size_t kLanesInWord = 64;

/// Moves the lanes whose bit differs from `staying` to `taken`. Lanes from the end fill the gaps.
template <std::size_t kColumns>
void take_out(Lanes& lanes, std::span<const std::uint64_t> words, std::uint64_t staying, Lanes& taken) {
  const LaneVector from(lanes, 0);
  const LaneVector to(taken, 0);
  std::size_t end = lanes.size();
  std::size_t count = 0;
  for (std::size_t word = words.size(); word-- > 0;) {
    std::uint64_t bits = words[word] ^ staying;
    if (word + 1 == words.size()) bits &= ~std::uint64_t{0} >> (words.size() * kLanesInWord - end);
    while (bits != 0) {
      const std::size_t bit = std::bit_width(bits) - 1;
      const std::size_t lane = word * kLanesInWord + bit;
      if (static_cast<std::size_t>(std::countl_one(bits << (63 - bit))) >= kVectorLanes) {
        const std::size_t first = lane + 1 - kVectorLanes;
        const std::size_t successor = std::max(end - kVectorLanes, lane + 1);
        MANDELSCOPE_UNROLL for (std::size_t k = 0; k < kColumns; ++k) {
          (to + count).set(k, (from + first).reals(k));
          (from + first).set(k, (from + successor).reals(k));
        }
        count += kVectorLanes;
        end -= kVectorLanes;
        bits &= (std::uint64_t{1} << (bit + 1 - kVectorLanes)) - 1;
        continue;
      }
      --end;
      MANDELSCOPE_UNROLL for (std::size_t k = 0; k < kColumns; ++k) {
        to.column(k)[count] = from.column(k)[lane];
        from.column(k)[lane] = from.column(k)[end];
      }
      ++count;
      bits ^= std::uint64_t{1} << bit;
    }
  }
  lanes.resize(end);
  taken.resize(count);
}

/// Only the fewer lanes move, whether they are the large or the small.
template <std::size_t kColumns>
NormRange partition(Lanes& lanes, const Disc& disc, Lanes& large) {
  const std::size_t size = lanes.size();
  std::array<std::uint64_t, kTilePixels / kLanesInWord> room;
  const std::span is_large(room.data(), (size + kLanesInWord - 1) / kLanesInWord);
  const LaneVector from(lanes, 0);
  const Complexes centre = splat(disc.centre);
  const Reals squared_radius = splat(disc.squared_radius);
  NormTracker small_norms(lanes);
  std::size_t large_count = 0;
  for (std::size_t word = 0; word < is_large.size(); ++word) {
    std::uint64_t bits = 0;
    for (std::size_t first = word * kLanesInWord; first < std::min(size, (word + 1) * kLanesInWord);
         first += kVectorLanes) {
      const Complexes z = (from + first).complexes(kZ);
      Flags flags = hn::Ge(norm(z - centre), squared_radius);
      Flags others = hn::Not(flags);
      if (HWY_UNLIKELY(size - first < kVectorLanes)) {
        const Flags live = hn::FirstN(kTag, size - first);
        flags = hn::And(flags, live);
        others = hn::And(others, live);
      }
      small_norms.add_where(others, norm(z));
      bits |= bits_of(flags) << first % kLanesInWord;
    }
    is_large[word] = bits;
    large_count += hwy::PopCount(bits);
  }
  const bool most_are_large = 2 * large_count > size;
  large.reserve(most_are_large ? size - large_count : large_count);
  take_out<kColumns>(lanes, is_large, most_are_large ? ~std::uint64_t{0} : 0, large);
  if (most_are_large) std::swap(lanes, large);
  return small_norms.range();
}

}  // namespace

void lay_out_lanes(std::span<const TilePixel> pixels, const Grid& grid, Lanes& lanes) {
  lanes.resize(pixels.size());
  std::copy(pixels.begin(), pixels.end(), lanes.column(kPixel));
  for (std::size_t first = 0; first < pixels.size(); first += kVectorLanes) {
    const LaneVector vector(lanes, first);
    const Reals y = hn::Floor(hn::Mul(vector.reals(kPixel), splat(1.0 / kTileSide)));
    const Reals x = hn::NegMulAdd(y, splat(double{kTileSide}), vector.reals(kPixel));
    vector.set(kC,
               multiply_add(splat(grid.x_step), x, multiply_add(splat(grid.y_step), y, splat(grid.first))));
    vector.set(kIterations, splat(0.0));
  }
}

void begin_lanes(const Picture& picture, Lanes& lanes) {
  const bool julia = picture.julia;
  const double derivative = julia ? picture.rounded_pixel_size : 0;
  for (std::size_t first = 0; first < lanes.size(); first += kVectorLanes) {
    const LaneVector vector(lanes, first);
    const Complexes point = points_of(vector.complexes(kC), picture);
    vector.set(kZ, julia ? point : splat(picture.start));
    vector.set(kC, julia ? splat(picture.julia_constant) : point);
    if (lanes.tangents() > 0) vector.set(kDerivative, splat(Complex(derivative, 0)));
    if (lanes.tangents() > 1) vector.set(kUpwardDerivative, splat(Complex(0, derivative)));
  }
}

NormRange move_large_lanes(Lanes& lanes, const Disc& disc, Lanes& large) {
  if (lanes.tangents() == 2) return partition<kScratch>(lanes, disc, large);
  return lanes.has_derivatives() ? partition<kUpwardDerivative>(lanes, disc, large)
                                 : partition<kDerivative>(lanes, disc, large);
}

void append_lanes(const Lanes& offsets, const Release& release, const Picture& picture, Lanes& direct) {
  const std::size_t before = direct.size();
  direct.resize(before + offsets.size());
  for (std::size_t first = 0; first < offsets.size(); first += kVectorLanes) {
    const LaneVector from(offsets, first);
    const LaneVector to(direct, before + first);
    to.set(kZ, multiply_add(from.complexes(kZ), splat(release.unit), splat(release.reference)));
    to.set(kC, picture.julia ? splat(picture.julia_constant) : points_of(from.complexes(kC), picture));
    to.set(kIterations, hn::Add(from.reals(kIterations), splat(release.elapsed)));
    to.set(kPixel, from.reals(kPixel));
    if (direct.has_derivatives()) to.set(kDerivative, from.complexes(kDerivative) * splat(release.unit));
    if (direct.tangents() > 1)
      to.set(kUpwardDerivative, from.complexes(kUpwardDerivative) * splat(release.unit));
  }
}

}  // namespace mandelscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mandelscope {

HWY_EXPORT(lay_out_lanes);
HWY_EXPORT(begin_lanes);
HWY_EXPORT(move_large_lanes);
HWY_EXPORT(append_lanes);

void lay_out(std::span<const TilePixel> pixels, const Grid& grid, Lanes& lanes) {
  assert(pixels.size() <= kTilePixels);
  HWY_DYNAMIC_DISPATCH(lay_out_lanes)(pixels, grid, lanes);
}
void begin_directly(const Picture& picture, Lanes& lanes) {
  HWY_DYNAMIC_DISPATCH(begin_lanes)(picture, lanes);
}
NormRange move_large(Lanes& lanes, const Disc& disc, Lanes& large) {
  assert(lanes.size() <= kTilePixels && large.empty() && large.tangents() == lanes.tangents());
  return HWY_DYNAMIC_DISPATCH(move_large_lanes)(lanes, disc, large);
}
void append_as_direct(const Lanes& offsets, const Release& release, const Picture& picture, Lanes& direct) {
  assert(offsets.tangents() == direct.tangents());
  HWY_DYNAMIC_DISPATCH(append_lanes)(offsets, release, picture, direct);
}

}  // namespace mandelscope
#endif
