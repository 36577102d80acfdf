// Other programs' formulas, against their steps written out.

#include <random>

#include "formats/opening.h"

namespace mandelscope {
namespace {

std::string formula_in(const std::string& text) { return formula_text(scene_in(text).fractal.formula); }

std::string kf_hybrid(const std::string& value) { return "UseHybridFormula: 1\nHybridFormula: " + value; }
std::string kf_line(const std::string& term) { return "|" + term + ";0,0,0,0,0,0,0;0"; }
std::string f3_opcodes(const std::string& opcodes) { return "[[formula]]\nopcodes = '" + opcodes + "'\n"; }

/// Kalles Fraktaler writes z^p as these parts, each times x or y where the power is odd.
struct KfParts {
  double x, y, re2, re3, im3, re4, im4, re5, im5;

  explicit KfParts(Complex z)
      : x(z.real()),
        y(z.imag()),
        re2(x * x - y * y),
        re3(x * x - 3 * y * y),
        im3(3 * x * x - y * y),
        re4(re2 * re2 - 4 * x * x * y * y),
        im4(4 * re2),
        re5(std::pow(x, 4) - 10 * x * x * y * y + 5 * std::pow(y, 4)),
        im5(5 * std::pow(x, 4) - 10 * x * x * y * y + std::pow(y, 4)) {}
};

/// By 100 × type + power.
std::map<int, Complex> kf_steps_at(Complex z) {
  using std::abs;
  const auto [x, y, re2, re3, im3, re4, im4, re5, im5] = KfParts(z);
  return {{10, std::pow(z, 10)},
          {102, {re2, abs(2 * x * y)}},
          {103, {re3 * abs(x), im3 * abs(y)}},
          {104, {re4, im4 * abs(x * y)}},
          {205, {abs(re5 * x), abs(im5 * y)}},
          {303, {abs(re3 * x), im3 * y}},
          {402, {re2, -2 * x * y}},
          {403, {-re3 * x, im3 * y}},
          {404, {re4, -im4 * x * y}},
          {405, {re5 * x, -im5 * y}},
          {502, {abs(re2), -2 * x * y}},
          {602, {re2, -2 * abs(x) * y}},
          {702, {re2, -2 * x * abs(y)}},
          {802, {abs(re2), -2 * abs(x) * y}},
          {902, {abs(re2), -2 * x * abs(y)}},
          {1003, {re3 * abs(x), -abs(im3 * y)}},
          {1103, {re3 * abs(x), im3 * y}},
          {1203, {re3 * x, im3 * abs(y)}},
          {1303, {re3 * x, abs(im3 * y)}},
          {1504, {re4, im4 * x * abs(y)}},
          {1604, {re4, im4 * abs(x) * y}},
          {1704, {re4, -im4 * abs(x) * y}},
          {1804, {abs(re4), im4 * x * abs(y)}},
          {1904, {abs(re4), im4 * abs(x) * y}},
          {2004, {abs(re4), -im4 * abs(x) * y}},
          {2104, {re4, abs(im4 * x * y)}},
          {2204, {abs(re4), -im4 * x * y}},
          {2705, {re5 * abs(x), im5 * y}},
          {2805, {re5 * abs(x), -im5 * y}},
          {2905, {abs(re5 * x), -im5 * y}},
          {3005, {re5 * abs(x), -abs(im5 * y)}}};
}

TEST(Formulas, KallesFraktalersTypes) {
  for (const auto& each : kf_steps_at(1)) {
    const int key = each.first;
    expect_step("FractalType: " + std::to_string(key / 100) + "\nPower: " + std::to_string(key % 100),
                [key](Complex z) { return kf_steps_at(z).at(key); });
  }
}

TEST(Formulas, KallesFraktalersHybrids) {
  const std::string plain = kf_line("0,0,0,0,2,1,0");
  const std::string ship = kf_line("1,1,0,0,2,1,0");
  EXPECT_EQ(formula_in(kf_hybrid("0/2" + plain + "/1" + ship)), "mandelbrot,mandelbrot,burning-ship");
  EXPECT_EQ(formula_in(kf_hybrid("0/500" + plain + "/1" + plain) + "\nFractalType: 3"), "mandelbrot");
  EXPECT_EQ(formula_in(kf_hybrid("0/1" + plain + kf_line("1,0,0,0,1,1,0"))), "celtic");
  EXPECT_EQ(formula_in(kf_hybrid("0/1|1,1,0,0,2,1,0;1,1,0,0,1,1,0;2")), "burning-ship:3");
  expect_step(kf_hybrid("0/1" + kf_line("0,0,0,1,2,-1,0")), [](Complex z) { return -std::conj(z * z); });

  // The step before the loop does not matter where it only takes 0 to c.
  const std::string late = kf_hybrid("1/1" + kf_line("0,0,0,0,3,1,0") + "/2" + plain + "/1" + ship);
  EXPECT_EQ(formula_in(late), "burning-ship,mandelbrot,mandelbrot");
  EXPECT_THAT(refusal_of(late + "\nSeedR: 0.5"), HasSubstr("not repeated"));
  EXPECT_THAT(refusal_of(kf_hybrid("1/2" + plain + "/1" + ship)), HasSubstr("not repeated"));
  EXPECT_THAT(refusal_of(kf_hybrid("0/64" + plain + "/1" + ship)), HasSubstr("more than 64 steps"));
  EXPECT_THAT(refusal_of(kf_hybrid("1/1" + plain)), StartsWith("f:2: HybridFormula: "));
}

TEST(Formulas, TwinsGiveTheSameHybrid) {
  for (const char* name : {"hybrid.kfr", "hybrid.f3.toml"}) {
    EXPECT_EQ(formula_in(fixture(name)), "burning-ship,burning-ship,celtic:3");
    EXPECT_EQ(warnings_of(fixture(name)), "");
  }
}

TEST(Formulas, KallesFraktalersSeedIsADouble) {
  EXPECT_EQ(scene_in("Zoom: 1\nSeedR: 0.1\nSeedI: -0.5").fractal.start, point_of("0.1", "-0.5"));
  EXPECT_EQ(scene_in("Zoom: 1e40\nSeedR: 0.1").fractal.start,
            point_of("0.1000000000000000055511151231257827021181583404541015625", "0"));
}

Complex after_opcodes(const std::string& opcodes, Complex z) {
  Complex stored = z;
  for (const std::string_view opcode : split_words(opcodes)) {
    if (opcode == "store") stored = z;
    if (opcode == "sqr") z *= z;
    if (opcode == "mul") z *= stored;
    if (opcode == "absx") z.real(std::abs(z.real()));
    if (opcode == "absy") z.imag(std::abs(z.imag()));
    if (opcode == "negx") z.real(-z.real());
    if (opcode == "negy") z.imag(-z.imag());
  }
  return z;
}

TEST(Formulas, OpcodesThatOpenDoTheSame) {
  constexpr std::array kOpcodes{"store ", "sqr ", "sqr ", "mul ", "absx ", "absy ", "negx ", "negy "};
  std::mt19937 random(7);
  int opened = 0;
  for (int i = 0; i < 2000; ++i) {
    std::string opcodes;
    for (int k = 0; k <= i % 7; ++k) opcodes += kOpcodes.at(random() % kOpcodes.size());
    const std::string text = f3_opcodes(opcodes + "add");
    if (!entry_in(text).refusal.empty()) continue;
    ++opened;
    expect_step(text, [&opcodes](Complex z) { return after_opcodes(opcodes, z); });
  }
  EXPECT_GT(opened, 800);
}

TEST(Formulas, OpenUnderTheirUsualNames) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"formula = [{power = 4}, {abs_y = true, neg_y = true}]", "mandelbrot:4,perpendicular-burning-ship"},
      {"formula = [{neg_x = true, neg_y = true}, {}]", "mandelbrot"},
      {f3_opcodes("absx absy store sqr mul sqr mul add"), "burning-ship:7"},
      {f3_opcodes("sqr absy sqr add"), "burning-ship:4"},
      {f3_opcodes("sqr negy add"), "tricorn"},
      {"real = '0'\nfractal_type = 'BurningShip'", "burning-ship"},
      {"real = '0'\nfractal_power = 3", "mandelbrot:3"},
      {"(formula 'mandel9)", "mandelbrot:9"},
      {"(formula 'mbar)(plane 2)(plane 0)", "tricorn"},
      {"(formula 'user)(usrform \"Z^7 + C\")(usrformInit \"\")", "mandelbrot:7"},
      {"(formula 'user)(usrform \"POWI(RABS(Z)+I*RABS(IM(Z));2)+C\")", "burning-ship"},
      {par("params=0/0 invert=0/0/0"), "mandelbrot"},
      {par("type=mandel4"), "mandelbrot:4"},
      {par("type=manzpower params=0/0/5.0/0"), "mandelbrot:5"},
      {par("type=julzpower params=0.1/0.2/3"), "mandelbrot:3"},
      {par("type=burning-ship params=0/0/3"), "absx+absy+negy:3"}};
  for (const auto& [text, name] : cases) EXPECT_EQ(formula_in(text), name) << text;
  EXPECT_EQ(scene_in("(formula 'mandel3)").view.centre, Point());
  EXPECT_EQ(scene_in(par("type=julia4")).fractal.julia, point_of("0.6", "0.55"));
}

TEST(Formulas, AShiftOfTheFirstPointBecomesAStart) {
  const Complex c(0.2, -0.7);
  for (const std::string& text :
       {par("params=-0.3/0.1"), par("type=manzpower params=-0.3/0.1/5/0 initorbit=pixel"),
        std::string("(formula 'mandel3)(perturbation -0.3 0.1)"),
        std::string("(formula 'mbar)(perturbation -0.3 0.1)")}) {
    const Fractal fractal = scene_in(text).fractal;
    const Complex first = next_point(fractal.formula.step_from(0), fractal.start.to_complex(), c);
    EXPECT_LT(std::abs(first - c - Complex(-0.3, 0.1)), 1e-15) << text;
  }
  EXPECT_EQ(scene_in(par("params=-0.25/0")).fractal.start, point_of("0", "0.5"));
  const Decimal root = scene_in(par("params=0.5/0 center-mag=0/0/1e300")).fractal.start.re;
  EXPECT_TRUE((root * root - Decimal("0.5")).rounded_to_places(330).is_zero());
  EXPECT_EQ(scene_in(par("params=0.25/0 inside=bof60")).fractal.start, point_of("0.25", "0"));
  EXPECT_THAT(warnings_of(par("params=0.5/0")), HasSubstr("orbits that return"));
  EXPECT_EQ(warnings_of(par("params=0.5/0 center-mag=-1/0/50")), "");
}

TEST(Formulas, FractintCountsSomeOrbitsOneHigher) {
  const std::string view = " center-mag=0/0/50 maxiter=100";
  const std::vector<Rgb> usual = colors_of(scene_in(par(view)).color.palette);
  for (const std::string setting : {"type=julia4", "type=julzpower", "initorbit=0.25/0 params=0.25/0.125"}) {
    const Scene scene = scene_in(par(setting + view));
    EXPECT_EQ(scene.fractal.iterations, 99);
    EXPECT_EQ(colors_of(scene.color.palette).at(7), usual.at(8));
    EXPECT_EQ(colors_of(scene.color.palette).at(255), usual.at(1));
    EXPECT_EQ(warnings_of(par(setting + view)), "");
    EXPECT_THAT(warnings_of(par(setting)), HasSubstr("outermost band"));
    EXPECT_THAT(warnings_of(par(setting + " logmap=yes")), HasSubstr("logmap by one count"));
  }
  EXPECT_EQ(scene_in(par("initorbit=0.25/0 params=0.25/0.125")).fractal.start, point_of("0.5", "0.125"));
}

TEST(Formulas, OthersAreRefusedByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"FractalType: 14\nPower: 3", "FractalType 14 of power 3"},
      {"FractalType: 6\nPower: 3", "FractalType 6 of power 3"},
      {"Power: 17", "power 17"},
      {kf_hybrid("0/1|0,0,0,0,2,1,0;0,0,0,0,3,1,0;0"), "custom hybrid"},
      {kf_hybrid("0/1" + kf_line("0,0,0,0,2,0.5,0")), "custom hybrid"},
      {"formula = [{power = 1}]", "power 1"},
      {f3_opcodes("sqr absx sqr add"), "sqr absx sqr add"},
      {f3_opcodes("store absx mul add"), "store absx mul add"},
      {f3_opcodes("sqr rot{1} add"), "rot{1}"},
      {repeated("[[formula]]\n", 64) + f3_opcodes("absx sqr add"), "more than 64 steps"},
      {"real = '0'\nfractal_type = 'burningship'\nfractal_power = 3", "burningship of power 3"},
      {"(formula 'newton)", "newton"},
      {"(formula 'user)(usrform \"sin(z)+c\")", "sin(z)+c"},
      {"(formula 'user)(usrformInit \"c*2\")", "usrformInit"},
      {"(initstate)(plane 1)", "1/mu"},
      {par("type=mandelfn"), "mandelfn"},
      {par("type=julia(fn||fn)"), "julia(fn||fn)"},
      {par("type=formula formulaname=Ship"), "Ship"},
      {par("type=manzpower params=0/0/2.5/0"), "manzpower of power 2.5"},
      {par("type=julzpower params=0/0/2/1"), "julzpower of power 2 + 1i"},
      {par("type=burning-ship params=0.1/0/2"), "params"},
      {par("invert=1/0/0"), "invert"}};
  for (const auto& [text, name] : cases)
    EXPECT_THAT(refusal_of(text), AllOf(HasSubstr("the formula is"), HasSubstr(name)));
}

}  // namespace
}  // namespace mandelscope
