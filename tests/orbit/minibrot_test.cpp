#include "orbit/minibrot.h"

#include <gmock/gmock.h>

#include "orbit/nucleus.h"
#include "orbit/trace.h"
#include "support/exact.h"

namespace mandelscope {
namespace {

Minibrot find_at(const char* re, const char* im, const char* zoom, const Job& job = {}) {
  return find_minibrot({.view = {.centre = {Decimal(re), Decimal(im)}, .zoom = Decimal(zoom)}}, {1280, 720},
                       job);
}

TEST(Minibrot, FindsTheAirplane) {
  const Minibrot found = find_at("-1.75", "0.001", "50");
  EXPECT_EQ(found.period, 3);
  // The real root of c³ + 2c² + c + 1.
  EXPECT_EQ(found.nucleus.re.rounded_to_places(16), Decimal("-1.7548776662466928"));
  EXPECT_NEAR(found.nucleus.im.to_double(), 0, 1e-18);
  EXPECT_NEAR(found.size.to_double(), 0.019, 0.001);
}

TEST(Minibrot, FindsOneInSeahorseValley) {
  const Minibrot found = find_at("-0.743643887037151", "0.13182590420533", "1e10");
  EXPECT_EQ(found.period, 998);
  const Scene scene = scene_of(found, {});
  EXPECT_NEAR(scene.view.zoom.to_extended().log10(), 15.2, 0.5);
  EXPECT_GE(scene.fractal.iterations, 100 * found.period);
}

TEST(Minibrot, IsFoundAwayFromACentreThatEscapes) { EXPECT_EQ(find_at("-1.73", "0.03", "40").period, 3); }

TEST(Minibrot, HasAnOrbitThatReturnsToZeroAtAnyDepth) {
  std::mt19937 random(5);
  for (const double depth : {20.0, 150.0, 500.0}) {
    const Request request = random_boundary_request({}, depth, {160, 90}, random);
    const Minibrot found = find_minibrot({.view = request.view}, request.size, {});
    ExtendedComplex last;
    trace_orbit(found.nucleus, {}, found.period, 0, [&](std::int64_t /*n*/, ExtendedComplex z) { last = z; },
                {});
    EXPECT_LT(modulus(last).log10(), -depth - 10);
    EXPECT_LT(std::abs(position_of(request.view, request.size, found.nucleus).y - 45), 45);
  }
}

TEST(Minibrot, IsNeitherABulbNorTheWholeSet) {
  // This view's lowest period is that of a bulb, 27.
  EXPECT_EQ(find_at("-0.7453", "0.1127", "300").period, 28);
  EXPECT_EQ(find_at("-0.75", "0", "1.6").period, 3);
  // Around the Feigenbaum point, bulbs have periods 2^n, and the first minibrots three times that.
  EXPECT_EQ(find_at("-1.401155", "0", "1e4").period, 96);
}

TEST(Minibrot, IsToldFromABulbByItsShape) {
  const auto is_bulb = [](const char* re, const char* im, std::int64_t period) {
    return locate_nucleus({}, {Decimal(re), Decimal(im)}, period, 20, {})
        .value()
        .is_bulb;  // NOLINT(*-optional-access)
  };
  EXPECT_TRUE(is_bulb("-1", "0", 2));
  EXPECT_TRUE(is_bulb("-0.1226", "0.7449", 3));
  EXPECT_TRUE(is_bulb("-1.3107", "0", 4));
  EXPECT_TRUE(is_bulb("-1.7729", "0", 6));
  EXPECT_FALSE(is_bulb("-1.9408", "0", 4));
  EXPECT_FALSE(is_bulb("-0.1565", "1.0322", 4));
  EXPECT_FALSE(is_bulb("-1.4760", "0", 6));
}

TEST(Minibrot, SaysWhenThereIsOnlyABulb) {
  EXPECT_THAT([] { find_at("-1", "0", "20"); },
              testing::ThrowsMessage<NoMinibrot>(testing::HasSubstr("a bulb of period 2")));
}

TEST(Minibrot, SaysWhenThereIsNone) {
  EXPECT_THROW(find_at("1.5", "1.5", "10"), NoMinibrot);
  EXPECT_THROW(find_at("-0.2", "0.2", "1e30"), NoMinibrot);
  EXPECT_THROW(find_minibrot({.fractal = {.kind = FractalKind::kJulia}}, {4, 4}, {}), InputError);
}

TEST(Minibrot, SearchCanBeCancelled) {
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(find_at("0.25", "0", "1e50", {stop.get_token()}), Cancelled);
}

}  // namespace
}  // namespace mandelscope
