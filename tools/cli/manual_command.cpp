// The manual page, made from the commands' own descriptions.
#include <cctype>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow::cli {
namespace {

/// Each line is guarded, so that none can start a request.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    escaped += letter == '\\'   ? "\\e"
               : letter == '-'  ? "\\-"
               : letter == '\n' ? "\n\\&"
                                : std::string(1, letter);
  }
  return escaped;
}

std::string manual_section(const Command& command) {
  std::string page =
      fmt::format(".SS planarflow {}\n{}\n", roff(command.name), roff(command.summary));
  for (const Option& option : command.options()) {
    page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(option.names), roff(option.value_name),
                        roff(option.help));
  }
  return fmt::format("{}.PP\n.nf\n{}\n.fi\n", page, roff(trimmed(command.footer)));
}

std::string manual_page(const std::vector<CommandGroup>& groups) {
  std::string page = R"(.TH PLANARFLOW 1 "" "planarflow )" PLANARFLOW_VERSION R"("
.SH NAME
planarflow \- capacity and bottlenecks of road and rail networks
.SH SYNOPSIS
.B planarflow
.I COMMAND
.RI [ INPUT ]
.RI [ OPTION ...]
.SH DESCRIPTION
Tells how much a network can carry between two places, where it chokes,
and how long an evacuation takes. Every answer is checked against its proof.
.SH EXIT STATUS
0 for success, 1 for a problem with data or files, and 2 for wrong usage.
)";
  for (const auto& [title, commands] : groups) {
    std::string heading = title;
    for (char& letter : heading) letter = static_cast<char>(std::toupper(letter));
    page += fmt::format(".SH {}\n", heading);
    for (const Command& command : commands) page += manual_section(command);
  }
  return page;
}

}  // namespace

Command manual_command() {
  return {"manual", "Print the manual page", {}, "Example:\n  planarflow manual | man -l -", [] {
            print_result(manual_page(all_commands()));
            return exit_success;
          }};
}

}  // namespace planarflow::cli
