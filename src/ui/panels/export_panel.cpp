#include "ui/panels/export_panel.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/time_left.h"
#include "formats/numbers.h"
#include "formats/tour_file.h"
#include "ui/dialogs/file_commands.h"
#include "ui/logic/wording.h"
#include "ui/overlays/crop_frame.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

double number_within(double value, double least, double most) {
  if (value >= least && value <= most) return value;
  throw InputError(fmt::format("it must be from {} to {}", number_label(least), number_label(most)));
}

int whole_number_within(std::string_view text, int least, int most) {
  return static_cast<int>(number_within(static_cast<double>(parse_count(text)), least, most));
}

/// All of them, with the chosen one first. A folder has none.
std::vector<std::string> endings_of(const auto& formats, ExportFormat chosen) {
  std::vector<std::string> endings;
  const auto add = [&](ExportFormat format) {
    if (format == ExportFormat::kFrames) return;
    endings.push_back(format == ExportFormat::kPng16 ? ".png"
                                                     : fmt::format(".{}", entry_for(formats, format).name));
  };
  add(chosen);
  for (const auto& each : formats) add(each.value);
  return endings;
}

bool has_fixed_limit(const Scene& scene) { return scene.fractal.iterations.has_value(); }

}  // namespace

void ExportPanel::draw() {
  ImGui::BeginDisabled(context_.file_dialog.is_open());  // It has asked for one kind of file.
  int kind = static_cast<int>(choices_.kind);
  segments("kind", {kExportKinds[0].title, kExportKinds[1].title, kExportKinds[2].title}, kind);
  choices_.kind = kExportKinds.at(kind).value;
  ImGui::EndDisabled();
  if (is_tour() && tour_.stops.empty()) {
    ImGui::Dummy(px(0, 1));
    paragraph("The tour has no stops yet.");
    if (ImGui::Button("Make a tour", {share_of_line(1), 0})) context_.settings.panel = "Tour";
    return;
  }

  draw_size((is_video() ? choices_.video : choices_.picture).size);
  if (is_video()) {
    draw_motion();
    draw_video_quality();
  } else {
    draw_picture_options();
  }

  ImGui::Dummy(px(0, 4));
  ImGui::BeginDisabled(exports_.running());
  if (primary_button(exports_.running() ? "Exporting…" : "Export…", share_of_line(1))) {
    is_video() ? ask_for_video_file() : ask_for_picture_file();
  }
  ImGui::EndDisabled();
  paragraph("The frame shows what will be in it. You can go on exploring while it renders.");
  if (const std::optional<Notice>& outcome = exports_.outcome()) {
    paragraph(outcome->text, {outcome->severity == Severity::kError ? kBad : kGood, Font::kSmall});
  }
  draw_crop_frame(pixels(), context_.model.navigator.size());
}

Size ExportPanel::pixels() const {
  const Size window = context_.model.navigator.size();
  if (!is_video()) return choices_.picture.size.pixels(window);
  // Video codecs need even sides.
  const Size size = choices_.video.size.pixels(window);
  return {size.width + size.width % 2, size.height + size.height % 2};
}

VideoSpec ExportPanel::video_spec() const {
  const Size window = context_.model.navigator.size();
  const std::optional<double> seconds = is_tour() ? choices_.tour_seconds : choices_.zoom_seconds;
  VideoSpec spec{.scene = cropped(context_.scene(), pixels(), window),
                 .from_zoom = choices_.from_zoom,
                 .size = pixels(),
                 .frames = seconds ? std::max<std::int64_t>(2, std::llround(*seconds * choices_.fps)) : 0,
                 .fps = choices_.fps,
                 .samples = choices_.video.samples,
                 .fit_limit = choices_.fit_limit};
  if (!is_tour()) return spec;
  for (TourStop& stop : spec.tour.emplace(tour_).stops) stop.scene = cropped(stop.scene, spec.size, window);
  return spec;
}

void ExportPanel::draw_size(ExportSize& size) {
  Form& form = context_.form;
  heading("Size");
  form.row("Preset", [&] {
    if (!begin_choice("size", size.choice.title)) return;
    for (const SizeChoice& each : kSizeChoices) {
      if (is_video() && each.kind == SizeKind::kPaper) continue;
      if (!list_item(each.title, each.title == size.choice.title)) continue;
      size.custom = pixels();
      size.choice = each;
    }
    ImGui::EndCombo();
  });
  form.row("Pixels", [&] {
    const auto side_field = [&](const char* id, int Size::*side, float width) {
      const auto apply = [&](std::string_view text) {
        Size custom = pixels();
        custom.*side = whole_number_within(text, 1, kMaxPictureSide);
        size = {.choice = size_choice("Custom"), .dpi = size.dpi, .custom = custom};
      };
      form.field(id, std::to_string(pixels().*side), apply, width);
    };
    side_field("width", &Size::width, std::floor(share_of_line(2) - px(8)));
    ImGui::SameLine();
    label("×", kMutedInk);
    ImGui::SameLine();
    side_field("height", &Size::height, 0);
  });
  form.row("Shape", [&] {
    const Size now = pixels();
    int portrait = now.height > now.width ? 1 : 0;
    ImGui::BeginDisabled(size.choice.kind == SizeKind::kWindow || now.width == now.height);
    if (segments("shape", {"Landscape", "Portrait"}, portrait)) {
      size.portrait = portrait == 1;
      size.custom = {now.height, now.width};
    }
    ImGui::EndDisabled();
  });
}

void ExportPanel::draw_picture_options() {
  Form& form = context_.form;
  const auto set_dpi = [this](std::string_view text) {
    choices_.picture.size.dpi = number_within(parse_double(text), kLeastExportDpi, kMostExportDpi);
  };
  form.field_row("Print dpi", number_label(choices_.picture.size.dpi, 6), set_dpi,
                 "Pixels an inch on paper; 300 suits most prints");
  paragraph(fmt::format("{} megapixels, which print at\n{}.",
                        number_label(static_cast<double>(pixels().area()) / 1e6, 3),
                        choices_.picture.size.printed_label(context_.model.navigator.size())));
  heading("Quality");
  form.row("Antialiasing", [this] { samples_choice(choices_.picture.samples); });
  form.row("Format", [this] { choice("format", kPictureFormats, choices_.picture.format); });
}

void ExportPanel::draw_motion() {
  Form& form = context_.form;
  heading("Motion");
  if (!is_tour()) {
    form.field_row(
        "From zoom", number_label(choices_.from_zoom, 6),
        [this](std::string_view text) { choices_.from_zoom = parse_zoom(text); },
        "The video starts here and ends on this view");
  }
  std::optional<double>& seconds = is_tour() ? choices_.tour_seconds : choices_.zoom_seconds;
  const auto set_seconds = [&seconds](std::string_view text) {
    const std::optional<double> given = parse_seconds_or_auto(text);
    if (given) number_within(*given, kLeastExportSeconds, kMostExportSeconds);
    seconds = given;
  };
  form.field_row(
      "Seconds", seconds ? number_label(*seconds, 6) : "auto", set_seconds,
      is_tour() ? "\"auto\" keeps the tour's own times" : "\"auto\" doubles the zoom every second");
  form.field_row("Frames/s", std::to_string(choices_.fps), [this](std::string_view text) {
    choices_.fps = whole_number_within(text, 1, kMostExportFps);
  });
  try {
    const std::int64_t frames = frame_count(video_spec());
    paragraph(fmt::format("{} frames, {} long.", count_label(frames),
                          duration_label(static_cast<double>(frames) / choices_.fps)));
  } catch (const InputError& error) {
    paragraph(as_sentence(error.what()), kErrorInk);
  }
}

void ExportPanel::draw_video_quality() {
  Form& form = context_.form;
  heading("Quality");
  form.row("Antialiasing", [this] { samples_choice(choices_.video.samples); });
  form.row("Format", [this] { choice("format", kVideoFormats, choices_.video.format); });
  // An automatic limit follows the depth anyway.
  if (is_tour() ? std::ranges::any_of(tour_.stops, has_fixed_limit, &TourStop::scene)
                : has_fixed_limit(context_.scene())) {
    toggle("Limit follows the depth", choices_.fit_limit);
    tooltip("On the way, use only as much of the fixed iteration limit as each depth needs");
  }
}

void ExportPanel::ask_for_picture_file() {
  const auto start = [this](const std::filesystem::path& file) {
    const ImageFormat format = image_format_of(file);
    const bool is_deep = choices_.picture.format == ExportFormat::kPng16 && format == ImageFormat::kPng;
    const bool holds_dpi = format != ImageFormat::kPpm;
    const ImageOptions image{.format = format,
                             .depth = is_deep ? 16 : 8,
                             .dpi = holds_dpi ? std::optional(choices_.picture.size.dpi) : std::nullopt};
    exports_.start(
        PictureExport{.scene = context_.scene(),
                      .window = context_.model.navigator.size(),
                      .options = {.size = pixels(), .samples = choices_.picture.samples, .image = image},
                      .file = file});
  };
  context_.file_dialog.open({.title = "Export the picture",
                             .purpose = FilePurpose::kSave,
                             .endings = endings_of(kPictureFormats, choices_.picture.format),
                             .name = suggested_name(context_.scene()),
                             .on_chosen = start});
}

void ExportPanel::ask_for_video_file() {
  const auto start = [this](const std::filesystem::path& file) {
    VideoSpec video = video_spec();
    video.output = file;
    exports_.start(video);
  };
  const bool is_folder = choices_.video.format == ExportFormat::kFrames;
  context_.file_dialog.open({.title = is_folder ? "Name a folder for the frames" : "Export the video",
                             .purpose = is_folder ? FilePurpose::kSaveIntoFolder : FilePurpose::kSave,
                             .endings = endings_of(kVideoFormats, choices_.video.format),
                             .name = is_tour() ? "tour" : suggested_name(context_.scene()),
                             .on_chosen = start});
}

}  // namespace mandelscope::ui
