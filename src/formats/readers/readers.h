#pragma once

#include <istream>
#include <optional>
#include <string>
#include <vector>

#include "formats/readers/source.h"
#include "formats/readers/toml.h"

// One reader for each format. They throw InputError when the file as a whole is malformed.

namespace mandelscope {

Entry read_scene(const TomlFile& file);
Entry read_fraktaler3(const TomlFile& file);
Entry read_rust_fractal(const TomlFile& file);

bool is_kalles_fraktaler_line(std::string_view line);
Entry read_kalles_fraktaler(const Source& source);

Entry read_xaos(const Source& source);
std::vector<Entry> read_fractint_par(const Source& source);

bool is_fractint_map_line(std::string_view line);
Entry read_fractint_map(const Source& source);

std::vector<Entry> read_ultra_fractal(const Source& source);
Entry read_gimp_gradient(const Source& source);

/// The texts in a PNG, JPEG, TIFF or OpenEXR picture that may be locations, the likeliest first; nothing if
/// it is none of these. The stream must be able to seek.
std::optional<std::vector<std::string>> read_picture_texts(std::istream& picture);

}  // namespace mandelscope
