#pragma once

#include <stdexcept>

namespace mandelscope {

/// Bad usage or input, which ends a command with status 2; any other exception ends it with 1.
/// The message is one line that names the cause and, where there is one, the remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Unwinds a job whose stop was requested.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace mandelscope
