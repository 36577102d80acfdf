#pragma once

#include <gmp.h>

#include <atomic>
#include <thread>

namespace mandelscope {

/// A thread that takes one product at a time. It spins, because a product takes microseconds and waking a
/// thread takes as long. If it has not begun by finish(), the caller multiplies, so busy cores cost little.
class SecondMultiplier {
 public:
  struct Task {
    mp_limb_t* product = nullptr;
    const mp_limb_t* a = nullptr;
    const mp_limb_t* b = nullptr;
    mp_size_t limbs = 0;

    void run() const { mpn_mul_n(product, a, b, limbs); }
  };

  SecondMultiplier();

  /// Leave the three numbers alone until finish() returns.
  void start(const Task& task);
  void finish();

 private:
  enum class State { kIdle, kOffered, kTaken };

  bool take_offer();

  Task task_;
  std::atomic<State> state_ = State::kIdle;
  std::jthread thread_;
};

}  // namespace mandelscope
