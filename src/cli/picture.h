#pragma once

#include <filesystem>

#include "cli/work_options.h"
#include "render/still.h"

namespace mandelscope {

/// What `render` and `plot` share: one picture, with progress and statistics. `-` is standard output.
void write_picture(const Scene& scene, StillOptions options, const WorkChoice& work,
                   const std::filesystem::path& output);

}  // namespace mandelscope
