#pragma once

#include <string_view>
#include <vector>

#include "core/coloring.h"

namespace mandelscope {

/// A finished colouring that suits any place.
struct FinishedLook {
  std::string_view name;  ///< For `--look`.
  std::string_view title;
  std::string_view about;
  Coloring coloring;
};

/// The default comes first.
const std::vector<FinishedLook>& looks();

/// Throws InputError, listing the names, if there is no such look.
const FinishedLook& find_look(std::string_view name);

}  // namespace mandelscope
