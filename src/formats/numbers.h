#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/geometry.h"
#include "core/palette.h"
#include "core/view.h"

// Values as people type or paste them, in any locale. Each parser throws InputError, with the text and the
// cause, for what is malformed or ambiguous. Ranges are for check_limits to judge.

namespace mandelscope {

/// `0.5`, `+.5`, `−0,5`, `1E50`, `1.00e014`, `1,000,000`, `2×10^30`. `1,234` is ambiguous.
Decimal parse_decimal(std::string_view text);
/// The same, rounded to a finite double.
double parse_double(std::string_view text);
/// A whole number: `1000`, `1e6`, `2.5e3`, `1,000`, `1 000 000`.
std::int64_t parse_count(std::string_view text);
std::int64_t parse_count_within(std::string_view text, std::int64_t least, std::int64_t most);
/// A count, or nothing for `auto`.
std::optional<std::int64_t> parse_iterations(std::string_view text);
/// `-0.75 + 0.1i`, `0.1j`, `-0.75 0.1`, `(-0.75, 0.1)`, `-0,75; 0,1`, or a real number alone.
Point parse_point(std::string_view text);
/// `1920x1080` or `1920 × 1080`; both positive.
Size parse_size(std::string_view text);
/// `true`, `yes`, `on` or `1`, and their opposites.
bool parse_switch(std::string_view text);
/// `#ff8000`, `ff8000` or `#f80`.
Rgb parse_rgb(std::string_view text);

/// `-0.75 + 0.1i`, with every digit.
std::string point_text(const Point& point);
/// `#ff8000`.
std::string rgb_text(Rgb color);

}  // namespace mandelscope
