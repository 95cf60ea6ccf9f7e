#include "flow/turn_checker.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace planar {

TurnFlowChecker::TurnFlowChecker(const Network& network, TurnRules rules)
    : network_(network),
      rules_(std::move(rules)),
      flows_(network.dart_count()),
      shortfalls_(network.node_count()),
      starts_(network.node_count()),
      ends_(network.node_count()),
      nodes_to_check_(network.node_count()) {}

Violation TurnFlowChecker::assign(std::span<const DartFlow> flow) {
  flows_.clear();
  shortfalls_.clear();
  starts_.clear();
  ends_.clear();
  nodes_to_check_.clear();
  for (const auto [dart, amount] : flow) {
    if (index_of(dart) >= network_.dart_count()) return "a flow is on no edge";
    const std::uint32_t edge = index_of(edge_of(dart));
    if (flows_[dart] != 0) return fmt::format("edge {} has two flows in one direction", edge);
    if (amount <= 0 || amount > std::min(network_.capacity(dart), max_total_capacity))
      return fmt::format("the flow {} on edge {} is outside its capacity", amount, edge);
    flows_.set(dart, amount);
    const Node tail = network_.tail(dart);
    const Node head = network_.head(dart);
    shortfalls_.set(tail, shortfalls_[tail] + amount);
    shortfalls_.set(head, shortfalls_[head] - amount);
    if (shortfalls_[tail] > max_total_capacity || shortfalls_[head] < -max_total_capacity)
      return "the flows are too large to add up";
    const bool is_used_both_ways = flows_[reverse(dart)] > 0;
    if (is_used_both_ways) nodes_to_check_.set(tail, 1);
    if (is_used_both_ways || rules_.has_rule(head)) nodes_to_check_.set(head, 1);
  }
  return std::nullopt;
}

void TurnFlowChecker::start_at(Node node, Capacity amount) {
  starts_.set(node, starts_[node] + amount);
  shortfalls_.set(node, shortfalls_[node] - amount);
}

void TurnFlowChecker::end_at(Node node, Capacity amount) {
  ends_.set(node, ends_[node] + amount);
  shortfalls_.set(node, shortfalls_[node] + amount);
}

WideCapacity TurnFlowChecker::throughput(Node node) const {
  WideCapacity total = starts_[node];
  for (const Dart out : network_.darts_from(node)) total += flows_[reverse(out)];
  return total;
}

const TurnMatcher& TurnFlowChecker::propose_turns(Node node) {
  matcher_.entering.clear();
  matcher_.leaving.clear();
  for (const Dart out : network_.darts_from(node)) {
    if (flow(out) > 0) matcher_.leaving.push_back({out, flow(out)});
    if (flow(reverse(out)) > 0) matcher_.entering.push_back({reverse(out), flow(reverse(out))});
  }
  if (starts_[node] > 0) matcher_.entering.push_back({none<Dart>, starts_[node]});
  if (ends_[node] > 0) matcher_.leaving.push_back({none<Dart>, ends_[node]});
  unpaired_ = matcher_.entering;
  unpaired_.insert(unpaired_.end(), matcher_.leaving.begin(), matcher_.leaving.end());
  matcher_.match(rules_);
  return matcher_;
}

bool TurnFlowChecker::obeys_rules(Node node) {
  if (!rules_.has_rule(node)) {
    // By Hall's theorem it is enough that what enters by each edge can leave by the others.
    const WideCapacity passing = throughput(node);
    return std::ranges::all_of(network_.darts_from(node), [&](Dart out) {
      return WideCapacity{flow(out)} + flow(reverse(out)) <= passing;
    });
  }
  propose_turns(node);
  const std::span<DartFlow> entering = std::span(unpaired_).first(matcher_.entering.size());
  const std::span<DartFlow> leaving = std::span(unpaired_).subspan(entering.size());
  bool allowed = true;
  matcher_.for_each_turn([&](Turn turn, Capacity amount) {
    allowed = allowed && (turn.from == none<Dart> || turn.onto == none<Dart> ||
                          rules_.allows(turn.from, turn.onto));
    std::ranges::find(entering, turn.from, &DartFlow::dart)->amount -= amount;
    std::ranges::find(leaving, turn.onto, &DartFlow::dart)->amount -= amount;
  });
  return allowed && std::ranges::all_of(unpaired_, [](DartFlow left) { return left.amount == 0; });
}

TurnCutChecker::TurnCutChecker(const Network& network, TurnRules rules)
    : network_(network),
      rules_(std::move(rules)),
      in_cut_(network.dart_count()),
      blocked_(network.node_count()) {
  for (Search& search : searches_) {
    search = {&search == &searches_.back(), SparseMap<Node, std::uint32_t>(network.node_count()),
              SparseMap<Dart, std::uint8_t>(network.dart_count())};
  }
}

Violation TurnCutChecker::assign(std::span<const Dart> cut, WideCapacity capacity) {
  in_cut_.clear();
  blocked_.clear();
  for (const Dart dart : cut) {
    if (index_of(dart) >= network_.dart_count()) return "a cut entry is no edge";
    if (in_cut_[dart] != 0) return "the cut lists an edge twice";
    in_cut_.set(dart, 1);
    capacity -= network_.capacity(dart);
  }
  if (capacity != 0) return "the cut's capacity differs from the value";
  return std::nullopt;
}

Violation TurnCutChecker::check(const NodeSet& sources, const NodeSet& sinks, Role small_side) {
  auto& [from_sources, to_sinks] = searches_;
  const bool forwards = small_side != Role::sink;
  const bool backwards = small_side != Role::source;
  if (forwards) start(from_sources, sources, sinks);
  if (backwards) start(to_sinks, sinks, sources);
  bool apart = sources.first_shared(sinks) == none<Node>;
  for (std::size_t i = 0; apart && (!forwards || i < from_sources.arrivals.size()) &&
                          (!backwards || i < to_sinks.arrivals.size());
       ++i) {
    apart = (!forwards || arrive(from_sources, from_sources.arrivals[i])) &&
            (!backwards || arrive(to_sinks, to_sinks.arrivals[i]));
  }
  if (!apart) return "a route from a source to a sink avoids the cut";
  return std::nullopt;
}

// A route can start at its last source and end at its first sink, so only the borders matter.
void TurnCutChecker::start(Search& search, const NodeSet& own, const NodeSet& other) {
  search.states.clear();
  search.taken.clear();
  search.arrivals.clear();
  for (const Dart out : other.border()) search.states.set(network_.tail(out), goal);
  for (const Node node : blocked_.written()) search.states.set(node, spent);
  for (const Dart out : own.border()) search.states.set(network_.tail(out), spent);
  for (const Dart out : own.border()) {
    if (blocked_[network_.tail(out)] == 0) take(search, out);
  }
}

inline void TurnCutChecker::take(Search& search, Dart out) const {
  const Dart with_flow = search.backwards ? reverse(out) : out;
  if (search.states[network_.head(out)] != spent && network_.capacity(with_flow) > 0 &&
      in_cut_[with_flow] == 0)
    search.arrivals.push_back(out);
}

/// Returns false on reaching the other side.
bool TurnCutChecker::arrive(Search& search, Dart by) {
  const Node node = network_.head(by);
  const std::uint32_t state = search.states[node];
  if (state == goal || state == spent) return state == spent;
  if (state >= first_way_back) {
    search.states.set(node, spent);
    take(search, Dart{state - first_way_back});
  } else if (!rules_.has_rule(node)) {
    const bool has_way_back = network_.capacity(search.backwards ? by : reverse(by)) > 0;
    search.states.set(node, has_way_back ? first_way_back + index_of(reverse(by)) : spent);
    for (const Dart out : network_.darts_from(node)) {
      if (out != reverse(by)) take(search, out);
    }
  } else {
    for (const Dart out : network_.darts_from(node)) {
      const bool allowed =
          search.backwards ? rules_.allows(reverse(out), reverse(by)) : rules_.allows(by, out);
      if (!allowed || search.taken[out] != 0) continue;
      search.taken.set(out, 1);
      take(search, out);
    }
  }
  return true;
}

// A route that passes a terminal can start or end there, so no rule binds at one.
Violation TurnChecker::check_flow(const TerminalRoles& roles, const Solution& solution) {
  if (Violation violation = flow_checker_.assign(solution.flow)) return violation;
  for (const Node node : flow_checker_.touched()) {
    if (flow_checker_.shortfall(node) != 0 && roles[node] == Role::inner)
      return fmt::format("flow is not conserved at node {}", index_of(node));
  }
  for (const Node node : flow_checker_.nodes_to_check()) {
    if (roles[node] == Role::inner && !flow_checker_.obeys_rules(node))
      return fmt::format("flow makes a forbidden turn at node {}", index_of(node));
  }
  WideCapacity sent = 0;
  for (const Dart out : roles.set(Role::source).border())
    sent += flow_checker_.flow(out) - flow_checker_.flow(reverse(out));
  if (sent != solution.value) return "what the sources send differs from the value";
  return std::nullopt;
}

Violation TurnChecker::check_cut(const TerminalRoles& roles, const Solution& solution,
                                 Role small_side) {
  if (Violation violation = cut_checker_.assign(solution.cut, solution.value)) return violation;
  return cut_checker_.check(roles.set(Role::source), roles.set(Role::sink), small_side);
}

}  // namespace planar
