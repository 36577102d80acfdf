// The command line, with one word on each line of the input.

#include "check.h"
#include "cli/parser.h"

namespace mandelscope {
namespace {

void check_words(std::string_view text) {
  const std::vector<std::string_view> lines = split(text, '\n');
  const OptionGroup group{"",
                          {{"--flag", "", ""},
                           {"--output", "OUT", "", "-o"},
                           {"--julia", "RE IM", ""},
                           {"--region", "X Y W H", ""}}};
  for (const std::string_view plain : {"[FILE]", "RE IM"}) {
    succeeds([&] {
      const Arguments arguments =
          parse_arguments({.name = "fuzz", .arguments = plain, .summary = "", .groups = {group}},
                          {lines.begin(), lines.end()});
      // Each option that is there has all its values.
      arguments.read("--julia", trim, 1);
      arguments.read("--region", trim, 3);
      require(arguments.has("IM") == (plain == "RE IM"));
    });
  }
}

}  // namespace
}  // namespace mandelscope

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  mandelscope::check_words(mandelscope::fuzz_text(data, size));
  return 0;
}
