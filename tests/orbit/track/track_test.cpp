#include "orbit/track/track.h"

#include <gtest/gtest.h>

#include "orbit/big_orbit.h"
#include "orbit/reference.h"

namespace mandelscope {
namespace {

Request deep_request(const char* re, const char* im, const char* zoom, std::int64_t limit) {
  return {.view = {.centre = {Decimal(re), Decimal(im)}, .zoom = Decimal(zoom)},
          .limit = limit,
          .size = {64, 64}};
}

Request spiral() {
  return deep_request("-0.743643887037158704752191506114774", "0.131825904205311970493132056385139", "1e28",
                      20000);
}

std::vector<ExtendedComplex> all_points(const Track& track) {
  std::vector<ExtendedComplex> points;
  for (std::size_t leg = 0; leg < track.legs(); ++leg) {
    const auto span = track.expanded(leg).points().points;
    points.insert(points.end(), span.begin(), span.end() - 1);
  }
  points.push_back(track.joint(track.legs()).z);
  return points;
}

Track track_of(const Request& request) { return std::move(make_reference(request, {}).critical.front()); }

TEST(Track, GivesBackThePointsOfMpfr) {
  // Dips of all depths, chaos on the needle, and a slow passage.
  for (const Request& request : {spiral(), deep_request("-1.99", "1e-900", "1e1000", 3000),
                                 deep_request("-0.75", "0.0005", "1e30", 10000)}) {
    const Track track = track_of(request);
    EXPECT_GT(track.legs(), 3);
    BigOrbit exact({}, request.view.centre, 4000);
    for (const ExtendedComplex& z : all_points(track)) {
      ASSERT_LE(modulus(z - exact.z()), modulus(exact.z()) * 0x1p-41);
      exact.step();
    }
  }
}

TEST(Track, EachBlaStepEqualsItsSingleIterations) {
  const Track track = track_of(spiral());
  const std::vector<ExtendedComplex> points = all_points(track);
  const auto check = [&](std::int64_t start, const BlaStep& step) {
    const ExtendedComplex first = ExtendedComplex(Complex(0.6, 0.8)) * Extended::from_log2(step.log2_radius);
    const ExtendedComplex dc =
        ExtendedComplex(Complex(0, 1)) * Extended::from_log2(step.log2_parameter_radius);
    const auto square = [&](ExtendedComplex delta, std::int64_t n) {
      return (points[n] * 2.0 + delta) * delta;
    };
    ExtendedComplex delta = first;
    for (std::int64_t n = start; n < start + step.length; ++n) delta = square(delta, n) + dc;
    const ExtendedComplex w = square(first, start);
    const ExtendedComplex skipped = w * (step.a + step.c * w + step.d * dc) + dc * (step.b + step.e * dc);
    EXPECT_LT((modulus(skipped - delta) / (modulus(step.a * w) + modulus(step.b * dc))).to_double(), 1e-6)
        << start;
  };
  for (std::int64_t start = 0; start < track.last(); ++start) {
    const std::size_t leg = track.leg_at(start);
    for (const BlaStep& step : track.expanded(leg).steps_at(start)) check(start, step);
    if (track.joint(leg).index != start) continue;
    for (const BlaStep& step : track.steps_over(leg)) check(start, step);
  }
  EXPECT_EQ(track.steps_over(0).back().length, track.last());
}

TEST(Track, IsTheSameWithoutRoomToKeepLegs) {
  const Track roomy = track_of(deep_request("-0.75", "0.00001", "1e30", 1'000'000));
  const Track cramped(roomy.orbit(), {}, 0);
  const std::size_t before = cramped.bytes();
  EXPECT_GT(cramped.legs(), 300);
  EXPECT_EQ(all_points(cramped), all_points(roomy));
  EXPECT_EQ(cramped.bytes(), before);
  EXPECT_GT(roomy.bytes(), 10 * before);

  // Legs that are asked for again and again are kept after all.
  for (int round = 0; round < 20; ++round) all_points(cramped);
  EXPECT_GT(cramped.bytes(), 10 * before);
}

TEST(Track, TakesAtMostEightBytesAnIterationWhenItIsLong) {
  // It creeps through the neck of the period-5 bulb, with a dip at every fifth step.
  const Track track = track_of(deep_request("-0.4817627457812106", "0.5316567552200259", "1e40", 10'000'000));
  ASSERT_EQ(track.last(), 10'000'000);
  for (std::size_t leg = 0; leg < track.legs(); leg += 4)
    ASSERT_EQ(track.expanded(leg).points().first, track.joint(leg).index);
  EXPECT_LE(track.bytes(), 8 * track.last());
}

}  // namespace
}  // namespace mandelscope
