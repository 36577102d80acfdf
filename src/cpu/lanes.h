#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "numeric/extended.h"

namespace mandelscope {

/// One pixel in flight. Under perturbation z and slope are offsets in its cohort's unit, and c is in pixels.
struct Lane {
  Complex z;
  Complex c;
  Complex slope;     ///< dz by pixel, for distances.
  double start = 0;  ///< Iterations done before it joined its present company.
  double pixel = 0;  ///< Its index in the tile.
};

/// Eight lanes, part by part, so that a vector of any width loads straight from it.
struct alignas(64) LaneBlock {
  static constexpr std::size_t kWidth = 8;
  using Row = std::array<double, kWidth>;

  struct ComplexRow {
    Row re, im;

    [[nodiscard]] Complex get(std::size_t i) const { return {re[i], im[i]}; }
    void set(std::size_t i, Complex value) {
      re[i] = value.real();
      im[i] = value.imag();
    }
  };

  ComplexRow z, c, slope;
  Row start, pixel;
  ComplexRow anchor;  ///< An earlier z, for cycle detection in the direct kernel.
};

/// A list of lanes in no particular order. Kernels may run on past its end by up to kOverrun lanes.
class Lanes {
 public:
  static constexpr std::size_t kOverrun = 48;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  void clear() { size_ = 0; }

  [[nodiscard]] LaneBlock& block_of(std::size_t i) { return blocks_[i / LaneBlock::kWidth]; }
  [[nodiscard]] const LaneBlock& block_of(std::size_t i) const { return blocks_[i / LaneBlock::kWidth]; }
  static std::size_t slot_of(std::size_t i) { return i % LaneBlock::kWidth; }

  [[nodiscard]] Complex z(std::size_t i) const { return block_of(i).z.get(slot_of(i)); }

  [[nodiscard]] Lane operator[](std::size_t i) const {
    const LaneBlock& block = block_of(i);
    const std::size_t slot = slot_of(i);
    return {block.z.get(slot), block.c.get(slot), block.slope.get(slot), block.start[slot],
            block.pixel[slot]};
  }

  void reserve(std::size_t lanes) {
    if (lanes <= capacity_) return;
    capacity_ = std::max(lanes, 2 * capacity_);
    blocks_.resize((capacity_ + kOverrun) / LaneBlock::kWidth + 1);
  }

  void push(const Lane& lane) {
    reserve(size_ + 1);
    set(size_++, lane);
  }

  /// The last lane takes its place, so a loop that removes lanes runs backwards.
  void remove(std::size_t i) {
    --size_;
    set(i, (*this)[size_]);
    block_of(i).anchor.set(slot_of(i), block_of(size_).anchor.get(slot_of(size_)));
  }

 private:
  void set(std::size_t i, const Lane& lane) {
    LaneBlock& block = block_of(i);
    const std::size_t slot = slot_of(i);
    block.z.set(slot, lane.z);
    block.c.set(slot, lane.c);
    block.slope.set(slot, lane.slope);
    block.start[slot] = lane.start;
    block.pixel[slot] = lane.pixel;
  }

  std::vector<LaneBlock> blocks_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace mandelscope
