#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/readers/source.h"

namespace mandelscope {

/// Kalles Fraktaler spreads its colours over this many entries, and counts offsets and cycles in them.
inline constexpr int kKfPaletteEntries = 1024;

/// The settings of a Kalles Fraktaler file.
class KfFile {
 public:
  /// Warns the entry of lines that are ignored.
  KfFile(const Source& source, Entry& entry);

  [[nodiscard]] const Source& source() const { return source_; }

  template <typename Parse>
  auto read(std::string_view key, const Parse& parse) const {
    const auto found = settings_.find(key);
    return found != settings_.end() ? std::optional(source_.read(found->second, parse)) : std::nullopt;
  }
  [[nodiscard]] double number(std::string_view key, double otherwise = 0) const;
  /// Of a key that is there.
  [[nodiscard]] std::size_t line_of(std::string_view key) const;

 private:
  const Source& source_;
  std::map<std::string_view, Setting> settings_;
};

/// For a file that has `Colors`. Adds what cannot be carried over to `losses`.
Coloring read_kf_coloring(const KfFile& file, const std::string& name, std::vector<std::string>& losses);

}  // namespace mandelscope
