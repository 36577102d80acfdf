#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/tour.h"
#include "formats/readers/source.h"

// A tour file is TOML: `tour = 1`, and a [[stop]] for each stop, which holds a scene file's keys and tables.

namespace mandelscope {

/// The newest `tour` that this version reads.
inline constexpr int kTourFormat = 1;
inline constexpr std::string_view kTourExtension = ".tour.toml";

/// It is ASCII, and reads back as an equal tour.
std::string tour_text(const Tour& tour);

/// Throws InputError, and writes nothing, if the file would be too large to open.
void save_tour(const Tour& tour, const std::filesystem::path& file);

/// For text that the program stored itself: it may have no stops, and warnings are dropped.
/// Throws InputError, naming `source`. What people supply goes to open_text instead.
Tour parse_tour(std::string_view text, std::string_view source = "tour");

/// Goes by single lines, so that damaged tours are recognised too.
bool is_tour_text(std::string_view text);
/// With the tour, and an entry for each of its stops.
Document read_tour(const Source& source);

/// Seconds, or nothing for `auto`.
std::optional<double> parse_seconds_or_auto(std::string_view text);

}  // namespace mandelscope
