#include "questions/matrix/pair_solver.hpp"

#include <algorithm>

#include "core/scenario/decimals.hpp"
#include "core/scenario/sides.hpp"
#include "questions/shared/no_flow.hpp"
#include "questions/shared/solve_if_bounded.hpp"

namespace planarflow {
namespace {

// Given to one side, such nodes would make the value depend on which, and skip that side's half of
// each road across the border.
constexpr std::string_view doubt_of_shared_nodes =
    "the two ends share nodes, as neighbouring zones do on their border. Those count for neither: "
    "the flow may pass them, but starts and ends at the nodes that only one end has";

constexpr std::string_view doubt_of_upper_bound =
    "the value is only an upper bound, as turn rules clash with a junction's limit or a "
    "contraflow. Ask `solve` for that pair to see where";

constexpr std::string_view doubt_of_via_ways =
    "the flow may break a turn restriction over a via way, so the value may be too high. `solve` "
    "tries harder for one pair, and names the road";

std::vector<std::string> warnings_of(const Selection& end) {
  std::vector<std::string> warnings = end.warnings;
  if (!end.exclave_nodes.empty()) {
    warnings.push_back(fmt::format(
        "{} has exclaves, where flow may start and end too. `solve` tells how much does",
        in_quotes(end.text)));
  }
  return warnings;
}

}  // namespace

PairSolver::PairSolver(const MatrixModel& model)
    : model_(model),
      options_{model.question.options.solver, planar::CutSide::quickest,
               [&run = model.run] { run.stop_if_asked(); }},
      selector_(model.run.dataset, model.run.files),
      workspace_(model.scenario.dataset.prepared, model.scenario.rules) {}

void PairSolver::solve(Pair& pair) {
  if (!pair.error.empty()) return;
  try {
    const TerminalSpec from = spec_of(pair.from);
    const TerminalSpec to = spec_of(pair.to);
    if (const std::optional<Capacity> value = value_between_sets(pair, from, to)) {
      pair.value = model_.scenario.dataset.text(*value);
    } else {
      solve_as_problem(pair, from, to);
    }
  } catch (const Error& error) {
    pair.error = error.what();
  }
}

std::string PairSolver::explain_zero_of(const Pair& pair) {
  Question question = model_.question;
  Findings told_with_the_pair;
  std::vector<Decimal> limits;
  question.from = read_end(spec_of(pair.from), told_with_the_pair, limits);
  question.to = read_end(spec_of(pair.to), told_with_the_pair, limits);
  const Scenario scenario(model_.run.dataset, question, selector_, limits);
  const Sides sides =
      select_sides(scenario.dataset, selector_, question.from, question.to, SharedNodes::leave_out);
  planar::Problem problem = sides.added_to(scenario.problem());
  problem.turns = {};
  const std::optional<planar::ProblemSolution> without_rules =
      solve_if_bounded(problem, {.cut = planar::CutSide::quickest, .poll = options_.poll});
  Dataset dataset = scenario.dataset;
  if (without_rules) dataset.prepared = without_rules->prepared;  // A contraflow opens darts.
  return without_rules && without_rules->solution.value == 0
             ? explain_zero(dataset, sides.terminals, question)
             : explain_zero_under_rules(dataset, sides.terminals);
}

TerminalSpec PairSolver::spec_of(const std::string& text) const {
  const auto zone = model_.zones.find(text);
  return zone == model_.zones.end() ? TerminalSpec::parse_typed(text, model_.decimal_mark)
                                    : zone->second;
}

/// The terminals that one end of a pair stands for. Appends their limits.
std::vector<TerminalSpec> PairSolver::read_end(const TerminalSpec& spec, Findings& findings,
                                               std::vector<Decimal>& limits) const {
  std::vector<TerminalSpec> specs =
      with_zones_read({spec}, model_.run.dataset, findings, model_.run.files);
  collect_limits(specs, limits);
  return specs;
}

/// By the pair's own word for it, since zones that differ may have one text.
const PairSolver::End& PairSolver::end_of(const std::string& word, const TerminalSpec& spec) {
  const auto known = selected_.find(word);
  if (known != selected_.end()) return known->second;
  Selection selection;
  planar::NodeSet nodes = selector_.select_set(spec, selection);
  std::vector<std::string> warnings = warnings_of(selection);
  cached_bytes_ += nodes.node_count() / 8 + nodes.border().size_bytes() + word.size();
  for (const std::string& warning : warnings) cached_bytes_ += warning.size();
  return selected_[word] = {std::move(nodes), std::move(warnings)};
}

/// The quick way, on sets that are kept. It needs ends that lie apart, and no limit anywhere.
std::optional<Capacity> PairSolver::value_between_sets(Pair& pair, const TerminalSpec& from,
                                                       const TerminalSpec& to) {
  if (!model_.is_plain() || from.has_limit() || to.has_limit()) return std::nullopt;
  constexpr std::size_t least_cache_bytes = std::size_t{16} << 20U;
  if (cached_bytes_ > least_cache_bytes + 8 * model_.run.dataset.network().node_count()) {
    selected_.clear();
    cached_bytes_ = 0;
  }
  const auto& [sources, source_warnings] = end_of(pair.from, from);
  const auto& [sinks, sink_warnings] = end_of(pair.to, to);
  if (sources.first_shared(sinks) != none<Node>) return std::nullopt;
  pair.warnings = source_warnings;
  std::ranges::copy(sink_warnings, std::back_inserter(pair.warnings));
  if (model_.tree && sources.size() == 1 && sinks.size() == 1) {
    const Node source = sources.nodes().front();
    const Node sink = sinks.nodes().front();
    if (model_.tree->knows(source, sink)) {
      ++from_tree_;
      return model_.tree->value(source, sink);
    }
  }
  return value_between(pair, sources, sinks);
}

/// A flow that may break such a restriction casts no doubt if stricter rules give its value too.
void PairSolver::check_via_ways(Pair& pair, const planar::Solution& solution,
                                const Scenario& scenario,
                                const std::function<Capacity(std::size_t stricter)>& value_under) {
  if (model_.via_ways.perhaps_broken_by(solution.flow, scenario.rules).empty()) return;
  for (std::size_t stricter = 0; stricter < model_.stricter_rules.size(); ++stricter) {
    if (value_under(stricter) == solution.value) return;
  }
  pair.doubts.emplace_back(doubt_of_via_ways);
}

Capacity PairSolver::value_between(Pair& pair, const planar::NodeSet& sources,
                                   const planar::NodeSet& sinks) {
  const planar::Solution solution = workspace_.solve_between(sources, sinks, options_);
  check_via_ways(pair, solution, model_.scenario, [&](std::size_t stricter) {
    planar::Workspace& workspace = stricter_workspaces_
                                       .try_emplace(stricter, model_.scenario.dataset.prepared,
                                                    model_.stricter_rules[stricter])
                                       .first->second;
    return workspace.solve_between(sources, sinks, options_).value;
  });
  return solution.value;
}

void PairSolver::solve_as_problem(Pair& pair, const TerminalSpec& from, const TerminalSpec& to) {
  Findings findings;
  std::vector<Decimal> limits;
  const std::vector<TerminalSpec> sources = read_end(from, findings, limits);
  const std::vector<TerminalSpec> sinks = read_end(to, findings, limits);
  std::optional<Scenario> finer;
  if (!has_decimals_for(model_.scenario.dataset, limits))
    finer.emplace(model_.run.dataset, model_.question, selector_, limits);
  const Scenario& scenario = finer ? *finer : model_.scenario;

  const Sides sides =
      select_sides(scenario.dataset, selector_, sources, sinks, SharedNodes::leave_out);
  pair.warnings = findings.sentences();
  for (const std::vector<Terminal>* side : {&sides.sources, &sides.sinks}) {
    for (const Terminal& terminal : *side)
      std::ranges::copy(warnings_of(terminal), std::back_inserter(pair.warnings));
  }
  if (model_.is_plain() && limits.empty()) {
    const planar::Network& network = scenario.dataset.network();
    pair.value =
        scenario.dataset.text(value_between(pair, planar::NodeSet(network, sides.terminals.sources),
                                            planar::NodeSet(network, sides.terminals.sinks)));
  } else {
    planar::Problem problem = sides.added_to(scenario.problem());
    const planar::ProblemSolution solved = planar::solve(problem, options_);
    pair.value = scenario.dataset.text(solved.solution.value);
    check_via_ways(pair, solved.solution, scenario, [&](std::size_t stricter) {
      problem.turns = model_.stricter_rules[stricter];
      const planar::ProblemSolution under = planar::solve(problem, options_);
      return under.is_exact() ? under.solution.value : 0;
    });
    if (!solved.is_exact()) pair.doubts.emplace_back(doubt_of_upper_bound);
  }
  if (sides.had_shared_nodes) pair.doubts.emplace_back(doubt_of_shared_nodes);
}

}  // namespace planarflow
