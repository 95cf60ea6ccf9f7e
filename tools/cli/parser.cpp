// CLI11 sorts the arguments by option. What they mean, and the help, are ours.
#include <algorithm>
#include <cctype>

#include <CLI/CLI.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "cli/option_values.hpp"
#include "common/unicode.hpp"
#include "common/vocabulary.hpp"

namespace planarflow::cli {
namespace {

/// The option must stay where it is while the parser lives.
void add_option(CLI::App& parser, GivenOption& given) {
  const Option& option = given.option;
  Words& words = given.words;
  if (option.is_flag()) {
    parser.add_flag_callback(option.names, [&words] { words.emplace_back(); });
  } else if (std::holds_alternative<Words*>(option.target)) {
    parser.add_option(option.names, words)->allow_extra_args(false);
  } else {
    parser
        .add_option_function<std::string>(option.names,
                                          [&words](const std::string& word) { words = {word}; })
        ->required(option.is_positional());
  }
}

/// A map writes a point as "9.52, 47.14", which the shell cuts in two unless it is quoted.
Words with_points_rejoined(std::span<const char* const> arguments) {
  const auto wants_more = [](std::string_view word) {
    return word.size() > 1 && word.back() == ',' &&
           std::isdigit(static_cast<unsigned char>(word[word.size() - 2])) != 0;
  };
  Words words;
  for (const std::string_view argument : arguments) {
    if (words.empty() || !wants_more(words.back()) ||
        !parse_double(argument.substr(0, argument.find_first_of(",@="))))
      words.emplace_back();
    words.back() += argument;
  }
  return words;
}

/// Runs `parser`, and returns false if help was asked for.
bool parse_words(CLI::App& parser, Words words) {
  std::ranges::reverse(words);  // CLI11 takes them from the back.
  try {
    parser.parse(words);
    return true;
  } catch (const CLI::Success&) {
    return false;
  } catch (const CLI::ParseError& error) {
    const Words unexpected = parser.remaining();
    const bool has_stray_word = !unexpected.empty() && !unexpected.front().starts_with('-');
    fail(Fault::bad_usage, "{}. {} `{} --help`", error.what(),
         has_stray_word ? "Put a name that has blanks in quotes, or see" : "See",
         parser.get_name());
  }
}

int run_command(const Command& command, Words words) {
  std::vector<GivenOption> options;
  for (Option& option : command.options()) options.push_back({std::move(option)});
  CLI::App parser("", "planarflow " + command.name);
  for (GivenOption& option : options) add_option(parser, option);
  if (!parse_words(parser, std::move(words))) {
    print_result(command_help(command));
    return exit_success;
  }
  store_values(options);
  return command.run();
}

const Command& command_named(const std::vector<CommandGroup>& groups, const std::string& word) {
  Words names;
  for (const CommandGroup& group : groups) {
    for (const Command& command : group.commands) {
      if (command.name == word) return command;
      names.push_back(command.name);
    }
  }
  const Words near = near_misses(word, names);
  fail(Fault::bad_usage, "there is no command '{}'. {}", word,
       word.starts_with('-') ? "The command comes before its options; `planarflow --help` lists all"
       : near.empty()        ? "`planarflow --help` lists them"
                             : fmt::format("Did you mean {}?", near.front()));
}

}  // namespace

int parse_and_run(const std::vector<CommandGroup>& groups, int argc, const char* const* argv) {
  if (argc < 2) {
    print_message(program_help(groups));
    return exit_bad_usage;
  }
  const std::string first = argv[1];
  const Words rest = with_points_rejoined({argv + 2, argv + argc});
  if (first == "--version") {
    print_result("planarflow " PLANARFLOW_VERSION "\n");
  } else if (first == "-h" || first == "--help") {
    const bool names_command = !rest.empty() && !rest.front().starts_with('-');
    print_result(names_command ? command_help(command_named(groups, rest.front()))
                               : program_help(groups));
  } else {
    return run_command(command_named(groups, first), rest);
  }
  return exit_success;
}

}  // namespace planarflow::cli
