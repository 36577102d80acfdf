#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text.h"

namespace mandelscope {

struct Option {
  std::string_view name;    ///< With its dashes.
  std::string_view values;  ///< A word for each value that it takes, such as "RE IM"; empty for a flag.
  std::string_view help;
  std::string_view short_name{};
};

struct OptionGroup {
  std::string_view title;
  std::vector<Option> options;
};

/// What was typed, still as text. Options go by their name, such as "--zoom", and plain arguments by their
/// word in the usage, such as "FILE".
class Arguments {
 public:
  void set(std::string_view name, std::vector<std::string> values) {
    given_[std::string(name)] = std::move(values);
  }

  void erase(std::string_view name) { given_.erase(std::string(name)); }

  [[nodiscard]] bool has(std::string_view name) const { return given_.contains(name); }
  [[nodiscard]] bool is_flag(std::string_view name) const {
    return has(name) && given_.find(name)->second.empty();
  }
  /// Empty if it was not given.
  [[nodiscard]] std::string text(std::string_view name) const { return has(name) ? value(name, 0) : ""; }

  /// Of an option or argument that was given.
  [[nodiscard]] const std::vector<std::string>& values(std::string_view name) const {
    return given_.find(name)->second;
  }

  /// Parses one of its values, if it was given. Errors name it.
  template <typename Parse>
  auto read(std::string_view name, const Parse& parse, std::size_t index = 0) const {
    return has(name) ? std::optional(naming(name, [&] { return parse(value(name, index)); })) : std::nullopt;
  }

 private:
  [[nodiscard]] const std::string& value(std::string_view name, std::size_t index) const {
    return values(name).at(index);
  }

  std::map<std::string, std::vector<std::string>, std::less<>> given_;
};

/// One description serves parsing and help.
struct Subcommand {
  std::string_view name;  ///< Empty for the window.
  /// Such as "RE IM". One in square brackets is optional, and a lone one that ends in "..." takes many words.
  std::string_view arguments;
  std::string_view summary;
  std::string_view details{};  ///< For its own help, folded at 80 columns.
  std::vector<OptionGroup> groups{};
  std::vector<std::string_view> examples{};
  /// Failures are exceptions.
  void (*run)(const Arguments& arguments) = nullptr;
  bool shares_work = false;  ///< Between the ranks of MPI, which then also fail as one.
};

Subcommand window_command();
Subcommand render_command();
Subcommand video_command();
Subcommand tour_command();
Subcommand plot_command();
Subcommand info_command();
Subcommand orbit_command();
Subcommand find_command();
Subcommand list_command();
Subcommand doctor_command();

}  // namespace mandelscope
