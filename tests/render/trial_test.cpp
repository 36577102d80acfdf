#include "render/trial.h"

#include <gtest/gtest.h>

#include <thread>

#include "core/stopwatch.h"

namespace mandelscope {
namespace {

constexpr double kAnHour = 3600;

void work_until_stopped(const Job& job) {
  while (true) {
    job.throw_if_stopped();
    std::this_thread::yield();
  }
}

TEST(Trial, StopsWorkWhenItsTimeIsUp) { EXPECT_FALSE(finishes_within(0.01, {}, work_until_stopped)); }

TEST(Trial, PassesOnTheCallersStop) {
  std::stop_source caller;
  const auto work = [&](const Job& job) {
    caller.request_stop();
    work_until_stopped(job);
  };
  EXPECT_THROW(finishes_within(kAnHour, {.stop = caller.get_token()}, work), Cancelled);
}

// Dismissing the timer hangs now and then if the standard library loses a wake-up, as MinGW's can.
TEST(Trial, ReturnsWheneverTheWorkEnds) {
  for (int round = 0; round < 2000; ++round) {
    const double seconds = 25e-6 * (round % 40);
    ASSERT_TRUE(finishes_within(kAnHour, {}, [&](const Job& /*job*/) {
      for (const Stopwatch watch; watch.seconds() < seconds;) {
      }
    }));
  }
}

}  // namespace
}  // namespace mandelscope
