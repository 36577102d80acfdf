#pragma once

#include <string>
#include <vector>

#include "cli/command.h"

namespace mandelscope {

/// Sorts the words after the command's name. Of an option given twice, the last counts. Throws InputError.
Arguments parse_arguments(const Subcommand& command, const std::vector<std::string>& words);

}  // namespace mandelscope
