#include "cli/scene_output.h"

#include "cli/terminal.h"
#include "render/auto_limit.h"

namespace mandelscope {
namespace {

SaveFormat parse_save_format(std::string_view text) {
  const std::string name = lower_case(trim(text));
  if (name == "scene" || name == "toml") return SaveFormat::kScene;
  if (name == "kfr") return SaveFormat::kKallesFraktaler;
  if (name == "f3") return SaveFormat::kFraktaler3;
  throw InputError(in_quotes(text) + " is not one of scene, kfr, f3");
}

}  // namespace

OptionGroup scene_output_options() {
  return {"Output",
          {{"--output", "OUT", "Write a .toml, .kfr or .f3.toml file in place of standard output.", "-o"},
           {"--format", "scene|kfr|f3", "A scene file, Kalles Fraktaler's, or Fraktaler 3's."}}};
}

SceneOutput::SceneOutput(const Arguments& arguments)
    : format_(arguments.read("--format", parse_save_format)
                  .value_or(save_format_for(arguments.text("--output")))),
      file_(arguments.has("--output") ? arguments.text("--output") : "-") {}

SavedText SceneOutput::text_of(const Scene& scene, Size size, const WorkChoice& work, const Job& job) const {
  SaveOptions options{.format = format_, .size = size};
  if (format_ != SaveFormat::kScene && !scene.fractal.iterations && !scene.fractal.is_julia()) {
    options.settled_limit = survey(scene, size, *make_engine(work.engine()), job).limit;
  }
  return save_text(scene, options);
}

void SceneOutput::write(const SavedText& saved) {
  print_warnings(saved.warnings);
  file_.write(saved.text);
  file_.commit();
}

}  // namespace mandelscope
