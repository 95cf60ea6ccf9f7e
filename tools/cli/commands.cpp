#include "cli/commands.hpp"

#include <algorithm>

#include <tbb/global_control.h>

#include "cli/console.hpp"
#include "core/result/sections.hpp"
#include "output/output_options.hpp"
#include "render/outputs.hpp"

namespace planarflow::cli {
namespace {

QuestionType describe_row() {
  return {.name = "describe",
          .topic = QuestionType::Topic::shell,
          .summary = "Print every question with its options, as JSON, for programs",
          .groups = {{"Output", {json_option()}}},
          .examples = "Example:\n  planarflow describe > questions.json",
          .answer = [](const Arguments& /*arguments*/, Run& /*run*/) {
            return plain_text(describe());
          }};
}

}  // namespace

std::vector<QuestionType> all_commands() {
  std::vector<QuestionType> commands(registry().begin(), registry().end());
  commands.insert(commands.end(), {describe_row(), manual_row(), completion_row()});
  std::ranges::stable_sort(commands, {}, &QuestionType::topic);
  return commands;
}

std::string names_of(const Option& option) {
  return option.letter == 0 ? option.long_name()
                            : fmt::format("-{},{}", option.letter, option.long_name());
}

std::string value_name_of(const Option& option) {
  return option.is_positional ? "" : option.value_name;
}

void run_command(const QuestionType& command, const Options& options) {
  const Arguments arguments(command.options(), options);
  const bool is_quiet = arguments.has("quiet");
  const auto tell = [&](std::string_view start, const std::vector<std::string>& lines) {
    if (is_quiet) return;
    for (const std::string& line : lines)
      print_message(fmt::format("{} {}\n", start, printable(line)));
  };
  check_usage(command, arguments);
  const Context context{purpose_of(arguments), is_quiet ? Progress() : show_progress};

  std::optional<tbb::global_control> thread_limit;
  if (arguments.has("threads") && arguments.whole("threads") > 0)
    thread_limit.emplace(tbb::global_control::max_allowed_parallelism, arguments.whole("threads"));
  const Dataset dataset =
      command.reads_network() ? read_for(command, arguments, context) : Dataset();

  const Result result = ask(command, dataset, arguments, context);
  tell("warning:", result.warnings);
  // Making the report may fail too, so it comes before anything is replaced.
  const std::string text = report(result, result.values ? style_of(arguments) : Style::text);
  std::vector<std::string> warnings;
  const std::vector<std::string> files = write_outputs(result, arguments, warnings);
  tell("warning:", warnings);
  print_result(text);
  if (!files.empty()) tell("Wrote", {fmt::to_string(fmt::join(files, ", "))});
  if (result.failure) throw Error(*result.failure);
}

}  // namespace planarflow::cli
