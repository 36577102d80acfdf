#pragma once

#include "orbit/expansion.h"
#include "orbit/fixed/fixed_complex.h"

namespace mandelscope {

/// Any step of a formula, by GMP's products. It errs by less than 2^−bits, unless z is far out.
FixedComplex next_point(const FormulaStep& step, const FixedComplex& z, const FixedComplex& c,
                        std::int64_t bits);

/// Each level is rounded by itself.
FoldLevels exact_levels(const FormulaStep& step, const FixedComplex& z);

}  // namespace mandelscope
