#include "orbit/second_multiplier.h"

namespace mandelscope {
namespace {

constexpr int kSpinsBeforeYield = 4096;

template <typename Condition>
void spin_until(Condition done) {
  for (unsigned spins = 1; !done(); ++spins) {
    if (spins % kSpinsBeforeYield == 0) std::this_thread::yield();
  }
}

}  // namespace

SecondMultiplier::SecondMultiplier()
    : thread_([this](const std::stop_token& stop) {
        spin_until([&] {
          take_offer();
          return stop.stop_requested();
        });
      }) {}

void SecondMultiplier::start(const Task& task) {
  task_ = task;
  state_.store(State::kOffered, std::memory_order_release);
}

void SecondMultiplier::finish() {
  if (take_offer()) return;
  spin_until([this] { return state_.load(std::memory_order_acquire) == State::kIdle; });
}

bool SecondMultiplier::take_offer() {
  State expected = State::kOffered;
  if (state_.load(std::memory_order_relaxed) != expected) return false;
  if (!state_.compare_exchange_strong(expected, State::kTaken, std::memory_order_acquire)) return false;
  task_.run();
  state_.store(State::kIdle, std::memory_order_release);
  return true;
}

}  // namespace mandelscope
