#include "orbit/minibrot.h"
#include "rendering.h"
#include "support/look_checks.h"

namespace mandelscope {
namespace {

Field with_pattern(const Request& request, const Pattern& pattern, Rect area) {
  Field field(area, Channels(pattern));
  CpuEngine().render(request, field, {});
  return field;
}

TEST(Patterns, FollowTheirDefinitions) {
  CpuEngine engine;
  expect_exact_patterns(engine, {0.2, 3, 9, 25, 120}, 0.002);
}

TEST(Patterns, KeepTheirContrastAtAThousandDigits) {
  const auto spread_of = [](std::vector<float> values) {
    std::ranges::sort(values);
    return values[values.size() * 9 / 10] - values[values.size() / 10];
  };
  const Request shallow = request_at("0", "1", "1e4", 4000);
  const Request deep = request_at("0", "1", "1e1000", 4000);
  for (const Pattern& pattern : kSamplePatterns) {
    const Field field = with_pattern(deep, pattern, Rect::of(deep.size));
    EXPECT_GT(expect_exact_pattern(deep, field, 3, 0.002), 0);
    const float usual = spread_of(with_pattern(shallow, pattern, Rect::of(shallow.size)).patterns);
    EXPECT_GT(spread_of(field.patterns), std::max(0.1, 0.7 * usual)) << static_cast<int>(pattern.kind);
  }
}

TEST(Patterns, HaveNoStepWhereTheCountHasOne) {
  // A row of pixels so small that a continuous value hardly changes from one to the next.
  Request request = request_at("-0.2", "1.2", "2e4", 100);
  request.size = {6000, 1};
  for (const Pattern& pattern : kSamplePatterns) {
    if (pattern.kind == PatternKind::kLastAngle) continue;
    const Field field = with_pattern(request, pattern, Rect::of(request.size));
    int edges = 0;
    for (std::size_t i = 1; i < field.counts.size(); ++i) {
      if (field.counts[i] == field.counts[i - 1]) continue;
      EXPECT_NEAR(field.patterns[i], field.patterns[i - 1], 0.02) << static_cast<int>(pattern.kind);
      ++edges;
    }
    EXPECT_GE(edges, 3);
  }
}

TEST(Patterns, DoNotDependOnTilesOrShortcuts) {
  Request request = request_at("0", "1", "1e40", 1000);
  const Field whole = with_pattern(request, kSamplePatterns.front(), Rect::of(request.size));
  request.shortcuts = false;
  const Rect area{37, 11, 60, 50};
  const Field part = with_pattern(request, kSamplePatterns.front(), area);
  double difference = 0;
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x)
      difference += std::abs(part.patterns[part.index(x, y)] - whole.patterns[whole.index(x, y)]);
  }
  EXPECT_LT(difference / (area.width * area.height), 1e-3);
}

TEST(Cycles, FollowTheirDefinitionsInWholeSets) {
  CpuEngine engine;
  Request request = request_at("-0.5", "0", "1.6", 1200);
  expect_exact_cycles(engine, request, 30);
  expect_exact_cycles(engine, as_julia(request, "-0.12", "0.74"), 15);
  const FormulaStep ship{.before = {.abs_x = true, .abs_y = true}};
  for (const Formula& formula : {Formula{{{.power = 3}}}, Formula{{{.before = {.negate_y = true}}}},
                                 Formula{{ship}}, Formula{{ship, {}}}}) {
    request.fractal.formula = formula;
    expect_exact_cycles(engine, request, 10);
  }
}

TEST(Cycles, FollowTheirDefinitionsAtDepth) {
  CpuEngine engine;
  for (const char* zoom : {"1e12", "1e200"}) {
    Request request = request_at("0", "1", zoom, 0);
    const Scene from{request.view, request.fractal};
    const Minibrot copy = find_minibrot(from, request.size, {});
    request.view = scene_of(copy, from).view;
    request.limit = 60 * copy.period;
    expect_exact_cycles(engine, request, 3);
  }
  std::mt19937 random = seeded_random();
  const Fractal rabbit = as_julia({}, "-0.12", "0.74").fractal;
  Request request = random_boundary_request(rabbit, 30, {70, 40}, random);
  request.limit += 1000;
  expect_exact_cycles(engine, request, 10);
}

}  // namespace
}  // namespace mandelscope
