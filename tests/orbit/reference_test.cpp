#include "orbit/reference.h"

#include <gmock/gmock.h>

#include "orbit/reference_cache.h"
#include "orbit/trace.h"

namespace mandelscope {
namespace {

Request seahorse_at(const char* zoom, std::int64_t limit = 20000) {
  return {.view = {.centre = {Decimal("-0.743643887037158704752191506114774"),
                              Decimal("0.131825904205311970493132056385139")},
                   .zoom = Decimal(zoom)},
          .limit = limit,
          .size = {640, 360}};
}

TEST(Reference, EndsAtTheLowestPeriodInView) {
  EXPECT_EQ(make_reference(seahorse_at("1e12"), {}).first().last(), 998);
}

TEST(Reference, EndsEarlyInsideAComponent) {
  const Request request{.view = {.centre = {Decimal("-0.1"), Decimal("0.75")}, .zoom = Decimal("1e80")},
                        .limit = 1'000'000'000'000,
                        .size = {64, 64}};
  EXPECT_LT(make_reference(request, {}).first().last(), 10000);
}

TEST(Reference, ReportsProgressAndStops) {
  const Request neutral{.view = {.centre = {Decimal("0.25"), Decimal("0")}, .zoom = Decimal("1e300")},
                        .limit = 10'000'000,
                        .size = {64, 64}};
  std::stop_source stop;
  int reports = 0;
  std::int64_t length = 0;
  const Job job{stop.get_token(),
                [&](std::string_view /*phase*/, double /*share*/) {
                  ++reports;
                  stop.request_stop();
                },
                [&](std::int64_t iterations) { length = iterations; }};
  EXPECT_THROW(make_reference(neutral, job), Cancelled);
  EXPECT_EQ(reports, 1);
  EXPECT_GT(length, 100);
}

TEST(ReferenceCache, ServesMovesButNotOtherFormulasOrFarViews) {
  ReferenceCache cache;
  Request request = seahorse_at("1e12");
  const auto first = cache.get(request, 16, {});
  request.view = zoomed(panned(request.view, request.size, {300, 0}), request.size, {10, 10}, 4.0);
  EXPECT_EQ(cache.get(request, 16, {}), first);
  EXPECT_EQ(cache.get(seahorse_at("1e9", 1'000'000), 16, {}), first);

  const auto deeper = cache.get(seahorse_at("1e15"), 16, {});
  EXPECT_NE(deeper, first);
  request = seahorse_at("1e15");
  request.fractal.escape_radius = 2;
  EXPECT_NE(cache.get(request, 16, {}), deeper);
}

TEST(ReferenceCache, OutgrowsAReferenceThatTheLimitCut) {
  ReferenceCache cache;
  EXPECT_EQ(cache.get(seahorse_at("1e12", 500), 16, {})->first().last(), 500);
  EXPECT_EQ(cache.get(seahorse_at("1e12", 5000), 16, {})->first().last(), 998);
}

TEST(Orbit, IsRefusedOnlyOnceItHasFilledTheMemory) {
  const OrbitPlan neutral{
      .start = {}, .c = {Decimal("0.25"), {}}, .radius = 1e-40, .spacing = 1e-42, .limit = 300'000};
  const std::size_t bytes = compute_orbit(neutral, 100'000'000, {}).orbit.bytes();
  EXPECT_EQ(compute_orbit(neutral, bytes, {}).end.index, neutral.limit);
  EXPECT_THAT([&] { compute_orbit(neutral, bytes / 2, {}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("use a limit of at most 1")));
}

TEST(Trace, GivesKnownOrbits) {
  std::vector<Complex> path;
  const auto visit = [&](std::int64_t /*n*/, ExtendedComplex z) { path.push_back(z.to_complex()); };
  const Fractal classic{.escape_radius = 2};
  EXPECT_EQ(trace_orbit({Decimal("1"), {}}, classic, 10, 0, visit, {}), 3);
  EXPECT_EQ(path, (std::vector<Complex>{0, 1, 2, 5}));
  EXPECT_EQ(trace_orbit({Decimal("-2"), {}}, classic, 100, 0, visit, {}), kBounded);
  EXPECT_EQ(trace_orbit({Decimal("-2") - Decimal("1e-500"), {}}, classic, 100, 0, visit, {}), 1);
}

}  // namespace
}  // namespace mandelscope
