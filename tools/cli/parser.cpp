// CLI11 sorts the arguments by option. What they mean, and the help, are ours.
#include <algorithm>
#include <cctype>

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "common/vocabulary.hpp"

namespace planarflow::cli {
namespace {

/// The parser appends each value that it meets to `given`.
void add_option(CLI::App& parser, const Option& option, Options& given) {
  const auto take = [&given, key = option.key](const std::string& word) {
    given.emplace_back(key, word);
  };
  if (option.type == Option::Type::flag) {
    parser.add_flag_callback(names_of(option), [take] { take("true"); });
  } else if (option.repeats) {
    parser
        .add_option_function<Words>(
            names_of(option), [take](const Words& words) { std::ranges::for_each(words, take); })
        ->allow_extra_args(false);
  } else {
    parser.add_option_function<std::string>(names_of(option), take)->required(option.is_positional);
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

/// Runs `parser`, which fills `given`, and returns false if help was asked for.
bool parse_words(CLI::App& parser, Words words, const Options& given) {
  std::ranges::reverse(words);  // CLI11 takes them from the back.
  try {
    parser.parse(words);
    return true;
  } catch (const CLI::Success&) {
    return false;
  } catch (const CLI::ParseError& error) {
    // An option that lacks its value takes the next option for it, whose own value is left over.
    for (const auto& [key, value] : given) {
      const auto& word = std::get<std::string>(value);
      if (word.starts_with('-') && parser.get_option_no_throw(word) != nullptr) {
        fail(Fault::bad_usage, "--{} needs a value before {}. See `{} --help`", key, word,
             parser.get_name());
      }
    }
    const Words unexpected = parser.remaining();
    const bool has_stray_word = !unexpected.empty() && !unexpected.front().starts_with('-');
    fail(Fault::bad_usage, "{}. {} `{} --help`", error.what(),
         has_stray_word ? "Put a name that has blanks in quotes, or see" : "See",
         parser.get_name());
  }
}

void parse_command(const QuestionType& command, Words words) {
  Options given;
  CLI::App parser("", "planarflow " + command.name);
  for (const Option& option : command.options()) add_option(parser, option, given);
  if (parse_words(parser, std::move(words), given)) return run_command(command, given);
  print_result(command_help(command));
}

}  // namespace

int parse_and_run(int argc, const char* const* argv) {
  const std::vector<QuestionType> commands = all_commands();
  if (argc < 2) {
    print_message(program_help(commands));
    return exit_bad_usage;
  }
  const std::string first = argv[1];
  const Words rest = with_points_rejoined({argv + 2, argv + argc});
  if (first == "--version") {
    print_result("planarflow " PLANARFLOW_VERSION "\n");
  } else if (first == "-h" || first == "--help") {
    const bool names_command = !rest.empty() && !rest.front().starts_with('-');
    print_result(names_command ? command_help(question_named(commands, rest.front()))
                               : program_help(commands));
  } else {
    parse_command(question_named(commands, first), rest);
  }
  return exit_success;
}

}  // namespace planarflow::cli
