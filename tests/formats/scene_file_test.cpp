#include <random>

#include "color/gradient.h"
#include "color/palettes.h"
#include "formats/formula_text.h"
#include "formats/save.h"
#include "opening.h"

namespace mandelscope {
namespace {

/// What tests/fixtures/scene-1.* hold. Released formats must open for ever: never change those files.
Scene scene_of_format_1() {
  return {.view = {.centre = point_of("-0.10109636384562216102578544573862256546380544282625348387693",
                                      "0.9562865108091415007710960577299774358098333365105291700343"),
                   .zoom = Decimal("2.5e40"),
                   .rotate = 30,
                   .mirror = true},
          .fractal = {.kind = FractalKind::kJulia,
                      .julia = point_of("-0.10109636384562", "0.95628651080914"),
                      .iterations = 5000,
                      .escape_radius = 100},
          .color = {.mode = ColorMode::kBanded,
                    .palette = {"Crème",
                                {{0, Rgb::hex(0x40)}, {0.5, Rgb::hex(0xfff0d0)}, {0.5, Rgb::hex(0xff8000)}},
                                Blend::kSrgb},
                    .curve = Curve::kSquareRoot,
                    .cycle_length = 12.5,
                    .density = 2,
                    .offset = 0.25,
                    .cycling = -0.5,
                    .interior = Rgb::hex(0x102030),
                    .relief = {true, 0.75, 45},
                    .line_width = 1.5,
                    .count_scale = {}}};
}

class RandomScenes {
 public:
  Scene next() {
    Scene scene;
    const int depth = below(3000);
    scene.view = {{digits(depth + 5), digits(depth + 5)},
                  Decimal("1." + std::to_string(below(1 << 30)) + "e" + std::to_string(depth)),
                  between(-400, 400),
                  below(2) == 0};
    scene.fractal = {below(2) == 0 ? FractalKind::kJulia : FractalKind::kMandelbrot,
                     {digits(below(99)), digits(below(99))},
                     1 + std::int64_t{below(1 << 30)} * below(1 << 19),
                     between(2, 1e9)};
    Coloring& color = scene.color;
    color.mode = kColorModes.at(below(kColorModes.size())).value;
    color.curve = kCurves.at(below(kCurves.size())).value;
    if (below(2) == 0) color.cycle_length = between(1, 1e9);
    if (below(2) == 0) color.logmap = {below(2000) - 1000, 1900 + below(110)};
    color.density = between(0.01, 100);
    color.offset = between(-1, 1) * 1e-20;
    color.interior = Rgb::hex(below(1 << 24));
    color.relief = {below(2) == 0, between(0, 1), between(-360, 360)};
    color.palette = {"a \"b\" \\ # \n\t– é 😀", {}, kBlends.at(below(kBlends.size())).value};
    for (double at = between(0, 0.5); at <= 1; at += between(0, 0.4))
      color.palette.stops.push_back({at, Rgb::hex(below(1 << 24))});
    return scene;
  }

 private:
  int below(std::size_t end) { return static_cast<int>(random_() % end); }
  double between(double low, double high) { return std::uniform_real_distribution(low, high)(random_); }
  Decimal digits(int count) {
    std::string text = below(2) == 0 ? "-1." : "0.";
    while (count-- > 0) text += static_cast<char>('0' + below(10));
    return Decimal(text);
  }

  std::mt19937 random_{2024};
};

TEST(SceneFile, Format1OpensForEver) {
  EXPECT_EQ(scene_in(fixture("scene-1.toml")), scene_of_format_1());
  EXPECT_EQ(scene_in(fixture("scene-1.png")), scene_of_format_1());
  EXPECT_THAT(entry_in(fixture("scene-1.toml")).warnings, IsEmpty());
}

TEST(SceneFile, Format2OpensForEver) {
  const Coloring color = scene_in(fixture("scene-2.toml")).color;
  EXPECT_EQ(color.curve, Curve::kFractint);
  EXPECT_EQ(color.logmap, (Logmap{-40, 1821}));
  EXPECT_THAT(entry_in(fixture("scene-2.toml")).warnings, IsEmpty());
}

TEST(SceneFile, OnlyWhatFormat1CannotHoldSaysFormat2) {
  EXPECT_THAT(scene_text(scene_of_format_1()), AllOf(StartsWith("format = 1\n"), Not(HasSubstr("logmap"))));
  EXPECT_THAT(scene_text({.color = {.curve = Curve::kFractint}}), StartsWith("format = 2\n"));
}

TEST(SceneFile, FormulasStartsAndStretchesOpenForEver) {
  const Scene scene = scene_in(fixture("scene-2-formula.toml"));
  EXPECT_EQ(scene.view, (View{point_of("-1.76", "-0.03"), Decimal("40"), 10, true, 2.5, -35}));
  EXPECT_THAT(scene.fractal.formula.steps,
              ElementsAre(FormulaStep{{.abs_x = true, .abs_y = true}},
                          FormulaStep{{.abs_x = true}, 3, {.abs_y = true, .negate_y = true}}));
  EXPECT_EQ(scene.fractal.start, point_of("0.125", "-0.0100000000000000000000001"));
  EXPECT_EQ(warnings_of(fixture("scene-2-formula.toml")), "");
  EXPECT_EQ(scene_in(scene_text(scene)), scene);
}

TEST(SceneFile, AnotherSetOrAStretchSaysFormat2) {
  for (const Scene& scene : {Scene{.view = {.stretch = 2}}, Scene{.fractal = {.start = point_of("0", "1")}},
                             Scene{.fractal = {.formula = parse_formula("mandelbrot:3")}}}) {
    EXPECT_THAT(scene_text(scene), StartsWith("format = 2\n"));
  }
  EXPECT_THAT(scene_text({}), AllOf(StartsWith("format = 1\n"), Not(HasSubstr("stretch")),
                                    Not(HasSubstr("formula")), Not(HasSubstr("start"))));
  // Neither of these changes the picture.
  EXPECT_THAT(scene_text({.view = {.stretch_angle = 20},
                          .fractal = {.kind = FractalKind::kJulia, .start = point_of("0", "1")}}),
              StartsWith("format = 1\n"));
}

TEST(SceneFile, NoPlaceInheritsAFormulaStartOrStretch) {
  const Scene present = scene_in(fixture("scene-2-formula.toml"));
  for (const char* name :
       {"scene-1.toml", "valley.kfr", "valley.f3.toml", "valley.rust.toml", "valley.xpf", "valley.par"}) {
    const Scene scene = applied(entry_in(fixture(name)), present, {4, 3});
    EXPECT_EQ(scene.view, scene_in(fixture(name)).view) << name;
    EXPECT_EQ(scene.fractal.formula, Formula()) << name;
    EXPECT_EQ(scene.fractal.start, Point()) << name;
  }
  EXPECT_EQ(applied(entry_in("-0.75 + 0.1i"), present, {4, 3}).fractal, present.fractal);
}

TEST(SceneFile, BadFormulasStartsAndStretchesAreErrors) {
  EXPECT_THAT(refusal_of("[fractal]\nformula = 'ship'"), StartsWith("f:2: formula: \"ship\" is no formula"));
  EXPECT_THAT(refusal_of("[fractal]\nstart = [1]"), StartsWith("f:2: start: expected two numbers"));
  EXPECT_THAT(refusal_of("[view]\nstretch = 0"), AllOf(StartsWith("f:2: "), HasSubstr("out of range")));
}

TEST(SceneFile, RandomScenesSurviveSaving) {
  RandomScenes scenes;
  for (int i = 0; i < 200; ++i) {
    Scene scene = scenes.next();
    if (i % 4 == 0) scene.fractal.iterations.reset();
    ASSERT_EQ(applied(entry_in(scene_text(scene)), scenes.next(), {1, 1}), scene);
  }
}

TEST(SaveForOthers, RandomPlacesSurvive) {
  RandomScenes scenes;
  for (int i = 0; i < 60; ++i) {
    Scene scene = scenes.next();
    scene.fractal.kind = FractalKind::kMandelbrot;
    const SaveFormat format = i % 2 == 0 ? SaveFormat::kKallesFraktaler : SaveFormat::kFraktaler3;
    const Scene back = scene_in(save_text(scene, {.format = format}).text);
    ASSERT_EQ(back.view, scene.view) << i;
    ASSERT_EQ(back.fractal.iterations, scene.fractal.iterations);
  }
}

TEST(SaveForOthers, KallesFraktalerGetsTheColours) {
  Scene scene{.color = {.curve = Curve::kSquareRoot,
                        .cycle_length = 50,
                        .density = 2,
                        .offset = -0.25,
                        .interior = Rgb::hex(0x102030)}};
  const Coloring back = scene_in(save_text(scene, {.format = SaveFormat::kKallesFraktaler}).text).color;
  EXPECT_EQ(back.curve, Curve::kSquareRoot);
  EXPECT_EQ(back.cycle_length, 25);
  EXPECT_EQ(back.offset, 0.75);
  EXPECT_EQ(back.interior, scene.color.interior);
  for (const double at : {0.0, 0.25, 0.625})
    EXPECT_EQ(color_at(back.palette, at), color_at(scene.color.palette, at));
  scene.color.mode = ColorMode::kHistogram;
  EXPECT_THAT(save_text(scene, {.format = SaveFormat::kKallesFraktaler}).warnings,
              ElementsAre(HasSubstr("histogram")));
  EXPECT_THAT(save_text(scene, {.format = SaveFormat::kFraktaler3}).warnings,
              ElementsAre(HasSubstr("no palettes")));
}

TEST(SaveForOthers, LimitsAreSettledAndJuliaSetsRefused) {
  EXPECT_THAT(save_text({}, {.format = SaveFormat::kFraktaler3, .settled_limit = 7777}).text,
              AllOf(HasSubstr("bailout.iterations = 7777"), HasSubstr("maximum_perturb_iterations = 7777")));
  EXPECT_THAT(error_of([] { save_text(scene_of_format_1(), {.format = SaveFormat::kKallesFraktaler}); }),
              HasSubstr("Julia"));
  EXPECT_EQ(save_format_for("a.F3.TOML"), SaveFormat::kFraktaler3);
  EXPECT_EQ(save_format_for("a.toml"), SaveFormat::kScene);
}

TEST(SceneFile, UnquotedNumbersKeepEveryDigit) {
  const std::string re = "-0." + repeated("1234567", 100);
  const Scene scene = scene_in("[view]\nre = " + re +
                               " # long\nim = −0,5\nzoom = 1.00e0400\n[fractal]\nkind = julia\n"
                               "julia = [+.5, 0.123_456_789_012_345_678_9]\niterations = 1_000_000");
  EXPECT_EQ(scene.view, (View{point_of(re, "-0.5"), Decimal("1e400")}));
  EXPECT_EQ(scene.fractal.julia, point_of("0.5", "0.1234567890123456789"));
  EXPECT_EQ(scene.fractal.iterations, 1'000'000);
}

TEST(SceneFile, EveryTomlSpellingWorks) {
  const Scene plain = scene_in("[view]\nre = \"0.25\"\nzoom = \"3\"");
  EXPECT_EQ(scene_in("view = { re = 0.25, 'zoom' = '3' }"), plain);
  EXPECT_EQ(scene_in("view.re = \"\"\"0.\\\n   25\"\"\"\n\"view\" . zoom = 3"), plain);
  EXPECT_EQ(scene_in("fractal.julia = \"-0.75 + 0.1i\"").fractal.julia, point_of("-0.75", "0.1"));
}

TEST(SceneFile, MissingTablesKeepWhatIsThere) {
  const Scene present = scene_of_format_1();
  EXPECT_EQ(applied(entry_in("view.zoom = 1.6"), present, {1, 1}), (Scene{.color = present.color}));
  const Scene recolored = applied(entry_in("color.stops = ['#f00', '#00f']"), present, {1, 1});
  EXPECT_EQ(recolored.view, present.view);
  EXPECT_THAT(recolored.color.palette.stops, ElementsAre(Stop{0, {255, 0, 0}}, Stop{0.5, {0, 0, 255}}));
  const Palette& last = builtin_palettes().back();
  EXPECT_EQ(scene_in("color.palette = '" + last.name + "'").color.palette, last);
}

TEST(SceneFile, MisspeltKeysGetAWarning) {
  EXPECT_THAT(entry_in("[view]\nzooom = 5\niterations = 9\n[colour]\n").warnings,
              ElementsAre("f:2: unknown key \"zooom\" is ignored; did you mean \"zoom\"?",
                          HasSubstr("it belongs under [fractal]"), HasSubstr("did you mean \"color\"?")));
  EXPECT_THAT(entry_in("fractal.julia = [0, 1]").warnings, ElementsAre(HasSubstr("without kind")));
  EXPECT_THAT(refusal_of("re = 1\nim = 2"), HasSubstr("it belongs under [view]"));
}

TEST(SceneFile, ErrorsHaveTheLineAndTheCause) {
  EXPECT_THAT(refusal_of("format = 3\nview = 'all new'"), AllOf(StartsWith("f:1: "), HasSubstr("newer")));
  EXPECT_EQ(refusal_of("[view]\n\nre = \"0.5x\""), "f:3: re: \"0.5x\" is not a number");
  EXPECT_THAT(refusal_of("[view]\nzoom = 0"), StartsWith("f:2: zoom: zoom 0 is out of range"));
  EXPECT_THAT(refusal_of("[view]\nre = 1\nre = 2"), AllOf(StartsWith("f:3: "), HasSubstr("redefine")));
  EXPECT_THAT(refusal_of("[view]\nre = \"1\nim = 2"), StartsWith("f:2: a quotation mark is not closed"));
  EXPECT_THAT(refusal_of("[view]\nre = [1]"), HasSubstr("expected one value"));
  EXPECT_THAT(refusal_of("[fractal]\njulia = [-0,8, 0,156]"), HasSubstr("expected two numbers"));
  EXPECT_THAT(refusal_of("[fractal]\nkind = 'burning ship'"), HasSubstr("\"burning ship\" is not one of"));
  EXPECT_THAT(refusal_of("[color]\nstops = [[0.5, '#fff'], [0.2, '#000']]"), HasSubstr("in order"));
}

}  // namespace
}  // namespace mandelscope
