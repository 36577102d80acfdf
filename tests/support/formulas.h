#pragma once

#include <random>

#include "core/engine.h"

namespace mandelscope {

/// Any folds and powers, often as a hybrid, and now and then with a start or as a Julia set.
Fractal random_formula_fractal(std::mt19937& random);

/// A turned view of the set's boundary at this depth, often stretched, with a limit that shows it. It is
/// found by zooming in on the highest counts of plain MPFR iteration; empty if those lose their way.
std::optional<Request> random_formula_request(const Fractal& fractal, double log10_zoom, Size size,
                                              std::mt19937& random);

/// Draws fractals until one of them gives such a view.
Request random_formula_request(double log10_zoom, Size size, std::mt19937& random);

/// For a failure's message.
std::string options_of(const Request& request);

}  // namespace mandelscope
