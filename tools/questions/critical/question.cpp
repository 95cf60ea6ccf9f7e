#include <algorithm>
#include <memory>

#include "core/scenario/question_options.hpp"
#include "output/output_options.hpp"
#include "questions/critical/ranking.hpp"
#include "questions/critical/together.hpp"
#include "questions/critical/trip_ranking.hpp"
#include "questions/critical/views.hpp"
#include "questions/registry.hpp"
#include "questions/shared/time_limit.hpp"
#include "questions/shared/typed_outputs.hpp"
#include "questions/solve/solved_question.hpp"

namespace planarflow {
namespace {

constexpr std::string_view critical_examples = R"(
With --trips in place of --from and --to, it ranks all roads by what closing each does to the table.

Examples:
  planarflow critical samples/town.osm --from Riverside --to Highfield -o roads.html
  planarflow critical samples/town.osm --from Riverside --to Highfield --together 2 --among bridges
  planarflow critical samples/town.osm --zones samples/zones.csv --trips samples/trips.csv)";

OptionGroup closure_options() {
  constexpr int most_together = 100;
  return {"Closures",
          {Option{"together", Option::Type::whole, "K",
                  "Also find the worst closures of 1 to K roads at once"}
               .up_to(most_together),
           among_option(), time_limit_option()}};
}

void check_critical(const Arguments& arguments) {
  solve_row().check(arguments);
  check_flow_or_trips(arguments, {"from", "to", "demand", "routes", "bounds", "cut", "solver",
                                  "lane-range", "together"});
  check_time_limit(arguments);
  roads_in(arguments, "among");
  if (arguments.has("together") ? arguments.whole("together") < 1 : arguments.has("time-limit"))
    fail(Fault::bad_usage,
         "give the number of roads that close at once, 1 or more, with --together");
}

Result answer_critical(const Arguments& arguments, Run& run) {
  if (arguments.has("trips")) return keeping(rank_for_trips(arguments, run), result_of);
  SolvedQuestion solved = solve_question(flow_question_of(arguments, run), run);
  const Candidates candidates(arguments, run, solved.answer.warnings);
  Ranking ranking = rank_roads(solved, candidates, run);
  if (!arguments.has("together")) return keeping(std::move(ranking), result_of);
  return keeping(close_together(std::move(ranking), solved.problem, candidates, arguments, run),
                 result_of);
}

}  // namespace

Result result_of(const Ranking& ranking) {
  return {.dataset = &ranking.answer.dataset,
          .warnings = ranking.answer.warnings,
          .values = [&] { return Json::object(ranking_members(ranking)); },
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
  row.groups.insert(row.groups.begin() + 1, {closure_options(), trip_options()});
  row.layers.insert(row.layers.end(),
                    {closures_type, loads_type, bottlenecks_type, held_back_type, together_type});
  std::ranges::move(reserve_figures(), std::back_inserter(row.figures));
  row.figures.insert(
      row.figures.end(),
      {{"together_value", "Left by the worst closures together", {"/together/value"}},
       {"together_at_least", "No such closures leave less than", {"/together/at_least"}}});
  row.check = check_critical;
  row.answer = answer_critical;
  return row;
}

PLANARFLOW_TYPED_REPORT_AND_MAP(Ranking, ranking)

}  // namespace planarflow
