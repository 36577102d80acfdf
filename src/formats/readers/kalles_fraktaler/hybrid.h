#pragma once

#include <string>
#include <string_view>

#include "core/formula.h"

// The value of HybridFormula is `loop start/stanza/stanza...`. A stanza, `repeats|line|line...`, passes z
// through its lines and adds c. A line is `term;term;operator`, and a term
// `abs_x,abs_y,neg_x,neg_y,power,factor's real part,factor's imaginary part`.

namespace mandelscope {

struct KfHybrid {
  Formula formula{};
  std::string obstacle{};  ///< If not empty, what kind of hybrid it is that no formula of ours equals.
};

/// Throws InputError if the text is malformed.
KfHybrid parse_kf_hybrid(std::string_view text, bool starts_at_zero);
/// Throws InputError if Kalles Fraktaler has too few stanzas for it.
std::string kf_hybrid_text(const Formula& formula);

}  // namespace mandelscope
