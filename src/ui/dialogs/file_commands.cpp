#include "ui/dialogs/file_commands.h"

#include <fmt/format.h>

#include "formats/open.h"
#include "formats/output_file.h"
#include "formats/save.h"
#include "formats/tour_file.h"
#include "ui/logic/wording.h"

namespace mandelscope::ui {
namespace {

void save_scene_as(Context& context, const std::filesystem::path& file) {
  Model& model = context.model;
  const SaveOptions options{
      .format = save_format_for(file), .settled_limit = model.status.limit, .size = model.navigator.size()};
  context.chores.add([scene = context.scene(), options, file, &notices = model.notices]() -> Chores::Ending {
    const SavedText saved = save_text(scene, options);
    write_file(file, saved.text);
    notices.post("Saved " + path_label(file));
    for (const std::string& warning : saved.warnings) notices.post(warning, Severity::kWarning);
    return [] {};
  });
}

}  // namespace

void ask_to_open(Context& context, Take take) {
  const auto endings = openable_extensions();
  context.file_dialog.open({
      .title = take == Take::kColours ? "Open a palette"
                                      : "Open a scene, a picture, a tour, a location or a palette",
      .endings = {endings.begin(), endings.end()},
      .on_chosen = [&context, take](const std::filesystem::path& file) { context.opener.open(file, take); },
  });
}

void ask_to_save(Context& context) {
  const auto ending = [](SaveFormat format) { return std::string(extension_of(format)); };
  context.file_dialog.open({
      .title = "Save the scene",
      .purpose = FilePurpose::kSave,
      .endings = {ending(SaveFormat::kScene), ending(SaveFormat::kKallesFraktaler),
                  ending(SaveFormat::kFraktaler3)},
      .ending_titles = {"Mandelscope", "Kalles Fraktaler", "Fraktaler 3"},
      .name = suggested_name(context.scene()),
      .on_chosen = [&context](const std::filesystem::path& file) { save_scene_as(context, file); },
  });
}

void ask_to_save_tour(Context& context, const Tour& tour) {
  const auto save = [&context, &tour](const std::filesystem::path& file) {
    if (tour.stops.empty()) throw InputError("the tour has no stops");
    context.chores.add([tour, file, &notices = context.model.notices]() -> Chores::Ending {
      save_tour(tour, file);
      notices.post("Saved " + path_label(file));
      return [] {};
    });
  };
  context.file_dialog.open({.title = "Save the tour",
                            .purpose = FilePurpose::kSave,
                            .endings = {std::string(kTourExtension), ".toml"},
                            .name = "my",
                            .on_chosen = save});
}

std::string suggested_name(const Scene& scene) {
  const Formula& formula = scene.fractal.formula;
  const Family* const family = formula.length() == 1 ? family_of(formula.steps.front()) : nullptr;
  const std::string_view name = family != nullptr ? family->name : "hybrid";
  return fmt::format("{}-{}x", scene.fractal.is_julia() ? "julia" : name, number_label(scene.view.zoom, 1));
}

}  // namespace mandelscope::ui
