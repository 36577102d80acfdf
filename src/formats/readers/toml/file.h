#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/readers/source.h"

namespace mandelscope {

inline constexpr std::size_t kMaxTomlNesting = 32;  ///< Of brackets, and of the parts of a dotted key.
inline constexpr std::size_t kMaxTomlKeys = 20'000;
inline constexpr std::size_t kMaxTomlValues = 100'000;

/// A TOML value. Numbers and booleans stay text, so that they keep every digit and may be spelt as
/// parse_decimal allows.
struct TomlValue {
  enum class Kind { kText, kArray, kTable };

  Kind kind = Kind::kText;
  std::string key{};  ///< Its own within a table; within an array, the array's.
  std::size_t line = 0;
  std::string text{};
  std::vector<TomlValue> items{};  ///< In the file's order.

  /// By a dotted path below this table; null if it is not there.
  [[nodiscard]] const TomlValue* find(std::string_view path) const;
};

/// A parsed file, whose errors name the place.
class TomlFile {
 public:
  explicit TomlFile(const Source& source);
  /// One table of a parsed file, as a file of its own.
  TomlFile(const Source& source, TomlValue table) : source_(source), root_(std::move(table)) {}

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const TomlValue& root() const { return root_; }

  /// These two fail if the value is of another kind.
  [[nodiscard]] Setting setting(const TomlValue& value) const;
  [[nodiscard]] const std::vector<TomlValue>& list(const TomlValue& value) const;

  /// The parsed value at a path below `table`, if there is one.
  template <typename Parse>
  auto read(const TomlValue& table, std::string_view path, const Parse& parse) const {
    const TomlValue* value = table.find(path);
    return value != nullptr ? std::optional(source_.read(setting(*value), parse)) : std::nullopt;
  }
  template <typename Parse>
  auto read(std::string_view path, const Parse& parse) const {
    return read(root_, path, parse);
  }

  /// The same, but a damaged value gets a warning.
  template <typename Parse>
  auto salvage(Entry& entry, std::string_view path, const Parse& parse) const {
    decltype(read(path, parse)) value;
    source_.salvage(entry, [&] { value = read(path, parse); });
    return value;
  }

  /// The dotted paths of the values, down to the second level, that `is_known` rejects.
  [[nodiscard]] std::vector<std::string> unknown_paths(bool (*is_known)(std::string_view)) const;

 private:
  const Source& source_;
  TomlValue root_;
};

/// The same lines, with quotation marks round every value that has none. Also enforces the limits above.
std::string quote_bare_values(const Source& source);

/// The same lines, but blank where a scene, Fraktaler 3 or rust-fractal has its colours.
std::string without_toml_colors(std::string_view text);

/// A TOML string of ASCII characters.
std::string toml_string(std::string_view text);
/// A TOML float that reads back as the same double.
std::string toml_float(double value);

}  // namespace mandelscope
