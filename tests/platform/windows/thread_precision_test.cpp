#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <future>
#include <limits>

namespace mandelscope {
namespace {

TEST(ThreadPrecision, AWorkerOfOneTbbHasAllOfLongDouble) {
  std::packaged_task<long double()> add_last_bit([] {
    const volatile long double one = 1;
    return one + std::numeric_limits<long double>::epsilon();
  });
  std::future<long double> sum = add_last_bit.get_future();
  tbb::task_arena arena;
  arena.enqueue([task = std::make_shared<decltype(add_last_bit)>(std::move(add_last_bit))] { (*task)(); });
  EXPECT_GT(sum.get(), 1.0L);
}

}  // namespace
}  // namespace mandelscope
