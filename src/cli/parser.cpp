#include "cli/parser.h"

#include <fmt/format.h>

#include <deque>

#include "formats/numbers.h"

namespace mandelscope {
namespace {

const Option* find_option(const Subcommand& command, std::string_view name) {
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      if (name == option.name || (name == option.short_name && !name.empty())) return &option;
    }
  }
  return nullptr;
}

std::string help_hint(const Subcommand& command) {
  return fmt::format("; see mandelscope {}{}--help", command.name, command.name.empty() ? "" : " ");
}

bool looks_like_number(std::string_view word) {
  const std::string text = decode_text(word);
  const std::size_t first = text.find_first_not_of("+-., ");
  return first != std::string::npos && is_digit(text[first]) && !text.starts_with("--");
}

bool looks_like_option(std::string_view word) {
  return word.size() > 1 && word.front() == '-' && !looks_like_number(word);
}

[[noreturn]] void refuse_unknown_option(const Subcommand& command, std::string_view name) {
  std::vector<std::string_view> names;
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) names.push_back(option.name);
  }
  const std::string advice = suggestion(name, names);
  throw InputError("unknown option " + in_quotes(name) + (advice.empty() ? help_hint(command) : advice));
}

bool has_imaginary_unit(std::string_view word) { return word.find_first_of("ij") != std::string_view::npos; }

std::vector<std::string> parts_of_point(std::string_view name, std::string_view text) {
  const Point point = naming(name, [text] { return parse_point(text); });
  return {point.re.text(), point.im.text()};
}

/// Our own, because libraries for options get three things wrong: they take `-.5` for an option, take the
/// next option for a value that was left out, and cannot accept `-0.8+0.156i` in place of two values.
class Parser {
 public:
  Parser(const Subcommand& command, const std::vector<std::string>& words)
      : command_(command), rest_(words.begin(), words.end()) {}

  Arguments parse() {
    std::vector<std::string> plain;
    while (!rest_.empty()) {
      std::string word = take();
      if (word == "--") break;
      if (looks_like_option(word)) {
        take_option(word);
      } else {
        plain.push_back(std::move(word));
      }
    }
    plain.insert(plain.end(), rest_.begin(), rest_.end());
    assign_plain(std::move(plain));
    return std::move(arguments_);
  }

 private:
  std::string take() {
    std::string word = std::move(rest_.front());
    rest_.pop_front();
    return word;
  }

  [[nodiscard]] bool value_follows() const {
    return !rest_.empty() && !rest_.front().starts_with("--") &&
           find_option(command_, rest_.front()) == nullptr;
  }

  /// Whether the word is a whole complex number, such as `-0.8+0.156i`, and not just a real part.
  [[nodiscard]] bool is_whole_point(std::string_view word) const {
    const bool number_follows = value_follows() && looks_like_number(rest_.front());
    return has_imaginary_unit(word) ||
           (!number_follows && word.find_first_of(",; ") != std::string_view::npos);
  }

  void take_option(const std::string& word) {
    const std::size_t equals = word.find('=');
    const Option* option = find_option(command_, word.substr(0, equals));
    if (option == nullptr) refuse_unknown_option(command_, word.substr(0, equals));
    std::vector<std::string> values;
    if (equals != std::string::npos) values.push_back(word.substr(equals + 1));
    const std::size_t wanted = split_words(option->values).size();
    if (values.size() > wanted) throw InputError(fmt::format("{} takes no value", option->name));
    while (values.size() < wanted) {
      if (option->values == kPointValues && values.size() == 1 && is_whole_point(values.front())) {
        values = parts_of_point(option->name, values.front());
      } else if (value_follows()) {
        values.push_back(take());
      } else {
        throw InputError(fmt::format("a value is missing: write {} {}", option->name, option->values));
      }
    }
    arguments_.set(option->name, std::move(values));
  }

  void assign_plain(std::vector<std::string> words) {
    if (command_.arguments == kPointValues && words.size() == 1 && has_imaginary_unit(words.front())) {
      words = parts_of_point(kPointValues, words.front());
    }
    if (command_.arguments.ends_with("...") && !words.empty())
      return arguments_.set(command_.arguments, std::move(words));
    const std::vector<std::string_view> names = split_words(command_.arguments);
    if (words.size() > names.size()) {
      throw InputError(
          fmt::format("unexpected argument {}{}", in_quotes(words[names.size()]), help_hint(command_)));
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      const bool is_optional = names[i].starts_with('[');
      if (i < words.size()) {
        arguments_.set(is_optional ? names[i].substr(1, names[i].size() - 2) : names[i], {words[i]});
      } else if (!is_optional) {
        throw InputError(fmt::format("{} is missing: write mandelscope {} {}", names[i], command_.name,
                                     command_.arguments));
      }
    }
  }

  static constexpr std::string_view kPointValues = "RE IM";

  const Subcommand& command_;
  std::deque<std::string> rest_;
  Arguments arguments_;
};

}  // namespace

Arguments parse_arguments(const Subcommand& command, const std::vector<std::string>& words) {
  return Parser(command, words).parse();
}

}  // namespace mandelscope
