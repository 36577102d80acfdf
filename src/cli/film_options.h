#pragma once

#include "cli/command.h"
#include "core/stopwatch.h"
#include "video/video.h"

// What `video` and `tour` share.

namespace mandelscope {

/// The output and the length, followed by the command's own options.
OptionGroup film_options(std::string_view title, const std::vector<Option>& own);

/// All but what the film shows and its size. Throws InputError, suggesting `example_output` if there is none.
VideoSpec film_spec(const Arguments& arguments, std::string_view example_output);

/// Renders it with progress, as one rank among any others, and prints the statistics if they are asked for.
void run_film(const VideoSpec& spec, const Arguments& arguments, const Stopwatch& clock);

}  // namespace mandelscope
