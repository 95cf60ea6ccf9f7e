// The registry's questions as commands. Parser, help, manual page and completion are loops over
// them.
#pragma once

#include <string>
#include <vector>

#include "core/registry.hpp"

namespace planarflow::cli {

/// The questions and the commands of the shell, by topic.
std::vector<QuestionType> all_commands();

QuestionType manual_row();
QuestionType completion_row();

/// "-o,--output", or the value's name if it is positional.
std::string names_of(const Option& option);
/// What follows those.
std::string value_name_of(const Option& option);

/// Parses the arguments and runs the command that they name. Throws planar::Error.
int parse_and_run(int argc, const char* const* argv);

/// Reads the network, asks, writes the outputs and prints the report. Throws planar::Error.
void run_command(const QuestionType& command, const Options& options);

}  // namespace planarflow::cli
