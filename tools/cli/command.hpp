// Commands as plain descriptions. The parser, the help, the manual page and completion are all made
// from them, and only one file has to compile the argument parser.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/values.hpp"
#include "planarflow/input_files.hpp"

namespace planarflow::cli {

/// A field's name, or a number, which it then holds with a decimal point and no grouping.
struct FieldOrNumber {
  std::string* text = nullptr;
};

struct Option {
  /// All numbers of a command are read by its option of the type DecimalMark (option_values.hpp).
  using Target = std::variant<bool*, std::string*, std::vector<std::string>*, DecimalMark*, int*,
                              std::uint64_t*, double*, std::optional<double>*, FieldOrNumber>;

  std::string names;  ///< Such as "-o,--output". Without a dash it is a required positional.
  Target target;
  std::string value_name;
  std::string help;
  Values values = {};

  bool is_positional() const { return !names.starts_with('-'); }
  bool is_flag() const { return std::holds_alternative<bool*>(target); }
  std::string long_name() const { return names.substr(names.find(',') + 1); }
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<OptionGroup> groups;
  std::string footer;
  /// Runs after parsing, and owns the options' targets. Returns the exit status.
  std::function<int()> run;

  /// Those of all groups.
  std::vector<Option> options() const {
    std::vector<Option> all;
    for (const OptionGroup& group : groups)
      all.insert(all.end(), group.options.begin(), group.options.end());
    return all;
  }
};

struct CommandGroup {
  std::string title;
  std::vector<Command> commands;
};

Command solve_command();
Command critical_command();
Command evacuate_command();
Command exits_command();
Command matrix_command();
Command info_command();
Command convert_command();
Command distribute_command();
Command connectivity_command();
Command match_command();
Command zero_one_command();
Command generate_command();
Command experiment_command();
Command solvers_command();
Command profile_command();
Command manual_command();
Command completion_command();

/// A planner's commands come first, and those for research last.
std::vector<CommandGroup> all_commands();

/// Parses the arguments and runs the command that they name. Throws planar::Error.
int parse_and_run(const std::vector<CommandGroup>& groups, int argc, const char* const* argv);

}  // namespace planarflow::cli
