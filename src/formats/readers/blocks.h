#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/readers/source.h"

// Fractint's and Ultra Fractal's files are both lists of `name { key=value key=value ... }`.

namespace mandelscope {

struct KeyBlock {
  std::string_view name;
  std::size_t line = 0;
  /// Keys are in lower case. A word without `=`, such as `reset` or `gradient:`, has an empty value.
  std::vector<Setting> settings{};

  /// The last with this key, or null.
  [[nodiscard]] const Setting* find(std::string_view key) const;
};

/// An entry for each block but those of formulas and comments. If `read` throws InputError, only that entry
/// is refused.
std::vector<Entry> read_blocks(const Source& source,
                               const std::function<void(const KeyBlock&, Entry&)>& read);

}  // namespace mandelscope
