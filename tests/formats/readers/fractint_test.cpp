#include "formats/opening.h"

namespace mandelscope {
namespace {

std::vector<std::string> entry_names_in(std::string_view text) {
  std::vector<std::string> names;
  for (const Entry& entry : open_text(text, "f").entries) names.push_back(entry.name);
  return names;
}

TEST(Fractint, HasDefaults) {
  EXPECT_EQ(scene_in(par("corners=")).view.centre, point_of("-0.5", "0"));
  EXPECT_EQ(scene_in(par("center-mag=")).fractal.iterations, 150);
  const Scene julia = scene_in(par("TYPE=Julia"));
  EXPECT_EQ(julia.fractal, (Fractal{FractalKind::kJulia, point_of("0.3", "0.6"), 150, 2}));
  EXPECT_EQ(julia.view, (View{{}, Decimal("1.3333333333333333")}));
  EXPECT_EQ(scene_in(par("type=julia params=+1.0397/1.76951e-007")).fractal.julia,
            point_of("1.0397", "1.76951e-7"));
}

TEST(Fractint, CornersKeepEveryDigit) {
  const Scene scene =
      scene_in(par("corners=1.0000000000000000000000094/1.0000000000000000000000306/0/1.6e-23"));
  EXPECT_EQ(scene.view, (View{point_of("1.00000000000000000000002", "8e-24"), Decimal("2.5e23")}));
  EXPECT_EQ(scene_in(par("center-mag = 1 / -2 / 3e400")).view, (View{point_of("1", "-2"), Decimal("6e400")}));
}

TEST(Fractint, TheBailoutIsTheSquareOfTheRadius) {
  EXPECT_EQ(scene_in(par("")).fractal.escape_radius, 2);
  EXPECT_EQ(scene_in(par("bailout=100")).fractal.escape_radius, 10);
}

TEST(Fractint, StraySlashesAndSpacesChangeNothing) {
  for (const char* view :
       {"center-mag=0.3/-0.02/40/1/30/", "center-mag=0.3/-0.02/40/1/30//", "center-mag=0.3/-0.02/40//30",
        "center-mag=0.3/-0.02/\n 40/1/30", "CENTER-MAG= +.3/-2e-002/40./1/30/0/"}) {
    const std::string text = par(std::string(view) + " params=0/0/ maxiter=700");
    EXPECT_EQ(scene_in(text).view, (View{point_of("0.3", "-0.02"), Decimal("80"), -30})) << view;
    EXPECT_EQ(scene_in(text).fractal.iterations, 700) << view;
    EXPECT_EQ(warnings_of(text), "") << view;
  }
  EXPECT_EQ(scene_in(par("corners=0/4/0/3/")).view.centre, point_of("2", "1.5"));
  EXPECT_EQ(scene_in(par("type=julia params=-1/")).fractal.julia, point_of("-1", "0"));
}

TEST(Fractint, NotesAndFormulasAreNoEntries) {
  const std::string entry = "Spiral { reset type=mandel center-mag=0.3/0.02/40 }\n";
  for (const char* note :
       {"Comment = {\n; about these\n}\n", "comment { reset your screen first }\n",
        "{\nMade in 1993. Share freely.\n}\n", "Notes {\nSee the type of picture below\n}\n",
        "[Spirals]\nauthor = nobody\n", "Subject: spirals\nRe: 3 more\nZoom: 1e9 or so\n",
        "(view these in 256 colours)\n", "1 2 3 go\n", "}\n", "{ never closed\n",
        "frm:Spiral { z = 0: z = z*z + pixel, |z| < 4 }\n",
        "Spiral(XAXIS) { z = 0, c = pixel:\n z = z*z + c\n |z| < 4 }\n"}) {
    EXPECT_THAT(entry_names_in(note + entry), ElementsAre("Spiral")) << note;
    EXPECT_THAT(entry_names_in(entry + note), ElementsAre("Spiral")) << note;
    EXPECT_EQ(scene_in(note + entry), scene_in(entry)) << note;
  }
}

TEST(Fractint, OneBadEntrySpoilsNoOther) {
  const Document document = open_text(
      "; a { comment }\nFirst { reset maxiter=11 ; maxiter=12 }\n}\n"
      "Broken { reset corners=1/2 }\nLast\n{ reset maxiter=1\\\n  3 }\nUnclosed { reset maxiter=14\n"
      "Quote { reset \"maxiter }\nEnd { reset maxiter=15",
      "f");
  const auto limit_of = [&](std::string_view name) {
    return applied(pick_entry(document, name), {}, {4, 3}).fractal.iterations;
  };
  EXPECT_EQ(limit_of("first"), 11);
  EXPECT_EQ(limit_of("Last"), 13);
  EXPECT_EQ(limit_of("3"), 13);
  EXPECT_EQ(limit_of("Unclosed"), 14);
  EXPECT_EQ(limit_of("End"), 15);
  EXPECT_THAT(pick_entry(document, "Unclosed").warnings, ElementsAre(HasSubstr("closing brace")));
  EXPECT_EQ(error_of([&] { limit_of("Broken"); }), "f:4: corners: expected 4 or 6 values");
  EXPECT_EQ(error_of([&] { limit_of(""); }),
            "f has 6 entries; choose one with --entry: First, Last, Unclosed, Quote, End");
  EXPECT_THAT(error_of([&] { limit_of("Other"); }), HasSubstr("no entry \"Other\""));
}

TEST(Fractint, ASecondResetStartsAgain) {
  const std::string text = par("maxiter=900 corners=0/4/0/3\n reset center-mag=1/2/3");
  EXPECT_EQ(scene_in(text), scene_in(par("center-mag=1/2/3")));
  EXPECT_THAT(warnings_of(text), StartsWith("f:2: what stands before this second reset"));
  EXPECT_THAT(warnings_of("a { reset=new center-mag=1/2/3 }"), StartsWith("f:1: reset: "));
}

TEST(Fractint, AFileOfFormulasAloneSaysWhatItHolds) {
  const ScratchFolder folder;
  const Document document =
      open_file(folder.write("a.PAR", "Fern {\n0 0 0 .16 0 0 .01\n}\nF { z = 0: z = z*z }"));
  ASSERT_EQ(document.entries.size(), 2);
  EXPECT_EQ(document.entries[0].name, "Fern");
  EXPECT_THAT(document.entries[1].refusal, HasSubstr("a.PAR:4: this is a formula, an IFS or a note"));
}

TEST(Fractint, WhateverChangesThePictureIsNamed) {
  for (const std::string setting :
       {"inside=startrail", "inside=-100", "outside=real", "decomp=17", "biomorph=0",
        "potential=255/200/1000", "ranges=0/10/20", "bailoutest=real", "bailout=1", "symmetry=yaxis",
        "periodicity=show", "3d=yes", "logmode=auto logmap=1"}) {
    EXPECT_EQ(warnings_of(par(setting)), "f: not carried over: " + setting.substr(0, setting.find(' ')));
  }
  EXPECT_THAT(warnings_of(par("passes=t fillcolor=3")), HasSubstr("fillcolor=3"));
  EXPECT_THAT(warnings_of(par("logmap=2")), HasSubstr("automatic start"));
  EXPECT_THAT(warnings_of(par("maxitre=9")), HasSubstr("the unknown \"maxitre\""));
  EXPECT_EQ(warnings_of(par("float=y passes=1 periodicity=10 sound=off symmetry=xaxis decomp=0 biomorph=-1 "
                            "outside=iter bailoutest=mod fillcolor=3 cyclerange=0/255 video=F3")),
            "");
}

}  // namespace
}  // namespace mandelscope
