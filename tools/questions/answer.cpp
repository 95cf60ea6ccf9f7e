#include "planarflow/answer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planar/solvers.hpp"
#include "questions/cut_off.hpp"
#include "questions/diagnosis.hpp"
#include "questions/lane_range.hpp"
#include "questions/shapes.hpp"
#include "questions/solved_question.hpp"
#include "sorted_flow.hpp"

namespace planarflow {
namespace {

struct Value {
  Capacity amount = planar::unlimited;
  bool is_exact = true;
  std::vector<planar::DartFlow> flow;
};

Value value_of(const planar::Problem& problem, const planar::SolveOptions& options) {
  try {
    planar::ProblemSolution solved =
        solve(problem, {options.solver, planar::CutSide::quickest, options.poll});
    return {solved.solution.value, solved.is_exact(), std::move(solved.solution.flow)};
  } catch (const Error& error) {
    if (error.fault() != Fault::unbounded) throw;
    return {};
  }
}

std::span<const planar::DartFlow> proved(std::span<const planar::DartFlow> flow, bool is_exact) {
  return flow.first(is_exact ? flow.size() : 0);
}

// Where the rules cost nothing, the cut usually holds without them, and checking is quicker than
// solving.
Capacity value_without_turns(planar::Problem problem, const planar::ProblemSolution& solved,
                             const planar::SolveOptions& options) {
  problem.turns = {};
  if (solved.is_exact() && !find_violation(problem, solved)) return solved.solution.value;
  return value_of(problem, {.poll = options.poll}).amount;
}

/// In millionths of the longest edge. Without coordinates, all edges are alike.
std::vector<std::uint32_t> lengths_of(const Dataset& dataset) {
  std::vector<double> metres;
  for (const Edge edge : dataset.network().edges())
    metres.push_back(dataset.crs.length(shape_of(dataset, forward_dart(edge))));
  const double longest = std::ranges::max(metres);
  std::vector<std::uint32_t> lengths(metres.size(), 1);
  for (std::size_t i = 0; std::isnormal(longest) && i < metres.size(); ++i)
    lengths[i] += std::lround(1e6 * (metres[i] / longest));
  return lengths;
}

void take_over_flow(planar::ProblemSolution& solved, Answer& answer) {
  std::vector<planar::DartFlow> unsorted =
      std::exchange(solved.solution.flow, {});  // It spares a copy.
  answer.solution = solved.solution;
  answer.solution.flow = sorted_by_dart(unsorted, answer.dataset.network().dart_count());
  solved.solution.flow = std::move(unsorted);
  for (const planar::TerminalFlow& flow : solved.sent)
    answer.sources[flow.group].flow += flow.amount;
  for (const planar::TerminalFlow& flow : solved.taken)
    answer.sinks[flow.group].flow += flow.amount;
  answer.is_exact = solved.is_exact();
}

void take_over_cut(const planar::ProblemSolution& solved, const Scenario& scenario,
                   Answer& answer) {
  for (const Dart dart : solved.solution.cut) {
    const CutEntry& entry = answer.cut.emplace_back(cut_entry(answer.dataset, dart));
    answer.assumed_capacity += entry.assumed ? entry.capacity : 0;
  }
  for (const Node junction : solved.cut_nodes) answer.cut.push_back(cut_entry(scenario, junction));
  const auto add_limit = [&](const Terminal& limited) {
    answer.cut.push_back({CutEntry::Kind::terminal, limited.text, limited.description,
                          limited.limit, false, none<Dart>, limited.nodes.front()});
  };
  for (const std::size_t group : solved.cut_sources) add_limit(answer.sources[group]);
  for (const std::size_t group : solved.cut_sinks) add_limit(answer.sinks[group]);
}

void add_warnings(const planar::ProblemSolution& solved, const planar::Terminals& terminals,
                  const Question& question, Answer& answer) {
  std::vector<std::string>& warnings = answer.warnings;
  for (const auto* side : {&answer.sources, &answer.sinks}) {
    for (const Selection& selection : *side)
      warnings.insert(warnings.end(), selection.warnings.begin(), selection.warnings.end());
  }
  std::ranges::copy(explain_unproved(answer.dataset, solved), std::back_inserter(warnings));
  if (auto warning = explain_contraflow(answer.dataset, answer.contraflow_edges))
    warnings.push_back(std::move(*warning));
  if (answer.solution.value == 0) {
    warnings.push_back(answer.value_without_turns.value_or(0) > 0
                           ? explain_zero_under_rules(answer.dataset, terminals)
                           : explain_zero(answer.dataset, terminals));
  } else if (!question.from.empty() || !question.to.empty()) {
    auto warning = explain_terminal_bottleneck(answer.dataset, terminals, answer.solution.value);
    if (warning) warnings.push_back(std::move(*warning));
  }
}

}  // namespace

bool Question::needs_places() const {
  const auto at_place = [](const Change& change) { return change.where.needs_places(); };
  return std::ranges::any_of(from, &TerminalSpec::needs_places) ||
         std::ranges::any_of(to, &TerminalSpec::needs_places) ||
         std::ranges::any_of(given, at_place) || std::ranges::any_of(changes, at_place);
}

std::string_view name_of(CutEntry::Kind kind) {
  constexpr std::array<std::string_view, 3> names{"edge", "node", "terminal"};
  return names.at(static_cast<std::size_t>(kind));
}

std::optional<double> Answer::hours() const {
  if (!demand) return std::nullopt;
  return *demand * std::pow(10, dataset.decimals) / static_cast<double>(solution.value);
}

Scenario scenario_for(const Dataset& dataset, const Question& question,
                      std::vector<Decimal> numbers) {
  for (const auto* changes : {&question.given, &question.changes}) {
    for (const Change& change : *changes) numbers.push_back(change.capacity.value_or(Decimal{}));
  }
  Scenario scenario(with_room_for(dataset, numbers));
  scenario.warnings = dataset.findings.sentences();
  return scenario;
}

CutEntry cut_entry(const Dataset& dataset, Dart dart) {
  return {CutEntry::Kind::edge,
          std::string(dataset.id(edge_of(dart))),
          std::string(dataset.name(edge_of(dart))),
          dataset.network().capacity(dart),
          dataset.assumed(dart),
          dart};
}

CutEntry cut_entry(const Scenario& scenario, Node limited) {
  return {CutEntry::Kind::node,
          std::string(scenario.dataset.id(limited)),
          "",
          scenario.node_limits.at(limited),
          false,
          none<Dart>,
          limited};
}

planar::TurnRules rules_for(const Dataset& dataset, Turns turns, const std::string& solver,
                            std::vector<std::string>& warnings) {
  if (turns == Turns::ignore || dataset.turns.empty()) return {};
  if (planar::obeys_turns(solver)) return dataset.turns;
  warnings.push_back(fmt::format(
      "the solver {} cannot obey turn rules, as they break planarity, so it answers without them. "
      "Use the solver auto to obey them, or add --turns ignore",
      solver));
  return {};
}

SolvedQuestion solve_question(const Dataset& dataset, const Question& question) {
  if (question.demand && !(*question.demand > 0 && std::isfinite(*question.demand)))
    fail(Fault::bad_usage, "--demand takes a number above 0");
  Findings in_zones;
  const std::vector<TerminalSpec> from = with_zones_read(question.from, dataset, in_zones);
  const std::vector<TerminalSpec> to = with_zones_read(question.to, dataset, in_zones);
  std::vector<Decimal> numbers;
  collect_limits(from, numbers);
  collect_limits(to, numbers);
  Scenario scenario = scenario_for(dataset, question, std::move(numbers));
  for (const auto* side : {&question.from, &question.to}) {
    for (const TerminalSpec& spec : *side) {
      if (auto warning = explain_stock_as_rate(spec))
        scenario.warnings.push_back(std::move(*warning));
    }
  }
  std::ranges::copy(in_zones.sentences(), std::back_inserter(scenario.warnings));
  const planar::TurnRules rules =
      rules_for(dataset, question.turns, question.options.solver, scenario.warnings);
  TerminalSelector selector(dataset);
  const Sides sides = select_sides(scenario.dataset, selector, from, to);
  scenario.apply(question.given, selector);
  const planar::Problem before = sides.problem_in(scenario, rules);
  scenario.apply(question.changes, selector);

  SolvedQuestion result{{scenario.dataset, sides.sources, sides.sinks},
                        sides.problem_in(scenario, rules)};
  auto& [answer, problem, solved] = result;
  planar::SolveOptions options = question.options;
  if (question.progress && !options.poll) options.poll = [&] { question.progress("solving", 0); };
  solved = solve(problem, options);
  answer.dataset.prepared = solved.prepared;
  if (!rules.empty() && options.cut != planar::CutSide::quickest)
    answer.value_without_turns = value_without_turns(problem, solved, options);
  Value old;
  if (!question.changes.empty()) {
    old = value_of(before, options);
    answer.value_before = old.amount;
    if (!old.is_exact)
      scenario.warnings.emplace_back(
          "the value before the changes is only an upper bound. Solve without them to see where");
    answer.changed_edges = scenario.changed_edges;
    answer.closed_edges = scenario.closed_edges;
    answer.closed_areas = scenario.closed_areas;
  }
  answer.contraflow_edges = scenario.contraflow;
  answer.demand = question.demand;
  if (question.routes) {
    answer.routes = shortest_routes(problem, solved, lengths_of(dataset),
                                    progress_of(question.progress, "finding routes"));
    answer.disjoint_routes = disjoint_routes(solved.prepared, rules, sides.terminals);
  }
  if (question.bounds) answer.bounds = planar_bounds(problem, options.poll);
  if (question.lane_range) {
    answer.lane_range = range_within_limits(
        [&] { return lane_range(dataset, scenario, result.problem, result.solved.solution); },
        scenario.warnings);
  }
  take_over_flow(solved, answer);
  take_over_cut(solved, scenario, answer);
  answer.warnings = scenario.warnings;
  add_warnings(solved, sides.terminals, question, answer);
  answer.warnings = each_once(answer.warnings);
  if (options.cut != planar::CutSide::quickest) {
    const SolvedProblem earlier{before, old.amount, proved(old.flow, old.is_exact)};
    report_cut_off({problem, answer.solution.value, proved(answer.solution.flow, answer.is_exact)},
                   question.changes.empty() ? nullptr : &earlier, answer);
  }
  return result;
}

Answer solve(const Dataset& dataset, const Question& question) {
  return solve_question(dataset, question).answer;
}

}  // namespace planarflow
