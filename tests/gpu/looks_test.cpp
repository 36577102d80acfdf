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

TEST_F(GpuLooksTest, APagedReferenceChangesNoPattern) {
  GpuEngine cramped(std::make_shared<ReferenceCache>(), {.max_array_length = 16'000});
  const Request in_a_neck{.view = {.centre = {Decimal("-0.75"), Decimal("0.0005")}, .zoom = Decimal("1e8")},
                          .limit = 8000,
                          .size = {24, 16}};
  Field field(Rect::of(in_a_neck.size), Channels(kSamplePatterns.front()));
  cramped.render(in_a_neck, field, {});
  EXPECT_GT(expect_exact_pattern(in_a_neck, field, 4, 0.02), 1);
}

TEST_F(GpuLooksTest, APatternChangesNoCountAndNoDistance) {
  const Request request{.view = {.centre = {Decimal("0"), Decimal("1")}, .zoom = Decimal("1e60")},
                        .limit = 1000,
                        .size = {48, 32}};
  Field plain(Rect::of(request.size), kWithDistances);
  Field patterned(plain.area, Channels(kSamplePatterns.front()) | kWithDistances);
  engine().render(request, plain, {});
  engine().render(request, patterned, {});
  EXPECT_EQ(patterned.counts, plain.counts);
  for (std::size_t i = 0; i < plain.counts.size(); i += 7) {
    const Distance expected = plain.distances[i];
    ASSERT_NEAR(patterned.distances[i].x, expected.x, 0.01 * std::hypot(expected.x, expected.y));
  }
}

TEST_F(GpuLooksTest, CyclesFollowTheirDefinitions) {
  expect_exact_cycles(engine(), {.limit = 1200, .size = {96, 64}}, 20);
}

}  // namespace
}  // namespace mandelscope
