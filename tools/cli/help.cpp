#include "cli/help.hpp"

#include <fmt/format.h>

#include "common/strings.hpp"

namespace planarflow::cli {
namespace {

constexpr std::size_t command_width = 14;
constexpr std::size_t option_width = 32;

std::string help_line(std::string_view name, std::size_t width, std::string_view meaning) {
  return fmt::format("  {:<{}}  {}\n", name, width - 2, meaning);
}

}  // namespace

std::string program_help(std::span<const QuestionType> commands) {
  std::string text =
      "How much a road or rail network can carry, where it chokes, and how long an evacuation "
      "takes.\n\nUsage: planarflow COMMAND [INPUT] [OPTIONS]\n";
  std::optional<QuestionType::Topic> topic;
  for (const QuestionType& command : commands) {
    if (topic != command.topic)
      text += fmt::format("\n{}:\n", name_of(topic.emplace(command.topic)));
    text += help_line(command.name, command_width, command.summary);
  }
  return text + "\nOptions:\n" +
         help_line("-h,--help", command_width,
                   "Print this help; after a command, its options and examples") +
         help_line("--version", command_width, "Print the version") +
         "\nThe examples run in the checkout, or in share/planarflow where it is installed:\n"
         "  planarflow solve samples/town.osm --from Riverside --to Highfield --close 'Old "
         "Bridge'\n";
}

std::string command_help(const QuestionType& command) {
  std::string text = fmt::format("{}\n{}{}\nUsage: planarflow {}", command.summary, command.caveat,
                                 command.caveat.empty() ? "" : "\n", command.name);
  for (const Option& option : command.options()) {
    if (option.is_positional) text += " " + names_of(option);
  }
  text += command.groups.empty() ? "\n" : " [OPTIONS]\n";
  for (const auto& [title, options] : command.groups) {
    text += fmt::format("\n{}:\n", title);
    for (const Option& option : options)
      text += help_line(names_of(option) + " " + value_name_of(option), option_width,
                        option.help_with_default());
  }
  return fmt::format("{}\n{}\n", text, trimmed(command.examples));
}

}  // namespace planarflow::cli
