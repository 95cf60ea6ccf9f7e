// The words around the map of each result.
#include <algorithm>

#include "map/map.hpp"
#include "questions/diagnosis.hpp"
#include "questions/sides.hpp"
#include "report/answer_report.hpp"
#include "report/assumptions.hpp"
#include "report/evacuation_report.hpp"
#include "report/names.hpp"
#include "report/report_parts.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

void note_severed(const Dataset& dataset, const std::vector<Terminal>& side,
                  std::vector<std::string>& notes) {
  std::vector<Terminal> severed;
  std::ranges::copy_if(side, std::back_inserter(severed), &Terminal::is_severed);
  std::size_t nodes = 0;
  std::size_t cut_off = 0;
  for (const Terminal& terminal : severed) {
    nodes += terminal.nodes.size();
    cut_off += terminal.cut_off;
  }
  if (severed.empty()) return;
  notes.push_back(fmt::format("Cut off: {} of {} in {}. The value holds only for the rest.",
                              cut_off, counted(nodes, "node"), spoken_names(dataset, severed)));
}

std::vector<std::string> findings_of(const Answer& answer) {
  std::vector<std::string> findings = consequences(answer);
  if (answer.solution.value == 0) {
    findings.insert(findings.begin(), "No route is open.");
    return findings;
  }
  note_severed(answer.dataset, answer.sources, findings);
  note_severed(answer.dataset, answer.sinks, findings);
  if (explain_terminal_bottleneck(answer.dataset, {united(answer.sources), united(answer.sinks)},
                                  answer.solution.value))
    findings.emplace_back(
        "The start or the end is a single node, and its own edges set the limit.");
  return findings;
}

/// A brief is handed on, and where its author keeps the files is nobody's concern.
std::string population_without_folders(const Dataset& dataset, Population population) {
  population.description.erase(0, population.description.rfind('/') + 1);
  return population_sentence(dataset, population);
}

}  // namespace

Brief brief_of(const Answer& answer) {
  const Dataset& dataset = answer.dataset;
  const std::string route = fmt::format("{} to {}", spoken_names(dataset, answer.sources),
                                        spoken_names(dataset, answer.sinks));
  Brief brief{.title = route.starts_with("the ") ? "From " + route : capitalized(route),
              .question = fmt::format("How much can get from {}{}, and where is the bottleneck?",
                                      route, answer.value_before ? " after the changes" : ""),
              .answer = "Capacity: " + with_unit(dataset, answer.solution.value),
              .findings = findings_of(answer)};
  if (!answer.cut.empty()) brief.assumptions = assumption_sentences(answer);
  brief.assumptions.push_back(
      fmt::format("This is an upper bound: traffic spreads over all routes as well as possible, "
                  "and nothing queues. {}.",
                  proof_text(answer)));
  return brief;
}

Brief brief_of(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  std::vector<std::string> sinks;
  for (const Evacuation::Sink& sink : evacuation.sinks) sinks.push_back(sink_name(dataset, sink));
  const std::string zone = spoken_names(dataset, evacuation.zone);
  Brief brief{
      .title = zone.empty() ? "Evacuation" : "Evacuation of " + zone,
      .question = fmt::format("How long until everyone{} is safe? Safety is {}.",
                              zone.empty() ? "" : " in " + zone, in_words(sinks, 3)),
      .answer = evacuation.curve.back().safe == 0
                    ? "No evacuation is possible"
                    : fmt::format("{} to bring {} to safety", minutes_text(evacuation.times.all),
                                  vehicles_text(dataset, evacuation.curve.back().safe)),
      .findings = outcome_sentences(evacuation),
      .assumptions = {population_without_folders(dataset, evacuation.population),
                      std::string(best_case_sentence)}};
  std::ranges::move(assumption_sentences(evacuation), std::back_inserter(brief.assumptions));
  brief.assumptions.push_back(proof_sentence(evacuation));
  return brief;
}

Brief brief_of(const Exits& exits) {
  const Dataset& dataset = exits.dataset;
  Brief brief{.title = "Neighbourhoods with one way out",
              .question = "Which neighbourhoods hang on a single road? " + safety_sentence(exits),
              .answer = exits_headline(exits),
              .findings = change_sentences(dataset, ChangedEdges(exits))};
  if (exits.population)
    brief.assumptions.push_back(population_without_folders(dataset, *exits.population));
  return brief;
}

}  // namespace planarflow
