#pragma once

#include <string>
#include <vector>

namespace mandelscope {

/// Runs the command that the words after the program's name ask for. Returns the exit status: 0 done, 2 bad
/// usage or input, 1 any other failure.
int run_program(std::vector<std::string> words);

}  // namespace mandelscope
