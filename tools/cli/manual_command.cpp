// The manual page, made from the commands' own descriptions.
#include <cctype>

#include "cli/commands.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "core/result/sections.hpp"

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

std::string manual_section(const QuestionType& command) {
  std::string page = fmt::format(".SS planarflow {}\n{}\n", roff(command.name),
                                 roff(trimmed(command.summary + "\n" + command.caveat)));
  for (const Option& option : command.options()) {
    page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(names_of(option)),
                        roff(value_name_of(option)), roff(option.help_with_default()));
  }
  return fmt::format("{}.PP\n.nf\n{}\n.fi\n", page, roff(trimmed(command.examples)));
}

std::string manual_page(std::span<const QuestionType> commands) {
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
  std::optional<QuestionType::Topic> topic;
  for (const QuestionType& command : commands) {
    std::string heading(name_of(command.topic));
    for (char& letter : heading) letter = static_cast<char>(std::toupper(letter));
    if (topic != command.topic) page += fmt::format(".SH {}\n", heading);
    topic = command.topic;
    page += manual_section(command);
  }
  return page;
}

}  // namespace

QuestionType manual_row() {
  return {.name = "manual",
          .topic = QuestionType::Topic::shell,
          .summary = "Print the manual page",
          .examples = "Example:\n  planarflow manual | man -l -",
          .answer = [](const Arguments& /*arguments*/, Run& /*run*/) {
            return plain_text(manual_page(all_commands()));
          }};
}

}  // namespace planarflow::cli
