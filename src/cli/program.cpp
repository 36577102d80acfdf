#include "cli/program.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/help.h"
#include "cli/parser.h"
#include "cli/terminal.h"
#include "cluster/cluster.h"
#include "core/vector_set.h"
#include "formats/output_file.h"
#include "platform/console.h"
#include "platform/memory.h"
#include "platform/signals.h"

namespace mandelscope {
namespace {

/// The first is the window, which runs when no command is named.
std::vector<Subcommand> all_commands() {
  return {window_command(), render_command(), video_command(), tour_command(), plot_command(),
          info_command(),   orbit_command(),  find_command(),  list_command(), doctor_command()};
}

/// A first word without a dot or a slash, which is no file, was meant as a command.
void refuse_unknown_command(std::string_view word, const std::vector<Subcommand>& commands) {
  std::error_code error;
  if (word.starts_with('-') || word.find_first_of("./\\") != std::string_view::npos ||
      std::filesystem::exists(word, error)) {
    return;
  }
  std::vector<std::string_view> names;
  for (const Subcommand& command : std::span(commands).subspan(1)) names.push_back(command.name);
  const std::string advice = suggestion(word, names);
  throw InputError(fmt::format("{} is neither a command nor a file{}", in_quotes(word),
                               advice.empty() ? "; see mandelscope --help" : advice));
}

/// Sets `shares_work` as soon as the command is known.
void dispatch(std::vector<std::string> words, bool& shares_work) {
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  const std::vector<Subcommand> commands = all_commands();
  const Subcommand* command = &commands.front();
  if (!words.empty()) {
    const auto named =
        std::ranges::find(commands.begin() + 1, commands.end(), words.front(), &Subcommand::name);
    if (named == commands.end()) {
      refuse_unknown_command(words.front(), commands);
    } else {
      command = &*named;
      words.erase(words.begin());
    }
  }
  const auto asks = [&words](std::string_view flag) {
    return std::ranges::find(words, flag) < std::ranges::find(words, "--");
  };
  if (asks("--help") || asks("-h")) return print_output(help_text(*command, commands));
  if (asks("--version")) return print_output("mandelscope " MANDELSCOPE_VERSION "\n");
  shares_work = command->shares_work;
  apply_simd_cap();  // Here, so that a bad value fails before any work or window starts.
  command->run(parse_arguments(*command, words));
}

void tell_failure(std::string_view message) {
  if (message.empty()) return;
  print_message(message);
  alert_if_unheard(message);
}

}  // namespace

int run_program(std::vector<std::string> words) {
  connect_standard_streams();
  keep_freed_memory();
  prefer_huge_pages();
  let_writes_fail();
  bool shares_work = false;
  const auto fail_with = [&](int status, std::string_view message) {
    shares_work ? Cluster::fail(status, message, tell_failure) : tell_failure(message);
    return status;
  };
  try {
    dispatch(std::move(words), shares_work);
    Cluster::leave();
    return 0;
  } catch (const InputError& error) {
    return fail_with(2, error.what());
  } catch (const ClosedPipe&) {
    return fail_with(1, "");
  } catch (const std::bad_alloc&) {
    return fail_with(1, "out of memory: ask for a smaller picture or fewer iterations");
  } catch (const std::exception& error) {
    return fail_with(1, error.what());
  }
}

}  // namespace mandelscope
