#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/view.h"

namespace mandelscope {

/// (re + i·im) · 2^−bits. The methods of iterating hand z to each other in this form.
struct FixedComplex {
  mpz_class re{}, im{};
  std::int64_t bits = 0;

  static FixedComplex of(const Point& point, std::int64_t bits);
  static FixedComplex of(ExtendedComplex value, std::int64_t bits);

  /// Rounds towards zero.
  [[nodiscard]] FixedComplex with_bits(std::int64_t new_bits) const;
  [[nodiscard]] ExtendedComplex rounded() const;
  [[nodiscard]] Point to_point(std::int64_t places) const;
  /// radius² − |z|², subtracted before it is rounded.
  [[nodiscard]] Extended escape_margin(double radius) const;
};

/// Exact.
FixedComplex operator-(const FixedComplex& a, const FixedComplex& b);
/// The x + iy for which x · right + y · up is the point. Empty if those two are parallel.
std::optional<FixedComplex> coordinates(const FixedComplex& point, const FixedComplex& right,
                                        const FixedComplex& up, std::int64_t bits);

/// `value` in base 2^digit_bits, most significant digit first. The digits are balanced, which means at most
/// half the base in magnitude, except that the first takes all that is left.
std::vector<std::int64_t> to_digits(const mpz_class& value, std::size_t count, int digit_bits);

/// The reverse, for digits of any sign and size.
mpz_class from_digits(std::span<const std::int64_t> digits, int digit_bits);

/// The value of balanced digits, whose first is the whole part. `digit(k)` gives those of both parts.
template <typename Digit>
ExtendedComplex round_digits(std::size_t count, int digit_bits, const Digit& digit) {
  std::size_t k = 0;
  while (k + 1 < count && digit(k) == Complex()) ++k;
  const double base = power_of_two(digit_bits);
  Complex sum = digit(k);
  // The first digit may be as small as 1, so the 53 bits must come from the others.
  for (int bits = 0; bits < 54 && k + 1 < count; bits += digit_bits) sum = sum * base + digit(++k);
  return {sum, -digit_bits * static_cast<std::int64_t>(k)};
}

}  // namespace mandelscope
