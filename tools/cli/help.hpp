// The text of --help. It is our own, as CLI11's differs between releases, and some reflow examples.
#pragma once

#include "cli/command.hpp"

namespace planarflow::cli {

std::string program_help(const std::vector<CommandGroup>& groups);
std::string command_help(const Command& command);

}  // namespace planarflow::cli
