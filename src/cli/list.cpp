#include <fmt/format.h>

#include "cli/command.h"
#include "cli/terminal.h"
#include "color/palettes.h"
#include "formats/open.h"
#include "render/presets.h"

namespace mandelscope {
namespace {

std::string preset_rows() {
  std::string rows;
  for (const Preset& preset : presets()) rows += fmt::format("{:16}  {}\n", preset.name, preset.about);
  return rows;
}

std::string palette_rows() {
  std::string rows;
  for (const std::string_view name : palette_names()) rows += fmt::format("{}\n", name);
  return rows;
}

std::string formula_rows() {
  std::string rows;
  for (const Family& family : kFamilies) rows += fmt::format("{}\n", family.name);
  return rows;
}

std::string entry_rows(const Document& document) {
  std::string rows;
  int number = 0;
  for (const Entry& entry : document.entries) {
    std::string kind = "palette";
    if (entry.location) kind = entry.location->kind == FractalKind::kJulia ? "Julia" : "Mandelbrot";
    // The refusal without its closing advice.
    if (!entry.refusal.empty())
      kind = "refused: " + entry.refusal.substr(0, entry.refusal.rfind("; Mandelscope"));
    rows += fmt::format("{:3}  {:20}  {}\n", ++number, printable(entry.name, 200), kind);
  }
  return rows;
}

void run_list(const Arguments& arguments) {
  const std::string what = arguments.text("presets|palettes|formulas|FILE");
  if (what == "presets") return print_output(preset_rows());
  if (what == "formulas") return print_output(formula_rows());
  print_output(what == "palettes" ? palette_rows() : entry_rows(open_file(what)));
}

}  // namespace

Subcommand list_command() {
  return {.name = "list",
          .arguments = "presets|palettes|formulas|FILE",
          .summary = "Print the built-in presets, palettes or formulas, or a file's entries.",
          .examples = {"mandelscope list presets", "mandelscope list palettes"},
          .run = run_list};
}

}  // namespace mandelscope
