#include "numeric/extended.h"

#include <gtest/gtest.h>

#include <random>

namespace mandelscope {
namespace {

TEST(Extended, MatchesDoublesFarOutsideTheirRange) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> value(-8, 8);
  constexpr std::int64_t kShift = -100'000;
  for (int i = 0; i < 500; ++i) {
    const double a = value(random);
    const double b = value(random);
    const Extended x(a, kShift);
    const Extended y(b, kShift);
    EXPECT_EQ((x + y).in_units(kShift), a + b);
    EXPECT_EQ((x * y).in_units(2 * kShift), a * b);
    EXPECT_EQ((x / y).to_double(), a / b);
    EXPECT_EQ(square_root(x * x).in_units(kShift), std::abs(a));
    EXPECT_EQ(x < y, a < b);
  }
}

TEST(Extended, ZeroIsBelowEveryPositiveNumber) {
  const Extended tiny(1, -5'000'000);
  EXPECT_LT(Extended(), tiny);
  EXPECT_EQ(tiny + 0.0, tiny);
  EXPECT_EQ(tiny * 0.0, Extended());
  EXPECT_EQ(tiny - tiny, Extended());
  EXPECT_EQ(tiny.to_double(), 0);
}

TEST(ExtendedComplex, MultipliesAndDivides) {
  const ExtendedComplex a(Complex(3, 4), -9000);
  const ExtendedComplex b(Complex(1, -2), 4000);
  EXPECT_EQ((a * b).in_units(-5000), Complex(11, -2));
  EXPECT_EQ(a * b / b, a);
  EXPECT_EQ(modulus(a), Extended(5, -9000));
}

}  // namespace
}  // namespace mandelscope
