#include "formats/formula_text.h"

#include "opening.h"

namespace mandelscope {
namespace {

std::string formula_error(std::string_view text) {
  return error_of([text] { parse_formula(text); });
}

TEST(FormulaText, ReadsNamesFoldsAndPowers) {
  EXPECT_EQ(parse_formula("mandelbrot"), Formula());
  EXPECT_THAT(parse_formula(" Burning-Ship : 3 , negx + absy/absx:16,/negy").steps,
              ElementsAre(FormulaStep{{.abs_x = true, .abs_y = true}, 3},
                          FormulaStep{{.abs_y = true, .negate_x = true}, 16, {.abs_x = true}},
                          FormulaStep{{}, 2, {.negate_y = true}}));
  EXPECT_EQ(formula_text(parse_formula("absy+absx:2,negy/absx:5")), "burning-ship,celtic-tricorn:5");
  EXPECT_EQ(formula_title(parse_formula("burning-ship:3")), "Burning Ship, power 3");
}

TEST(FormulaText, EveryPairOfFoldsReadsBack) {
  for (const FormulaStep& step : every_folding()) {
    const Formula formula{{step}};
    EXPECT_EQ(parse_formula(formula_text(formula)), formula);
  }
}

TEST(FormulaText, MistakesAreNamed) {
  for (const char* text : {"ship", "absx+", "absx/absz", "celtic/absy", "absx/absy/negx"})
    EXPECT_THAT(formula_error(text), AllOf(HasSubstr("is no formula"), HasSubstr("burning-ship"))) << text;
  for (const char* text : {"celtic:1", "celtic:17", "celtic:2.5", "celtic:", "celtic:-2", "celtic:2:2"})
    EXPECT_THAT(formula_error(text), StartsWith("the power: ")) << text;
  for (const char* text : {"", " ", ":3", "celtic,", ",celtic", "celtic,,tricorn"})
    EXPECT_THAT(formula_error(text), HasSubstr("has no name")) << text;
  EXPECT_EQ(parse_formula(repeated("celtic,", 63) + "tricorn").length(), 64);
  EXPECT_THAT(formula_error(repeated("celtic,", 64) + "tricorn"), HasSubstr("65 steps"));
}

}  // namespace
}  // namespace mandelscope
