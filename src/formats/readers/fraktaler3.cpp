// Fraktaler 3's .f3.toml files. They leave out whatever equals its defaults.

#include <fmt/format.h>

#include "core/limits.h"
#include "formats/numbers.h"
#include "formats/readers/axes.h"
#include "formats/readers/readers.h"
#include "formats/readers/steps.h"

namespace mandelscope {
namespace {

/// Follows a list of operations such as "absx store sqr mul add".
StepTerm term_of_opcodes(std::string_view text) {
  std::vector<std::string_view> opcodes = split_words(text);
  if (!opcodes.empty() && opcodes.back() == "add") opcodes.pop_back();
  StepTerm z = kBareZ;
  StepTerm stored = z;
  for (const std::string_view opcode : opcodes) {
    if (opcode == "store") {
      stored = z;
    } else if (opcode == "sqr" || opcode == "mul") {
      z = term_product(z, opcode == "sqr" ? z : stored);
    } else if (is_among(opcode, "absx absy negx negy")) {
      z = term_folded(z, {opcode == "absx", opcode == "absy", opcode == "negx", opcode == "negy"});
    } else if (opcode != "rot{0}") {  // Even half a turn is no negation: it is rounded to a float.
      return {};
    }
  }
  return z;
}

/// Refuses the entry if no step of ours does the same.
FormulaStep read_formula_block(const TomlFile& file, const TomlValue& block, Entry& entry) {
  const auto is_set = [&](std::string_view key) {
    return file.read(block, key, parse_switch).value_or(false);
  };
  const std::string_view opcodes = file.read(block, "opcodes", trim).value_or("");
  const std::int64_t power = file.read(block, "power", parse_count).value_or(2);
  const Fold fold{is_set("abs_x"), is_set("abs_y"), is_set("neg_x"), is_set("neg_y")};
  const std::optional<FormulaStep> step = finished_step(
      opcodes.empty() ? term_raised(term_folded(kBareZ, fold), power) : term_of_opcodes(opcodes));
  if (!step) {
    file.source().refuse_formula(entry, block.line,
                                 opcodes.empty() ? fmt::format("of power {}", power) : in_quotes(opcodes));
  }
  return step.value_or(FormulaStep());
}

Formula read_formula_blocks(const TomlFile& file, Entry& entry) {
  const TomlValue* blocks = file.root().find("formula");
  if (blocks == nullptr || file.list(*blocks).empty()) return {};
  std::vector<FormulaStep> steps;
  for (const TomlValue& block : blocks->items) steps.push_back(read_formula_block(file, block, entry));
  const std::optional<Formula> formula = shortest_cycle(std::move(steps));
  if (!formula) {
    file.source().refuse_formula(entry, blocks->line,
                                 fmt::format("a hybrid of more than {} steps", Formula::kMostSteps));
  }
  return formula.value_or(Formula());
}

std::vector<std::string> fraktaler3_losses(const TomlFile& file, Entry& entry) {
  const auto is_set = [&](std::string_view path) {
    return file.salvage(entry, path, parse_switch).value_or(false);
  };
  std::vector<std::string> losses;
  if (is_set("transform.exponential_map")) losses.emplace_back("exponential map");
  if (is_set("transform.vertical_flip")) losses.emplace_back("vertical flip");
  if (!file.salvage(entry, "colour.shader", trim).value_or("").empty())
    losses.emplace_back("custom shader colouring");
  if (file.root().find("postprocessing") != nullptr) losses.emplace_back("postprocessing");
  return losses;
}

}  // namespace

bool is_fraktaler3_key(std::string_view path) {
  // The first tables say how to compute and where to save, which leaves the picture as it is.
  return is_among(path.substr(0, path.find('.')),
                  "reference algorithm image render newton opencl colour postprocessing") ||
         path.starts_with("bailout.maximum_") ||
         is_among(
             path,
             "program version location.real location.imag location.zoom bailout.iterations "
             "bailout.escape_radius bailout.inscape_radius transform.reflect transform.rotate "
             "transform.stretch_angle transform.stretch_amount transform.exponential_map "
             "transform.vertical_flip formula.abs_x formula.abs_y formula.neg_x formula.neg_y formula.power "
             "formula.opcodes");
}

Entry read_fraktaler3(const TomlFile& file) {
  file.read("program", [](std::string_view program) {
    if (starts_like(trim(program), "fraktaler")) return true;
    throw InputError(in_quotes(program) + " is not a program whose files Mandelscope knows");
  });
  Entry entry = file.source().entry();
  const bool reflect = file.salvage(entry, "transform.reflect", parse_switch).value_or(false);
  const double angle = file.salvage(entry, "transform.rotate", parse_double).value_or(0);
  const bool has_limit = file.root().find("bailout.iterations") != nullptr;
  const auto limit = has_limit ? file.salvage(entry, "bailout.iterations", parse_limit) : 1024;
  const double radius = file.salvage(entry, "bailout.escape_radius", parse_double).value_or(625);
  entry.location = Location{.re = file.read("location.real", parse_coordinate).value_or(Decimal()),
                            .im = file.read("location.imag", parse_coordinate).value_or(Decimal()),
                            .zoom = file.read("location.zoom", parse_zoom).value_or(Decimal("1")),
                            .rotate = reflect ? -angle : angle,
                            .mirror = reflect,
                            .kind = FractalKind::kMandelbrot,
                            .iterations = limit,
                            .auto_iterations = !limit,
                            .escape_radius = std::clamp(radius, 2.0, kMaxEscapeRadius),
                            .formula = read_formula_blocks(file, entry)};

  std::vector<std::string> losses = fraktaler3_losses(file, entry);
  set_stretch(*entry.location,
              std::exp2(file.salvage(entry, "transform.stretch_amount", parse_double).value_or(0) / 100),
              file.salvage(entry, "transform.stretch_angle", parse_double).value_or(0), losses);
  if (entry.location->escape_radius != radius)
    losses.push_back(fmt::format("the escape radius {:g}", radius));
  add_unknown(losses, file.unknown_paths(is_fraktaler3_key));
  file.source().warn_of_losses(entry, losses);
  return entry;
}

}  // namespace mandelscope
