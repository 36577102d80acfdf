#include "support/look_checks.h"
#include "support/shared_gpu_test.h"

namespace mandelscope {
namespace {

using GpuLooksTest = SharedGpuTest;

TEST_F(GpuLooksTest, PatternsFollowTheirDefinitions) { expect_exact_patterns(engine(), {0.5, 50}, 0.02); }

TEST_F(GpuLooksTest, ShortSlicesChangeNoPattern) {
  GpuEngine hurried(std::make_shared<ReferenceCache>(), {.slice_seconds = 0});
  for (const char* zoom : {"3", "1e1000"}) {
    const Request request{.view = {.centre = {Decimal("0"), Decimal("1")}, .zoom = Decimal(zoom)},
                          .limit = 4000,
                          .size = {48, 32}};
    Field field(Rect::of(request.size), Channels(kSamplePatterns.front()) | kWithDistances);
    hurried.render(request, field, {});
    EXPECT_GT(expect_exact_pattern(request, field, 6, 0.02), 2);
  }
}

TEST_F(GpuLooksTest, CyclesFollowTheirDefinitions) {
  expect_exact_cycles(engine(), {.limit = 1200, .size = {96, 64}}, 20);
}

}  // namespace
}  // namespace mandelscope
