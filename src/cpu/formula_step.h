#pragma once

#include "cpu/cohort.h"

namespace mandelscope {

/// Takes a BLA step of another formula than z² + c; its length may be 1. `pixel` is δc for one pixel, and no
/// |δc| exceeds `largest_delta_c`.
void take_formula_step(Cohort& cohort, const BlaStep& step, Extended pixel, Extended largest_delta_c);

}  // namespace mandelscope
