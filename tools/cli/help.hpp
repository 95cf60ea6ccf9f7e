// The text of --help. It is our own, as CLI11's differs between releases, and some reflow examples.
#pragma once

#include "cli/commands.hpp"

namespace planarflow::cli {

std::string program_help(std::span<const QuestionType> commands);
std::string command_help(const QuestionType& command);

}  // namespace planarflow::cli
