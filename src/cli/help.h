#pragma once

#include <span>
#include <string>

#include "cli/command.h"

namespace mandelscope {

/// Usage, options and examples. The window's help also lists the other commands.
std::string help_text(const Subcommand& command, std::span<const Subcommand> commands);

}  // namespace mandelscope
