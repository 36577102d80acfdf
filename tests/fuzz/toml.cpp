#include "check.h"

namespace mandelscope {
namespace {

std::vector<Entry> read_as_every_toml_format(const Source& source) {
  const TomlFile file(source);
  std::vector<Entry> entries;
  for (const auto reader : {read_scene, read_fraktaler3, read_rust_fractal}) {
    succeeds([&] { entries.push_back(reader(file)); });
  }
  return entries;
}

}  // namespace
}  // namespace mandelscope

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return mandelscope::fuzz_reader(data, size, mandelscope::read_as_every_toml_format);
}
