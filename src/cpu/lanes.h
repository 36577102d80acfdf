#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include "numeric/extended.h"

namespace mandelscope {

/// What is kept for a pixel in flight. A complex part takes two columns, the real one first.
/// Under perturbation z and the slope are offsets in the cohort's unit, and c is in pixels.
enum Column : std::size_t {
  kZ = 0,
  kC = 2,
  kStart = 4,   ///< Iterations done before the pixel joined its present company.
  kPixel = 5,   ///< Its place in the tile.
  kSlope = 6,   ///< dz by pixel, when distances are wanted.
  kScratch = 8  ///< A kernel's own; it does not travel with the lane.
};

/// Bounds on |z|² among some lanes.
struct NormRange {
  double least = 0;
  double greatest = 0;
};

/// Pixels in flight, column by column and in no particular order.
/// Kernels may read and write up to kOverrun lanes past the end.
class Lanes {
 public:
  static constexpr std::size_t kOverrun = 48;

  explicit Lanes(bool slopes = false) : slopes_(slopes) {}
  Lanes(const Lanes&) = delete;
  Lanes& operator=(const Lanes&) = delete;
  Lanes(Lanes&& other) noexcept { swap(other); }
  Lanes& operator=(Lanes&& other) noexcept {
    swap(other);
    other.size_ = 0;
    return *this;
  }
  ~Lanes() = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] bool has_slopes() const { return slopes_; }
  /// The columns before this one travel with a lane.
  [[nodiscard]] std::size_t travelling_columns() const { return slopes_ ? kScratch : kSlope; }

  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] double* column(std::size_t column) const { return data_.get() + column * stride_; }
  [[nodiscard]] double& at(std::size_t column, std::size_t lane) const {
    return data_[column * stride_ + lane];
  }
  [[nodiscard]] Complex complex_at(Column column, std::size_t lane) const {
    return {at(column, lane), at(column + 1, lane)};
  }
  void set(Column column, std::size_t lane, Complex value) const {
    at(column, lane) = value.real();
    at(column + 1, lane) = value.imag();
  }

  void reserve(std::size_t lanes) {
    if (lanes + kOverrun > stride_) grow(lanes);
  }
  /// New lanes hold nothing yet.
  void resize(std::size_t lanes) {
    reserve(lanes);
    size_ = lanes;
  }
  void clear() { size_ = 0; }

  void append(const Lanes& other, std::size_t first, std::size_t count);
  /// The last lane takes its place, so a loop that removes lanes runs backwards.
  void remove(std::size_t lane);

 private:
  static constexpr std::align_val_t kAlignment{64};
  struct Free {
    void operator()(double* data) const { operator delete[](data, kAlignment); }
  };

  void grow(std::size_t lanes);
  void swap(Lanes& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(stride_, other.stride_);
    std::swap(size_, other.size_);
    std::swap(slopes_, other.slopes_);
  }

  std::unique_ptr<double[], Free> data_;  // NOLINT(*-avoid-c-arrays): a vector would clear it.
  std::size_t stride_ = 0;
  std::size_t size_ = 0;
  bool slopes_ = false;
};

}  // namespace mandelscope
