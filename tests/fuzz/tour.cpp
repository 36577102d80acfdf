#include "check.h"
#include "formats/tour_file.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  mandelscope::Tour tour;
  if (mandelscope::succeeds([&] { tour = mandelscope::parse_tour(mandelscope::fuzz_text(data, size)); }))
    mandelscope::require(mandelscope::parse_tour(mandelscope::tour_text(tour)) == tour);
  return 0;
}
