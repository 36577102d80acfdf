#pragma once

#include "formats/readers/kalles_fraktaler/file.h"

namespace mandelscope {

/// Gives the place its formula and start, or refuses the entry with the formula's name.
void read_kf_formula(const KfFile& file, Entry& entry, Location& place);

/// The lines that say so in a .kfr file. Throws InputError if there are none.
std::string kf_formula_lines(const Scene& scene);

}  // namespace mandelscope
