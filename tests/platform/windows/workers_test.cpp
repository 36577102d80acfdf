#include "platform/workers.h"

#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <future>

#include "platform/windows/win32.h"

namespace mandelscope {
namespace {

TEST(Workers, HaveEndedOnceTheyWereWaitedFor) {
  std::promise<win32::Handle> opened;
  std::future<win32::Handle> handle = opened.get_future();
  tbb::task_arena arena;
  arena.enqueue(
      [&] { opened.set_value(win32::Handle(OpenThread(SYNCHRONIZE, FALSE, GetCurrentThreadId()))); });
  const win32::Handle worker = handle.get();
  ASSERT_EQ(WaitForSingleObject(worker.get(), 0), WAIT_TIMEOUT);

  arena.terminate();
  end_worker_threads();
  EXPECT_EQ(WaitForSingleObject(worker.get(), 0), WAIT_OBJECT_0);
}

}  // namespace
}  // namespace mandelscope
