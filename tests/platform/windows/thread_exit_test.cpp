#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>
#include <future>
#include <thread>
#include <tuple>
#include <vector>

#include "platform/windows/win32.h"

namespace mandelscope {
namespace {

/// The action is kept outside the thread, whose emulated storage may be gone when destructors run.
template <int kName>
void at_thread_exit(std::function<void()> action) {
  static std::function<void()> last_words;
  last_words = std::move(action);
  struct Speaker {
    ~Speaker() { last_words(); }
  };
  static thread_local const Speaker kSpeaker;
}

TEST(ThreadExit, DestroysThreadLocalsInReverseOrder) {
  std::vector<int> order;
  std::jthread([&] {
    at_thread_exit<1>([&] { order.push_back(1); });
    at_thread_exit<2>([&] { order.push_back(2); });
  }).join();
  EXPECT_EQ(order, (std::vector{2, 1}));
}

// As when oneTBB's workers end along with the last thread that used them.
TEST(ThreadExit, ANativeThreadMayEndDuringAnotherThreadsDestructors) {
  constexpr DWORD kMillisecondsToBeginEnding = 200;
  struct Signals {
    std::promise<void> known_to_mingw;
    win32::Handle may_end{CreateEventW(nullptr, TRUE, FALSE, nullptr)};
  } signals;
  const auto native_routine = [](void* given) -> DWORD {
    std::ignore = pthread_self();
    static_cast<Signals*>(given)->known_to_mingw.set_value();
    return WaitForSingleObject(static_cast<Signals*>(given)->may_end.get(), INFINITE);
  };
  const std::future<void> known = signals.known_to_mingw.get_future();
  const win32::Handle native(CreateThread(nullptr, 0, native_routine, &signals, 0, nullptr));
  known.wait();

  std::jthread([&] {
    at_thread_exit<0>([&] {
      SetEvent(signals.may_end.get());
      Sleep(kMillisecondsToBeginEnding);
    });
  }).join();
  EXPECT_EQ(WaitForSingleObject(native.get(), INFINITE), WAIT_OBJECT_0);
}

}  // namespace
}  // namespace mandelscope
