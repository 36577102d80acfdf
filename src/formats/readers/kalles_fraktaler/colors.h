#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/readers/kalles_fraktaler/file.h"

namespace mandelscope {

/// Kalles Fraktaler spreads its colours over this many entries, and counts offsets and cycles in them.
inline constexpr int kKfPaletteEntries = 1024;
/// Its distance methods take the slope to be this over the distance, as a share of a 16:9 picture's height.
inline constexpr double kKfUnitSlopeDistance = 1.0 / 90;

/// Nothing if the file has no `Colors` that can be read. Adds what cannot be carried over to `losses`.
std::optional<Coloring> read_kf_coloring(const KfFile& file, const std::string& name,
                                         std::vector<std::string>& losses);

}  // namespace mandelscope
