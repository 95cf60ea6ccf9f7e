#include "planarflow/answer.hpp"

#include <algorithm>
#include <cmath>

#include "questions/diagnosis.hpp"
#include "questions/shapes.hpp"
#include "questions/solved_question.hpp"

namespace planarflow {
namespace {

using Origin = planar::LimitedProblem::Origin;

Capacity value_or_unlimited(const planar::LimitedProblem& problem, const std::string& solver) {
  try {
    return solve(problem.prepared(), problem.terminals(), {solver, planar::CutSide::quickest})
        .value;
  } catch (const Error& error) {
    if (error.fault() != Fault::unbounded) throw;
    return planar::unlimited;
  }
}

/// In millionths of the longest edge. Without coordinates, all edges are alike.
std::vector<std::uint32_t> lengths_of(const Dataset& dataset,
                                      const planar::LimitedProblem& problem) {
  std::vector<double> metres;
  for (const Edge edge : problem.prepared().network().edges()) {
    const Origin origin = problem.origin(forward_dart(edge));
    metres.push_back(origin.kind == Origin::Kind::edge
                         ? dataset.crs.length(shape_of(dataset, Dart{origin.index}))
                         : 0);
  }
  const double longest = std::ranges::max(metres);
  std::vector<std::uint32_t> lengths(metres.size(), 1);
  for (std::size_t i = 0; std::isnormal(longest) && i < metres.size(); ++i)
    lengths[i] += std::lround(1e6 * (metres[i] / longest));
  return lengths;
}

void find_routes(SolvedQuestion& solved, const planar::Terminals& terminals,
                 const Progress& progress) {
  auto& [answer, problem, solution] = solved;
  const planar::Network& network = problem.prepared().network();
  solution =
      shortest_flow(network, problem.terminals(), solution, lengths_of(answer.dataset, problem),
                    progress_of(progress, "finding routes"));
  for (const planar::Route& route : routes(network, solution)) {
    planar::Route& own = answer.routes.emplace_back(planar::Route{route.amount});
    for (const Dart dart : route.darts) {
      if (problem.origin(dart).kind == Origin::Kind::edge)
        own.darts.push_back(Dart{problem.origin(dart).index});
    }
  }
  answer.disjoint_routes = disjoint_routes(answer.dataset.prepared, terminals);
}

/// A node that two terminals share counts for the first.
void take_over_flow(SolvedQuestion& solved) {
  auto& [answer, problem, solution] = solved;
  answer.solution = solution;
  answer.solution.flow.clear();
  const planar::Network& network = problem.prepared().network();
  IdVector<Node, Capacity> net_outflow(network.node_count());
  for (const auto [dart, amount] : solution.flow) {
    const auto [kind, index] = problem.origin(dart);
    if (kind == Origin::Kind::edge) answer.solution.flow.push_back({Dart{index}, amount});

    net_outflow[network.tail(dart)] += amount;
    net_outflow[network.head(dart)] -= amount;
  }
  std::ranges::sort(answer.solution.flow, {}, &planar::DartFlow::dart);

  // The plain problem lists each group's terminals in turn: one for a limited group.
  const auto share_out = [&](std::vector<Terminal>& side, std::span<const Node> nodes) {
    for (Terminal& terminal : side) {
      const std::size_t count = terminal.limit == planar::unlimited ? terminal.nodes.size() : 1;

      for (const Node node : nodes.first(count))
        terminal.flow += std::abs(std::exchange(net_outflow[node], 0));
      nodes = nodes.subspan(count);
    }
  };
  share_out(answer.sources, problem.terminals().sources);
  share_out(answer.sinks, problem.terminals().sinks);
}

void take_over_cut(SolvedQuestion& solved, const std::vector<planar::NodeLimit>& node_limits) {
  auto& [answer, problem, solution] = solved;
  const Dataset& dataset = answer.dataset;
  answer.solution.cut.clear();
  for (const Dart dart : solution.cut) {
    const auto [kind, index] = problem.origin(dart);
    CutEntry entry{.capacity = problem.prepared().network().capacity(dart)};
    if (kind == Origin::Kind::edge) {
      entry.dart = answer.solution.cut.emplace_back(Dart{index});
      entry.id = dataset.id(edge_of(entry.dart));
      entry.name = dataset.name(edge_of(entry.dart));
      entry.assumed = dataset.assumed(entry.dart);
    } else if (kind == Origin::Kind::node) {
      entry.kind = CutEntry::Kind::node;
      entry.node = node_limits[index].node;
      entry.id = dataset.id(entry.node);
    } else {
      const Terminal& terminal =
          (kind == Origin::Kind::source ? answer.sources : answer.sinks)[index];
      entry.kind = CutEntry::Kind::terminal;
      entry.node = terminal.nodes.front();
      entry.id = terminal.text;
      entry.name = terminal.description;
    }
    answer.assumed_capacity += entry.assumed ? entry.capacity : 0;
    answer.cut.push_back(std::move(entry));
  }
  std::ranges::sort(answer.solution.cut);
}

void add_warnings(Answer& answer, const planar::Terminals& terminals, const Question& question) {
  std::vector<std::string>& warnings = answer.warnings = answer.dataset.findings.sentences();
  for (const auto* side : {&answer.sources, &answer.sinks}) {
    for (const Selection& selection : *side)
      warnings.insert(warnings.end(), selection.warnings.begin(), selection.warnings.end());
  }
  if (answer.solution.value == 0) {
    warnings.push_back(explain_zero(answer.dataset, terminals));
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

SolvedQuestion solve_question(const Dataset& dataset, const Question& question) {
  if (question.demand && !(*question.demand > 0 && std::isfinite(*question.demand)))
    fail(Fault::bad_usage, "--demand takes a number above 0");
  const std::vector<TerminalSpec> from = with_zones_read(question.from, dataset.crs);
  const std::vector<TerminalSpec> to = with_zones_read(question.to, dataset.crs);
  std::vector<Decimal> numbers;
  collect_limits(from, numbers);
  collect_limits(to, numbers);
  for (const auto* changes : {&question.given, &question.changes}) {
    for (const Change& change : *changes) numbers.push_back(change.capacity.value_or(Decimal{}));
  }

  Scenario scenario{with_room_for(dataset, numbers)};
  TerminalSelector selector(dataset);
  Sides sides = select_sides(scenario.dataset, selector, from, to);
  scenario.apply(question.given, selector);
  const Scenario before = scenario;
  scenario.apply(question.changes, selector);

  const planar::LimitedTerminals limits = sides.with(scenario.node_limits);
  SolvedQuestion solved{{scenario.dataset, sides.sources, sides.sinks},
                        {scenario.dataset.prepared, limits}};
  planar::SolveOptions options = question.options;
  if (question.progress && !options.poll) options.poll = [&] { question.progress("solving", 0); };
  solved.solution = solve(solved.problem.prepared(), solved.problem.terminals(), options);
  Answer& answer = solved.answer;
  if (!question.changes.empty()) {
    answer.value_before = value_or_unlimited(
        {before.dataset.prepared, sides.with(before.node_limits)}, question.options.solver);
    answer.changed_edges = scenario.changed_edges;
  }
  answer.demand = question.demand;
  if (question.routes) find_routes(solved, sides.terminals, question.progress);
  take_over_flow(solved);
  take_over_cut(solved, limits.node_limits);
  add_warnings(answer, sides.terminals, question);
  return solved;
}

Answer solve(const Dataset& dataset, const Question& question) {
  return solve_question(dataset, question).answer;
}

}  // namespace planarflow
