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

std::string program_help(const std::vector<CommandGroup>& groups) {
  std::string text =
      "How much a road or rail network can carry, where it chokes, and how long an evacuation "
      "takes.\n\nUsage: planarflow COMMAND [INPUT] [OPTIONS]\n";
  for (const auto& [title, commands] : groups) {
    text += fmt::format("\n{}:\n", title);
    for (const Command& command : commands)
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

std::string command_help(const Command& command) {
  std::string text = fmt::format("{}\n\nUsage: planarflow {}", command.summary, command.name);
  for (const Option& option : command.options()) {
    if (option.is_positional()) text += " " + option.names;
  }
  text += command.groups.empty() ? "\n" : " [OPTIONS]\n";
  for (const auto& [title, options] : command.groups) {
    text += fmt::format("\n{}:\n", title);
    for (const Option& option : options)
      text += help_line(option.names + " " + option.value_name, option_width, option.help);
  }
  return fmt::format("{}\n{}\n", text, trimmed(command.footer));
}

}  // namespace planarflow::cli
