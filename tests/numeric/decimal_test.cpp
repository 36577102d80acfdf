#include "numeric/decimal.h"

#include <gtest/gtest.h>

#include <random>

#include "numeric/big_float.h"

namespace mandelscope {
namespace {

TEST(Decimal, WritesEachNumberOneWay) {
  const std::vector<std::pair<const char*, const char*>> spellings{
      {"+0.50", "0.5"},     {"-.75", "-0.75"},         {"5.", "5"},      {"-0", "0"},
      {"1.00e014", "1e14"}, {"2.70E8000", "2.7e8000"}, {"4e4", "40000"}, {"00012.5e-3", "0.0125"},
      {"0e999999999", "0"}, {"-123e-22", "-1.23e-20"}};
  for (const auto& [typed, written] : spellings) EXPECT_EQ(Decimal(typed).text(), written) << typed;
}

TEST(Decimal, RefusesWhatIsNoNumber) {
  for (const char* text : {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1 ", "0x10", "nan", "inf", "1,5", "+-1",
                           "1e99999999", "1e-99999999999999999999"}) {
    EXPECT_FALSE(Decimal::parse(text)) << text;
  }
  EXPECT_FALSE(Decimal::parse("0." + std::string(Decimal::kMaxDigits + 1, '1')));
}

TEST(Decimal, KeepsEveryDigit) {
  const std::string text = "-1." + std::string(5000, '3') + "7";
  EXPECT_EQ(Decimal(text).text(), text);
  EXPECT_EQ(Decimal(text) + Decimal("1e-9000") - Decimal(text), Decimal("1e-9000"));
}

TEST(Decimal, RoundsHalvesAwayFromZero) {
  EXPECT_EQ(Decimal("-9.995").rounded_to_places(2), Decimal("-10"));
  EXPECT_EQ(Decimal("0.05").rounded_to_places(1), Decimal("0.1"));
  EXPECT_EQ(Decimal("0.004").rounded_to_places(1), Decimal());
  EXPECT_EQ(Decimal("12349").rounded_to_digits(3), Decimal("12300"));
}

TEST(Decimal, AgreesWithIntegerArithmetic) {
  std::mt19937 random(7);
  const auto thousandths = [](std::int64_t n) { return Decimal(std::to_string(n) + "e-3"); };
  for (int i = 0; i < 500; ++i) {
    const auto a = static_cast<std::int64_t>(random() % 20001) - 10000;
    const auto b = static_cast<std::int64_t>(random() % 2001) - 1000;
    EXPECT_EQ(thousandths(a) + thousandths(b), thousandths(a + b));
    EXPECT_EQ(thousandths(a) * thousandths(b * 1000), thousandths(a * b));
    EXPECT_EQ(thousandths(a) <=> thousandths(b), a <=> b);
  }
}

TEST(Decimal, ConvertsToAndFromBinary) {
  EXPECT_EQ(Decimal("0.1").to_double(), 0.1);
  EXPECT_EQ(Decimal::from_double(0.1).text(), "0.1");
  EXPECT_NEAR(Decimal("2.7e8000").to_extended().log10(), 8000 + std::log10(2.7), 1e-9);
  EXPECT_EQ(Decimal::from_extended(Decimal("-3.25e-777").to_extended(), 12).text(), "-3.25e-777");
  EXPECT_EQ(BigFloat(Decimal("0.1"), 4000).to_decimal(1000).text(), "0.1");
}

}  // namespace
}  // namespace mandelscope
