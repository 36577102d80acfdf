#include "cpu/lanes.h"

#include <algorithm>
#include <new>

namespace mandelscope {

void Lanes::grow(std::size_t lanes) {
  constexpr std::size_t kPerCacheLine = 8;
  constexpr std::size_t kColumns = kScratch + 2;
  // An odd number of cache lines, so that the columns do not compete for the same cache sets.
  const std::size_t stride =
      (((std::max(lanes, 2 * size_) + kOverrun) / kPerCacheLine + 1) | 1) * kPerCacheLine;
  decltype(data_) data(static_cast<double*>(operator new[](kColumns* stride * sizeof(double), kAlignment)));
  for (std::size_t k = 0; k < columns_in_use(); ++k) std::copy_n(column(k), size_, data.get() + k * stride);
  data_ = std::move(data);
  stride_ = stride;
}

void Lanes::append(const Lanes& other, std::size_t first, std::size_t count) {
  assert(other.tangents_ == tangents_ && first + count <= other.size_);
  reserve(size_ + count);
  for (std::size_t k = 0; k < columns_in_use(); ++k)
    std::copy_n(other.column(k) + first, count, column(k) + size_);
  size_ += count;
}

void Lanes::remove(std::size_t lane) {
  for (std::size_t k = 0; k < columns_in_use(); ++k) at(k, lane) = at(k, size_ - 1);
  --size_;
}

}  // namespace mandelscope
