#include <gmock/gmock.h>

#include "explorer/store/settings.h"
#include "support/scratch_folder.h"

namespace mandelscope {
namespace {

TEST(ExportChoices, AreReadFromSettingsOfFormatOneAndWrittenBack) {
  const Settings settings =
      parse_settings(content_of(MANDELSCOPE_STORED_FIXTURES "/format-1-exports/config/settings.toml"));
  const ExportChoices expected{
      .kind = ExportKind::kZoom,
      .picture = {{size_choice("Poster, 50 × 70 cm"), true, 150, {640, 480}}, 4, ExportFormat::kPng16},
      .video = {{.choice = size_choice("Custom"), .custom = {800, 600}}, 2, ExportFormat::kWebm},
      .fps = 60,
      .fit_limit = true,
      .from_zoom = Decimal("2.5e400"),
      .zoom_seconds = 12.5};
  EXPECT_EQ(settings.exports, expected);
  EXPECT_EQ(parse_settings(settings_text(settings)), settings);
}

TEST(ExportChoices, OutOfRangeAreRefusedByName) {
  for (const std::string line : {"format = \"png\"", "fps = 0", "from_zoom = \"-1\"", "tour_seconds = \"x\"",
                                 "size = \"Huge\"", "samples = 99"}) {
    EXPECT_THAT([&] { parse_settings("[export.video]\n" + line); },
                testing::ThrowsMessage<InputError>(
                    testing::StartsWith("line 2: export.video." + line.substr(0, line.find(' ')))));
  }
}

}  // namespace
}  // namespace mandelscope
