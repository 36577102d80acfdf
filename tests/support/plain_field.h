#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "core/field.h"
#include "core/palette.h"

namespace mandelscope {

/// The whole Mandelbrot set by textbook iteration, with distances and made-up patterns and cycles: something
/// to colour that needs no engine.
struct PlainField {
  static constexpr Size kSize{61, 48};
  static constexpr std::int64_t kLimit = 200;
  static constexpr double kRadius = 100;

  PlainField() {
    const double pixel = 2.5 / kSize.height;
    for (int y = 0; y < kSize.height; ++y) {
      for (int x = 0; x < kSize.width; ++x)
        iterate(field.index(x, y), {-2.2 + x * pixel, 1.24 - y * pixel}, pixel);
    }
  }

  Field field{Rect::of(kSize), {Channel::kDistances, Channel::kPatterns, Channel::kCycles}};
  std::vector<double> last_modulus = std::vector<double>(kSize.area());  ///< One step after the escape.

 private:
  void iterate(std::size_t index, std::complex<double> c, double pixel) {
    std::complex<double> z;
    std::complex<double> derivative;
    field.counts[index] = kBounded;
    field.patterns[index] = static_cast<float>(std::pow(std::sin(5 * std::arg(c)), 2));
    field.cycles[index] = {.period = static_cast<float>(index % 7),
                           .slope = static_cast<float>(std::abs(c) / 2),
                           .distance = {static_cast<float>(-9 * c.real()), static_cast<float>(9 * c.imag())}};
    for (int n = 1; n <= kLimit; ++n) {
      derivative = 2.0 * z * derivative + pixel;
      z = z * z + c;
      if (std::abs(z) <= kRadius) continue;
      const std::complex<double> away = z / derivative * std::log(std::abs(z));
      last_modulus[index] = std::abs(z * z + c);
      field.counts[index] = n;
      field.fractions[index] =
          static_cast<float>(2 - std::log2(std::log(last_modulus[index]) / std::log(kRadius)));
      field.distances[index] = {static_cast<float>(away.real()), static_cast<float>(-away.imag())};
      return;
    }
  }
};

/// The field as it would be if every orbit took this many more steps.
inline Field with_higher_counts(Field field, std::int64_t extra) {
  for (std::int64_t& count : field.counts) count += count >= 0 ? extra : 0;
  return field;
}

inline int largest_difference(const std::vector<Rgb>& a, const std::vector<Rgb>& b) {
  int largest = a.size() == b.size() ? 0 : 256;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    largest = std::max({largest, std::abs(a[i].red - b[i].red), std::abs(a[i].green - b[i].green),
                        std::abs(a[i].blue - b[i].blue)});
  }
  return largest;
}

}  // namespace mandelscope
