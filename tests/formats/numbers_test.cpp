#include <locale>

#include "formats/text.h"
#include "opening.h"

namespace mandelscope {
namespace {

using namespace std::string_literals;

TEST(Text, EveryEncodingGivesUtf8) {
  EXPECT_EQ(decode_text("\xef\xbb\xbfé\r\nb\rc"), "é\nb\nc");
  EXPECT_EQ(decode_text("caf\xe9 \x80"), "café €");
  EXPECT_EQ(decode_text("\xff\xfex\0\x12\x22\x3d\xd8\x00\xde"s), "x-😀");
  EXPECT_EQ(decode_text("\xfe\xff\0x\0\xe9"s), "xé");
  EXPECT_EQ(decode_text("\xff\xfe\0\0x\0\0\0"s), "x");
  EXPECT_EQ(decode_text("x\0y\0"s), "xy");
  EXPECT_EQ(decode_text("x\u00a0y\u200b\x1a"), "x y");
}

TEST(Text, MessagesStayOneShortLine) {
  EXPECT_EQ(in_quotes("a\nb\x1b"), "\"a b \"");
  EXPECT_EQ(printable("aéé", 4), "aé...");
}

TEST(Numbers, AreReadAsPeopleWriteThem) {
  const std::vector<std::pair<std::string_view, std::string_view>> cases{{" +0.5 ", "0.5"},
                                                                         {"−0,5", "-0.5"},
                                                                         {"-.5", "-0.5"},
                                                                         {"5.", "5"},
                                                                         {"1E50", "1e50"},
                                                                         {"1.00e014", "1e14"},
                                                                         {"1,5e-3", "0.0015"},
                                                                         {"1e−3", "0.001"},
                                                                         {"0,156", "0.156"},
                                                                         {"1,2345", "1.2345"},
                                                                         {"1,234e5", "123400"},
                                                                         {"1,000,000", "1e6"},
                                                                         {"1.000.000", "1e6"},
                                                                         {"1.234,5", "1234.5"},
                                                                         {"1,234.5", "1234.5"},
                                                                         {"1 000", "1000"},
                                                                         {"0.123 456 7", "0.1234567"},
                                                                         {"0.1234\n5678", "0.12345678"},
                                                                         {"2×10^30", "2e30"},
                                                                         {"10^-5", "1e-5"},
                                                                         {"\"2.7e8000\"", "2.7e8000"},
                                                                         {"- 2", "-2"}};
  for (const auto& [typed, meant] : cases) EXPECT_EQ(parse_decimal(typed), Decimal(meant)) << typed;
}

TEST(Numbers, MalformedOnesAreRefused) {
  for (const char* text : {"abc", "nan", "inf", "1e", "e5", ".", "-", "1.2.3", "1,2,3", "0x10", "1 2",
                           "0.5 3", "--1", "1e2.5", "1.5px"}) {
    EXPECT_THAT(error_of([&] { parse_decimal(text); }), HasSubstr("is not a number")) << text;
  }
  EXPECT_THAT(error_of([] { parse_decimal(" "); }), HasSubstr("missing"));
  EXPECT_THAT(error_of([] { parse_decimal("1e99999999999999999999"); }), HasSubstr("out of range"));
  EXPECT_THAT(error_of([] { parse_decimal(std::string(2'000'001, '7')); }), HasSubstr("2000000 digits"));
  EXPECT_THAT(error_of([] { parse_double("1e400"); }), HasSubstr("too large"));
}

TEST(Numbers, AmbiguousOnesAreNotGuessed) {
  EXPECT_EQ(error_of([] { parse_decimal("-1,750"); }),
            "\"-1,750\" is ambiguous: write -1750, or -1.7500 for the fraction");
  EXPECT_THAT(error_of([] { parse_count("2.000"); }), HasSubstr("ambiguous"));
  EXPECT_THAT(error_of([] { parse_point("0,1"); }), HasSubstr("one number or two"));
}

TEST(Numbers, CountsAreWholeAndExact) {
  EXPECT_EQ(parse_count("2.5e3"), 2500);
  EXPECT_EQ(parse_count("1,000"), 1000);
  EXPECT_EQ(parse_count("999999999999999"), 999'999'999'999'999);
  EXPECT_EQ(parse_iterations(" AUTO"), std::nullopt);
  EXPECT_THAT(error_of([] { parse_count("1.5"); }), HasSubstr("whole"));
  EXPECT_THAT(error_of([] { parse_count("1e19"); }), HasSubstr("too large"));
}

TEST(Numbers, PointsAreReadAsPasted) {
  for (const char* text : {"-0.75 + 0.1i", "−0,75+0,1i", "-7.5e-1+1E-1j", "(-0.75+0.1j)", "-0.75 0.1",
                           "-0.75,0.1", "(-0.75, 0.1)", "-0,75; 0,1", "-0,75, 0,1", "c = -0.75 + i*0.1",
                           "-0.75 + 0.1 * I", "-0.75\n0.1", "-0.75, 0.1i", "-0.75 - -0.1i"}) {
    EXPECT_EQ(parse_point(text), point_of("-0.75", "0.1")) << text;
  }
  EXPECT_EQ(parse_point("-i"), point_of("0", "-1"));
  EXPECT_EQ(parse_point("1e-3i"), point_of("0", "0.001"));
  EXPECT_EQ(parse_point("0,5"), point_of("0.5", "0"));
  EXPECT_EQ(parse_point("(0,1)"), point_of("0", "1"));
  EXPECT_EQ(point_text(point_of("0.25", "-1e-40")), "0.25 - 1e-40i");
  for (const char* text : {"1 + 2", "1 + 2i + 3i", "1i + 2i", "1;2;3", "x"})
    EXPECT_THROW(parse_point(text), InputError) << text;
}

TEST(Numbers, SizesAndColours) {
  EXPECT_EQ(parse_size("1920 × 1080"), (Size{1920, 1080}));
  EXPECT_EQ(parse_size("3X2"), (Size{3, 2}));
  for (const char* text : {"0x5", "5", "5x", "-1x2", "1x2x3", "1.5x2", "3000000000x1"})
    EXPECT_THROW(parse_size(text), InputError) << text;
  EXPECT_EQ(parse_rgb("#FF8001"), Rgb::hex(0xff8001));
  EXPECT_EQ(parse_rgb("f80"), Rgb::hex(0xff8800));
  EXPECT_THROW(parse_rgb("#12345g"), InputError);
}

TEST(Numbers, TheProgramsLocaleHasNoSay) {
  struct GermanNumbers : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::string text = fixture("scene-1.toml");
  const std::locale before = std::locale::global({std::locale(), new GermanNumbers});
  EXPECT_EQ(scene_text(parse_scene(text)), text);
  std::locale::global(before);
}

}  // namespace
}  // namespace mandelscope
