#include <fmt/format.h>

#include "cli/command.h"
#include "cli/scene_options.h"
#include "core/field.h"
#include "core/limits.h"
#include "formats/formula_text.h"
#include "formats/numbers.h"
#include "formats/output_file.h"
#include "orbit/trace.h"

namespace mandelscope {
namespace {

/// The shortest text that reads back as the same double, or 15 digits where a double has no room.
std::string orbit_number(Extended value) {
  if (value == 0.0) return "0";
  return std::abs(value.exponent) < 1000 ? fmt::format("{}", value.to_double())
                                         : Decimal::from_extended(value, 15).text();
}

void run_orbit(const Arguments& arguments) {
  const Point point{*arguments.read("RE", parse_decimal), *arguments.read("IM", parse_decimal)};
  Fractal fractal;
  if (arguments.has("--julia")) fractal.kind = FractalKind::kJulia;
  fractal.julia = read_point(arguments, "--julia").value_or(Point());
  fractal.start = read_point(arguments, "--start").value_or(Point());
  fractal.formula = arguments.read("--formula", parse_formula).value_or(Formula());
  const std::int64_t limit = arguments.read("--iterations", parse_count).value_or(1000);
  fractal.iterations = limit;
  fractal.escape_radius = arguments.read("--escape-radius", parse_double).value_or(fractal.escape_radius);
  check_limits({.centre = point}, fractal);

  OutputFile output("-");
  const auto print_row = [&output](std::int64_t n, ExtendedComplex z) {
    output.write(fmt::format("{} {} {} {}\n", n, orbit_number(z.real()), orbit_number(z.imag()),
                             orbit_number(modulus(z))));
  };
  // An orbit on the boundary may lose a digit in every few steps, so it gets a guard digit for each step, up
  // to this many.
  constexpr std::int64_t kMostPlaces = 1000;
  const std::int64_t count =
      trace_orbit(point, fractal, limit, std::min(30 + limit, kMostPlaces), print_row, {});
  output.write(count == kBounded ? fmt::format("# bounded for {} iterations\n", limit)
                                 : fmt::format("# escapes at n = {}\n", count));
  output.commit();
}

}  // namespace

Subcommand orbit_command() {
  const OptionGroup options{"Options",
                            {{"--julia", "RE IM", "Start at the point, with this constant."},
                             {"--formula", "STEP[,STEP...]", "As in render. Default: mandelbrot."},
                             {"--start", "RE IM", "The first z, where the point is c. Default: 0."},
                             {"--iterations", "N", "The iteration limit. Default: 1000."},
                             {"--escape-radius", "R", "At least 2. Default: 256, as in pictures."}}};
  return {.name = "orbit",
          .arguments = "RE IM",
          .summary = "Print the orbit of one point, and whether it escapes.",
          .details = "Each row is: n re im modulus. The last line starts with # and is the verdict.",
          .groups = {options},
          .examples = {"mandelscope orbit 1 0 --escape-radius 2", "mandelscope orbit -1 0 --iterations 6",
                       "mandelscope orbit 0.3+0.2i --julia -0.8 0.156"},
          .run = run_orbit};
}

}  // namespace mandelscope
