#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "numeric/extended.h"

namespace mandelscope {

/// An exact decimal number of any length. Scenes hold these rather than binary numbers because "0.1" has
/// no binary form: each computation rounds it once into MPFR, at the precision that it needs.
class Decimal {
 public:
  static constexpr std::int64_t kMaxDigits = 2'000'000;
  static constexpr std::int64_t kMaxExponent = 4'000'000;

  Decimal() = default;
  /// For text that is known to be good; throws std::invalid_argument otherwise.
  explicit Decimal(std::string_view text);

  /// Reads `[+-]digits[.digits][e[+-]digits]`, within the limits above, and nothing else.
  static std::optional<Decimal> parse(std::string_view text);
  /// The shortest decimal that reads back as this finite double.
  static Decimal from_double(double value);
  static Decimal from_extended(Extended value, int significant_digits = 17);

  /// Every digit: plain where that is short, else with an exponent.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] Extended to_extended() const;
  [[nodiscard]] double to_double() const { return to_extended().to_double(); }

  [[nodiscard]] bool is_zero() const { return digits_.empty(); }
  [[nodiscard]] bool is_negative() const { return negative_; }
  [[nodiscard]] std::int64_t digit_count() const { return std::ssize(digits_); }
  /// To `places` digits after the point; a negative number rounds to tens, hundreds and so on.
  [[nodiscard]] Decimal rounded_to_places(std::int64_t places) const;
  [[nodiscard]] Decimal rounded_to_digits(std::int64_t significant_digits) const;

  friend Decimal operator-(Decimal a);
  friend Decimal operator+(const Decimal& a, const Decimal& b);
  friend Decimal operator-(const Decimal& a, const Decimal& b) { return a + -b; }
  friend Decimal operator*(const Decimal& a, const Decimal& b);
  friend bool operator==(const Decimal& a, const Decimal& b) = default;
  friend std::strong_ordering operator<=>(const Decimal& a, const Decimal& b);

 private:
  Decimal(std::string_view signed_digits, std::int64_t exponent);
  /// The value in units of 10^unit, which must be no larger than the last digit's.
  [[nodiscard]] std::string integer_text(std::int64_t unit) const;
  /// Orders numbers other than zero by their size.
  [[nodiscard]] std::pair<std::int64_t, std::string_view> magnitude() const {
    return {digit_count() + exponent_, digits_};
  }

  // The value is ±digits_ · 10^exponent_. No zeros lead or trail, so equal numbers have equal members.
  bool negative_ = false;
  std::string digits_;
  std::int64_t exponent_ = 0;
};

}  // namespace mandelscope
