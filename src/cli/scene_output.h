#pragma once

#include "cli/command.h"
#include "cli/work_options.h"
#include "core/job.h"
#include "formats/output_file.h"
#include "formats/save.h"

namespace mandelscope {

OptionGroup scene_output_options();

/// Where `info` and `find` put their scene, and in which format.
class SceneOutput {
 public:
  /// Fails at once for a bad format or target.
  explicit SceneOutput(const Arguments& arguments);

  /// The scene as text. For other programs, an automatic limit is settled first.
  [[nodiscard]] SavedText text_of(const Scene& scene, Size size, const WorkChoice& work,
                                  const Job& job) const;
  void write(const SavedText& saved);

 private:
  SaveFormat format_;
  OutputFile file_;
};

}  // namespace mandelscope
