// Decoding, and the values that people type.

#include "check.h"
#include "formats/numbers.h"

namespace mandelscope {
namespace {

void check_values(std::string_view text) {
  Decimal number;
  if (succeeds([&] { number = parse_decimal(text); })) require(parse_decimal(number.text()) == number);
  Point point;
  if (succeeds([&] { point = parse_point(text); })) require(parse_point(point_text(point)) == point);
  Rgb color;
  if (succeeds([&] { color = parse_rgb(text); })) require(parse_rgb(rgb_text(color)) == color);
  succeeds([&] { require(std::isfinite(parse_double(text))); });
  succeeds([&] { require(parse_size(text).area() > 0); });
  succeeds([&] { parse_iterations(text); });
  succeeds([&] { parse_switch(text); });
  require(decode_text(text).find('\r') == std::string::npos);
}

}  // namespace
}  // namespace mandelscope

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  mandelscope::check_values(mandelscope::fuzz_text(data, size));
  return 0;
}
