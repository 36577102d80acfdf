#pragma once

#include <atomic>
#include <thread>

#include "numeric/big_float.h"

namespace mandelscope {

/// A thread that takes one product at a time. It spins, because a product takes microseconds and waking a
/// thread takes as long. If it has not begun by finish(), the caller multiplies, so busy cores cost little.
class SecondMultiplier {
 public:
  SecondMultiplier();

  /// Leave the three numbers alone until finish() returns.
  void start(BigFloat& product, const BigFloat& a, const BigFloat& b);
  void finish();

 private:
  enum class State { kIdle, kOffered, kTaken };

  bool take_offer();

  mpfr_ptr product_ = nullptr;
  mpfr_srcptr a_ = nullptr;
  mpfr_srcptr b_ = nullptr;
  std::atomic<State> state_ = State::kIdle;
  std::jthread thread_;
};

}  // namespace mandelscope
