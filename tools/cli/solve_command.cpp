// `solve` and `critical`, which take the same question.
#include <memory>

#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "cli/question_options.hpp"

namespace planarflow::cli {
namespace {

constexpr std::string_view solve_examples = R"(
Examples:
  planarflow solve samples/town.osm --from Riverside --to Highfield -o result.html
  planarflow solve samples/town.osm --from Riverside --to 9.03,52.0 --close 'Old Bridge'
  planarflow solve samples/town.osm --from circle:9.0,52.0,500 --to side:east -o result.gpkg
  planarflow solve samples/town.osm --from Riverside --to file:samples/gates.csv@per_hour
  planarflow solve samples/overpass.csv --from node:a,d --to node:c --close edge:2 --json

For the time that an evacuation takes, and for shelters that fill up, use `planarflow evacuate`.)";

constexpr std::string_view critical_examples = R"(
Example:
  planarflow critical samples/town.osm --from Riverside --to Highfield -o roads.html)";

const Answer& answer_in(const Answer& answer) {
  return answer;
}
const Answer& answer_in(const Ranking& ranking) {
  return ranking.answer;
}

template <class Result>
Command question_command(Command command, Result (*ask)(const Dataset&, const Question&),
                         const std::string& layers) {
  const auto common = std::make_shared<CommonOptions>();
  const auto asked = std::make_shared<QuestionOptions>();
  command.groups = {asked->group(), asked->what_if_group(), common->input_group(),
                    common->fields_group(), common->result_group(layers)};
  command.footer.insert(0, terminal_help());
  command.run = [=] {
    const auto [dataset, question] = asked->read(*common);
    const Result result = ask(dataset, question);
    return common->deliver(result, answer_in(result).dataset, answer_in(result).warnings);
  };
  return command;
}

}  // namespace

Command solve_command() {
  return question_command({"solve",
                           "How much can get from here to there, and where is the bottleneck?",
                           {},
                           std::string(solve_examples)},
                          planarflow::solve, "flow, cut and terminals");
}

Command critical_command() {
  return question_command({"critical",
                           "Which roads cost most when lost, and which gain most when widened?",
                           {},
                           std::string(critical_examples)},
                          critical, "the ranked roads");
}

}  // namespace planarflow::cli
