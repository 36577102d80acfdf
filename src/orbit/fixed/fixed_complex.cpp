#include "orbit/fixed/fixed_complex.h"

#include <algorithm>

#include "numeric/big_float.h"

namespace mandelscope {
namespace {

// No coordinate and no z before its escape has a larger whole part.
constexpr std::int64_t kWholeBits = 64;
static_assert(GMP_NUMB_BITS == 64, "digits are cut from 64-bit limbs");

mpz_class fixed_part(BigFloat scaled, std::int64_t bits) {
  mpfr_mul_2si(scaled.get(), scaled.get(), bits, MPFR_RNDN);
  mpz_class whole;
  mpfr_get_z(whole.get_mpz_t(), scaled.get(), MPFR_RNDN);
  return whole;
}

BigFloat float_part(const mpz_class& part, std::int64_t bits, std::int64_t precision) {
  BigFloat value(precision);
  mpfr_set_z_2exp(value.get(), part.get_mpz_t(), -bits, MPFR_RNDN);
  return value;
}

/// 64 bits of the magnitude, from this one up.
std::uint64_t word_at(const mpz_class& value, std::size_t bit) {
  const auto limb = static_cast<mp_size_t>(bit / 64);
  const std::uint64_t low = mpz_getlimbn(value.get_mpz_t(), limb) >> bit % 64;
  return bit % 64 == 0 ? low : low | mpz_getlimbn(value.get_mpz_t(), limb + 1) << (64 - bit % 64);
}

/// Leaves every digit but the first from 0 to below the base.
void carry_through(std::span<std::int64_t> digits, int digit_bits) {
  for (std::size_t k = digits.size() - 1; k > 0; --k) {
    digits[k - 1] += digits[k] >> digit_bits;
    digits[k] &= (std::int64_t{1} << digit_bits) - 1;
  }
}

}  // namespace

FixedComplex FixedComplex::of(const Point& point, std::int64_t bits) {
  return {fixed_part({point.re, bits + kWholeBits}, bits), fixed_part({point.im, bits + kWholeBits}, bits),
          bits};
}

FixedComplex FixedComplex::of(ExtendedComplex value, std::int64_t bits) {
  return {fixed_part({value.real(), 53}, bits), fixed_part({value.imag(), 53}, bits), bits};
}

FixedComplex FixedComplex::with_bits(std::int64_t new_bits) const {
  FixedComplex result{.bits = new_bits};
  const auto shift = new_bits >= bits ? mpz_mul_2exp : mpz_tdiv_q_2exp;
  shift(result.re.get_mpz_t(), re.get_mpz_t(), std::abs(new_bits - bits));
  shift(result.im.get_mpz_t(), im.get_mpz_t(), std::abs(new_bits - bits));
  return result;
}

ExtendedComplex FixedComplex::rounded() const {
  return ExtendedComplex::from_parts(float_part(re, bits, 53).to_extended(),
                                     float_part(im, bits, 53).to_extended());
}

Point FixedComplex::to_point(std::int64_t places) const {
  const auto decimal = [&](const mpz_class& part) {
    // Enough digits for any whole part.
    return float_part(part, bits, bits + kWholeBits)
        .to_decimal(std::max<std::int64_t>(places, 0) + 20)
        .rounded_to_places(places);
  };
  return {decimal(re), decimal(im)};
}

Extended FixedComplex::escape_margin(double radius) const {
  BigFloat margin(radius * radius, 2 * (bits + kWholeBits));
  const BigFloat norm = float_part(re * re + im * im, 2 * bits, margin.bits());
  mpfr_sub(margin.get(), margin.get(), norm.get(), MPFR_RNDN);
  return margin.to_extended();
}

FixedComplex operator-(const FixedComplex& a, const FixedComplex& b) {
  const FixedComplex left = a.with_bits(std::max(a.bits, b.bits));
  const FixedComplex right = b.with_bits(left.bits);
  return {left.re - right.re, left.im - right.im, left.bits};
}

std::optional<FixedComplex> coordinates(const FixedComplex& point, const FixedComplex& right,
                                        const FixedComplex& up, std::int64_t bits) {
  const std::int64_t common = std::max({point.bits, right.bits, up.bits});
  const auto cross = [common](const FixedComplex& first, const FixedComplex& second) -> mpz_class {
    return (first.re * second.im - first.im * second.re) << (2 * common - first.bits - second.bits);
  };
  const mpz_class area = cross(right, up);
  if (area == 0) return {};
  return FixedComplex{(cross(point, up) << bits) / area, (cross(right, point) << bits) / area, bits};
}

std::vector<std::int64_t> to_digits(const mpz_class& value, std::size_t count, int digit_bits) {
  const std::int64_t base = std::int64_t{1} << digit_bits;
  const int sign = sgn(value);
  std::vector<std::int64_t> digits(count);
  std::int64_t carry = 0;
  for (std::size_t k = count; k-- > 0;) {
    const std::uint64_t word = word_at(value, (count - 1 - k) * digit_bits);
    const std::int64_t digit = static_cast<std::int64_t>(k > 0 ? word & (base - 1) : word) + carry;
    carry = k > 0 && digit > base / 2 ? 1 : 0;
    digits[k] = sign * (digit - carry * base);
  }
  return digits;
}

mpz_class from_digits(std::span<const std::int64_t> digits, int digit_bits) {
  std::vector<std::int64_t> plain(digits.begin(), digits.end());
  carry_through(plain, digit_bits);
  const bool negative = plain.front() < 0;
  if (negative) {
    for (std::int64_t& digit : plain) digit = -digit;
    carry_through(plain, digit_bits);
  }

  mpz_class value;
  const auto size = static_cast<mp_size_t>(plain.size() * digit_bits / 64 + 2);
  mp_limb_t* const limbs = mpz_limbs_write(value.get_mpz_t(), size);
  std::fill_n(limbs, size, 0);
  for (std::size_t k = 0; k < plain.size(); ++k) {
    const std::size_t bit = (plain.size() - 1 - k) * digit_bits;
    const auto digit = static_cast<mp_limb_t>(plain[k]);
    limbs[bit / 64] |= digit << bit % 64;
    if (bit % 64 != 0) limbs[bit / 64 + 1] |= digit >> (64 - bit % 64);
  }
  mpz_limbs_finish(value.get_mpz_t(), negative ? -size : size);
  return value;
}

}  // namespace mandelscope
