#pragma once

#include <stdexcept>

namespace mandelscope {

/// A search of the view came to nothing, through no fault of the input. The message says what to try.
class NotFound : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace mandelscope
