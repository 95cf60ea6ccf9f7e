#include <memory>

#include "core/scenario/question_options.hpp"
#include "output/output_options.hpp"
#include "questions/critical/ranking.hpp"
#include "questions/critical/views.hpp"
#include "questions/registry.hpp"
#include "questions/shared/typed_outputs.hpp"
#include "questions/solve/solved_question.hpp"

namespace planarflow {
namespace {

constexpr std::string_view critical_examples = R"(
Example:
  planarflow critical samples/town.osm --from Riverside --to Highfield -o roads.html)";

Result answer_critical(const Arguments& arguments, Run& run) {
  return keeping(rank_roads(flow_question_of(arguments, run), run), result_of);
}

}  // namespace

Result result_of(const Ranking& ranking) {
  return {.dataset = &ranking.answer.dataset,
          .warnings = ranking.answer.warnings,
          .values = [&] { return values_of(ranking); },
          .sections = [&] { return sections_of(ranking); },
          .map = [&] { return map_of(ranking); },
          .layers = layers_of(ranking),
          .basis = std::make_shared<Result>(result_of(ranking.answer))};
}

// It takes the options of `solve`, and has its layers too.
QuestionType critical_row() {
  QuestionType row = solve_row();
  row.name = "critical";
  row.title = "Critical roads";
  row.summary = "Which roads cost most when lost, and which gain most when widened?";
  row.groups.back() = layer_and_map_options("the ranked roads");
  row.examples = terminal_help().append(critical_examples);
  row.layers.insert(row.layers.begin(), {critical_type, widen_type, widen_together_type});
  row.answer = answer_critical;
  return row;
}

PLANARFLOW_TYPED_REPORT_AND_MAP(Ranking, ranking)

}  // namespace planarflow
