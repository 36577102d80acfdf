#include "core/time_left.h"

#include <gtest/gtest.h>

namespace mandelscope {
namespace {

TEST(TimeLeft, GoesByThePaceOfThePresentPhase) {
  TimeLeft left;
  EXPECT_FALSE(left.estimate("reference", 0.9, 0));
  EXPECT_FALSE(left.estimate("picture", 0.5, 100));
  EXPECT_NEAR(left.estimate("picture", 0.6, 110).value(), 40, 1e-9);
}

TEST(TimeLeft, StartsAfreshWhenAPhaseComesAgain) {
  TimeLeft left;
  EXPECT_FALSE(left.estimate("reference", 0.5, 0));
  EXPECT_FALSE(left.estimate("reference", 0.1, 50));
  EXPECT_NEAR(left.estimate("reference", 0.4, 53).value(), 6, 1e-9);
}

TEST(TimeLeft, IsRoundedUp) {
  EXPECT_EQ(time_left_label(0.2), "1 s");
  EXPECT_EQ(time_left_label(59.5), "1 min 0 s");
  EXPECT_EQ(time_left_label(7530), "2 h 5 min");
}

TEST(Duration, HasAUnitThatSuitsIt) {
  EXPECT_EQ(duration_label(0.0123), "12 ms");
  EXPECT_EQ(duration_label(59.7), "1 min 0 s");
  EXPECT_EQ(duration_label(7500), "2 h 5 min");
}

}  // namespace
}  // namespace mandelscope
