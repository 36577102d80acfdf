#include "support/formula_checks.h"
#include "support/shared_gpu_test.h"

namespace mandelscope {
namespace {

using GpuFormulaTest = SharedGpuTest;

TEST_F(GpuFormulaTest, RandomPlacesAreExact) {
  expect_exact_formulas(engine(), {0.1, 0.5, 1, 2, 3, 4, 6, 9, 14, 20, 30, 42}, {48, 32});
}

TEST_F(GpuFormulaTest, ShortSlicesAndPagesChangeNoCount) {
  // A long orbit beside a cusp of z³ + c, which two conjugations leave as it is.
  const FormulaStep mirrored{.before = {.negate_y = true}, .power = 3, .after = {.negate_y = true}};
  for (const char* zoom : {"10", "1e12"}) {
    const Request request{.view = {.centre = {Decimal("0.3849004"), Decimal("0")}, .zoom = Decimal(zoom)},
                          .fractal = {.formula = {{mirrored, {.power = 3}}}},
                          .limit = 6000,
                          .size = {48, 32}};
    GpuEngine cramped(std::make_shared<ReferenceCache>(), {.slice_seconds = 0, .max_array_length = 16'000});
    Field sliced(Rect::of(request.size), kWithDistances);
    Field whole = sliced;
    cramped.render(request, sliced, {});
    engine().render(request, whole, {});
    EXPECT_EQ(sliced.counts, whole.counts);
    EXPECT_EQ(compare_with_exact(request, sliced, 6).wrong, 0);
    for (std::size_t i = 0; i < whole.counts.size(); i += 37) {
      const Distance expected = whole.distances[i];
      if (whole.counts[i] <= 0) continue;
      ASSERT_NEAR(sliced.distances[i].x, expected.x, 0.05 * std::hypot(expected.x, expected.y));
    }
  }
}

}  // namespace
}  // namespace mandelscope
