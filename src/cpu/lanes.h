#pragma once

#include <cassert>
#include <cstddef>
#include <memory>
#include <utility>

#include "numeric/extended.h"

namespace mandelscope {

/// What a lane holds: the state of one pixel that is being iterated. A complex number takes two columns,
/// the real part first.
/// Under perturbation z and the derivative are offsets in the cohort's unit, and c is in pixels.
enum Column : std::size_t {
  kZ = 0,
  kC = 2,
  kIterations = 4,  ///< Done so far, less those that its cohort or kernel counts for all its lanes at once.
  kPixel = 5,       ///< Its TilePixel.
  kDerivative = 6,  ///< dz/dpixel, when distances are wanted.
  kUpwardDerivative = 8,  ///< By the pixel's imaginary part. Only z² + c does without, as i times the first.
  kScratch = 10           ///< For a kernel's own use; append() and remove() do not copy it.
};

/// Bounds on |z|² among some lanes.
struct NormRange {
  double least = 0;
  double greatest = 0;
};

/// A region of the values of z.
struct Disc {
  Complex centre{};
  double squared_radius = 0;

  [[nodiscard]] bool contains(Complex z) const { return squared_modulus(z - centre) < squared_radius; }
};

/// A list of lanes, stored column by column and in no particular order.
/// Kernels may read and write up to kOverrun lanes past the end.
class Lanes {
 public:
  static constexpr std::size_t kOverrun = 48;

  /// `tangents` is how many of the two derivatives they have.
  explicit Lanes(std::size_t tangents = 0) : tangents_(tangents) {}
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
  [[nodiscard]] bool has_derivatives() const { return tangents_ > 0; }
  [[nodiscard]] std::size_t tangents() const { return tangents_; }
  /// How many columns are copied when a lane moves.
  [[nodiscard]] std::size_t columns_in_use() const { return kDerivative + 2 * tangents_; }

  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] double* column(std::size_t column) const { return data_.get() + column * stride_; }
  [[nodiscard]] double& at(std::size_t column, std::size_t lane) const {
    assert(column < kScratch + 2 && lane < size_);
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
  /// New lanes are not initialised.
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
    std::swap(tangents_, other.tangents_);
  }

  std::unique_ptr<double[], Free> data_;  // NOLINT(*-avoid-c-arrays): a vector would clear it.
  std::size_t stride_ = 0;
  std::size_t size_ = 0;
  std::size_t tangents_ = 0;
};

}  // namespace mandelscope
