#include "formats/text.h"
#include "render/presets.h"
#include "support/shell.h"

namespace mandelscope {
namespace {

TEST_F(Shell, InfoWithoutOptionsIsTheFirstView) { EXPECT_EQ(info(""), Scene()); }

TEST_F(Shell, EveryValueOfASceneHasAnOption) {
  folder.write("creme.toml",
               "[color]\npalette = 'Crème'\nstops = [[0, '#000040'], [0.5, '#fff0d0'], [0.5, '#ff8000']]");
  EXPECT_EQ(
      output_of("mandelscope info --re -0.10109636384562216102578544573862256546380544282625348387693 "
                "--im=0.9562865108091415007710960577299774358098333365105291700343 --zoom 2.5E40 --rotate 30 "
                "--mirror "
                "--julia -.10109636384562 0,95628651080914 --iterations 5e3 --escape-radius 100 --palette "
                "creme.toml "
                "--coloring banded --curve sqrt --cycle-length 12.5 --density 2 --offset 0.25 --cycling -.5 "
                "--interior 102030 --relief-strength 0.75 --light-angle 45 --line-width 1.5 --count-scale "
                "fit --blend srgb"),
      content_of(MANDELSCOPE_FIXTURES "/scene-1.toml"));
}

TEST_F(Shell, OptionsOverrideTheFileWhereverTheyStand) {
  Scene scene = info("- < $FIXTURES/scene-1.png");
  scene.view.zoom = Decimal("7");
  scene.view.mirror = false;
  scene.fractal.kind = FractalKind::kMandelbrot;
  scene.fractal.iterations.reset();
  scene.color.relief.enabled = false;
  EXPECT_EQ(
      info("--zoom 6 --zoom 7 --no-mirror $FIXTURES/scene-1.toml --mandelbrot --iterations auto --no-relief"),
      scene);
}

TEST_F(Shell, AJuliaConstantMayBeOneWord) {
  const Scene scene = info("--julia -0.75 0.1");
  EXPECT_EQ(scene.view.centre, Point());
  for (const char* constant : {"'−0.75 + 0.1i'", "-0.75,0.1", "-0,75 0,1"}) {
    EXPECT_EQ(info(std::string("--julia ") + constant + " --rotate 0"), scene) << constant;
  }
}

TEST_F(Shell, ARegionIsWhollyVisible) {
  EXPECT_EQ(info("--region -2 -1 4 1 --size 100x100").view,
            (View{{Decimal(), Decimal("-0.5")}, Decimal("1")}));
  EXPECT_EQ(info("--region -2 -1 4 1 --size 800x100").view.zoom, Decimal("4"));
  EXPECT_THAT(output_of("mandelscope render --region -2 -1 4 1 --width 40 --format ppm -o -"),
              StartsWith("P6\n40 10\n"));
  EXPECT_THAT(output_of("mandelscope render --preset poster --width 50 --format pgm -o -"),
              StartsWith("P5\n50 71\n"));
}

TEST_F(Shell, EntriesAreListedAndPicked) {
  folder.write(
      "two.par",
      "One { reset maxiter=11 }\nShip { reset type=ship colors=z00 }\nTwo { reset type=julia maxiter=22 }");
  EXPECT_THAT(output_of("mandelscope list two.par"),
              testing::ContainsRegex("One +Mandelbrot\n.*refused.*ship.*\n.*Two +Julia"));
  EXPECT_EQ(info("two.par --entry two").fractal.iterations, 22);
  EXPECT_EQ(info("two.par --entry 1 --palette two.par --palette-entry Ship").color.palette.stops.at(0).color,
            (Rgb{255, 0, 0}));
  expect_failure("mandelscope info two.par", 2, "--entry: One, Two");
  expect_failure("mandelscope info two.par --entry Ship", 2, "two.par:2: the formula is ship");
}

TEST_F(Shell, APaletteFileChangesOnlyTheColours) {
  const Scene scene = info("--palette $FIXTURES/valley.kfr");
  EXPECT_EQ(scene.view, View());
  EXPECT_EQ(scene.color.palette.name, "valley");
}

TEST_F(Shell, WhatIsListedCanBeUsed) {
  const std::string rows = output_of("mandelscope list presets");
  for (const Preset& preset : presets()) EXPECT_THAT(rows, HasSubstr(preset.name + " "));
  EXPECT_EQ(info("--preset " + presets().at(1).name), presets().at(1).scene);
  EXPECT_THAT(
      output_of("for name in $(mandelscope list palettes); do mandelscope info --palette $name; done"),
      HasSubstr("mode = \"fuzzy\""));
}

TEST_F(Shell, WarningsGoAsideAndTheCommandSucceeds) {
  const Outcome outcome = run("printf 'Re: 1\\nExponentialMap: 1' | mandelscope info -");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "mandelscope: warning: standard input: not carried over: exponential map\n");
  EXPECT_EQ(parse_scene(outcome.out).view.centre.re, Decimal("1"));
}

TEST_F(Shell, BadUsageGetsOneLineAndStatus2) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"rendr", "did you mean \"render\"?"},
      {"info --zom 5", "did you mean \"--zoom\"?"},
      {"info a b", "unexpected argument \"b\""},
      {"info --zoom", "write --zoom Z"},
      {"info --julia 1 --zoom 2", "write --julia RE IM"},
      {"info --mirror=yes", "takes no value"},
      {"info --re abc", "--re: \"abc\" is not a number"},
      {"info --re $'1\\n{}%s'", "is not a number"},
      {"info --zoom 1,000", "ambiguous"},
      {"info --zoom -1", "out of range"},
      {"info --zoom 1e1000001", "out of range"},
      {"info --iterations 0", "out of range"},
      {"info --escape-radius 1.9", "out of range"},
      {"info --density 0", "--density"},
      {"info --coloring plaid", "smooth, banded"},
      {"info --palette plaid", "neither a file nor one of"},
      {"info --preset plaid", "plaid"},
      {"info --entry a", "no file"},
      {"info --region 0 0 0 1", "above 0"},
      {"info --region 0 0 1 1 --zoom 2", "not both"},
      {"info gone.kfr", "gone.kfr: no such file"},
      {"info -o a.png", "not a picture"},
      {"info --format xml", "scene, kfr, f3"},
      {"info --julia 0 1 --format f3", "Julia"},
      {"render", "-o picture.png"},
      {"render -o a.gif", "png"},
      {"render -o -", "--format"},
      {"render --size 0x5 -o a.png", "--size"},
      {"render --size 9999999x1 -o a.png", "out of range"},
      {"render --backend tpu -o a.png", "auto, gpu, cpu"},
      {"render --threads 0 -o a.png", "--threads"},
      {"render --samples 99 -o a.png", "--samples"},
      {"plot 0 0 1 1 9", "PIXELS is missing"},
      {"plot 0 0 1e-9 1 9 9", "pixels high"},
      {"orbit 0 0 --iterations auto", "--iterations"},
      {"find --julia 0 1", "Julia"},
      {"--zoom x", "--zoom"}};
  for (const auto& [words, cause] : cases) expect_failure("mandelscope " + words, 2, cause);
  EXPECT_THAT(folder.names(), IsEmpty());
}

TEST_F(Shell, HelpFitsATerminalAndItsExamplesWork) {
  EXPECT_THAT(output_of("mandelscope --version"),
              testing::MatchesRegex("mandelscope [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  for (const std::string command : {"render", "plot", "info", "orbit", "find", "list"}) {
    EXPECT_THAT(output_of("mandelscope -h"), HasSubstr("\n  " + command + " "));
    const std::string help = output_of("mandelscope " + command + " --help");
    EXPECT_EQ(output_of("mandelscope help " + command), help);
    const std::size_t examples = help.find("Examples:\n");
    ASSERT_NE(examples, std::string::npos);
    for (const std::string_view line : split(std::string_view{help}.substr(0, examples), '\n'))
      EXPECT_LE(line.size(), 80) << line;
    // The last --size counts, which keeps the pictures small.
    const std::string small =
        R"(mandelscope() { [ $1 != render ] || set -- "$@" --size 32x18; command mandelscope "$@"; })";
    const Outcome outcome = run("set -e -o pipefail\n" + small + help.substr(examples + 9));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
  }
}

TEST_F(Shell, AGermanLocaleChangesNothing) {
  if (run("localedef -i de_DE -f ISO-8859-1 ./de_DE").status != 0)
    GTEST_SKIP() << "the package locales is missing";
  const std::string german = "LOCPATH=$PWD LC_ALL=de_DE ";
  ASSERT_EQ(output_of(german + "locale decimal_point"), ",\n");
  EXPECT_EQ(output_of(german + "mandelscope info --re 0,5 --im 0.25 --rotate 1,5"),
            output_of("mandelscope info --re 0.5 --im 0.25 --rotate 1.5"));
  EXPECT_THAT(output_of(german + "mandelscope orbit 0,5 0"), HasSubstr("\n2 0.75 0 0.75\n"));
}

}  // namespace
}  // namespace mandelscope
