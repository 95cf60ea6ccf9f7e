#include "questions/solve/reach.hpp"

#include <algorithm>

namespace planarflow {

Reach::Reach(const planar::Problem& problem, Role role, std::span<const planar::DartFlow> flow)
    : network_(problem.prepared.network()),
      rules_(problem.turns),
      role_(role),
      is_reversible_(network_.edge_count()),
      states_(network_.node_count(), State::unseen),
      is_watched_(network_.node_count()),
      is_taken_(network_.dart_count()),
      is_wanted_(network_.dart_count()) {
  const planar::LimitedTerminals& terminals = problem.terminals;
  for (const Edge edge : problem.contraflow) is_reversible_[edge] = true;
  for (const auto& [nodes, limit] : role == Role::source ? terminals.sinks : terminals.sources) {
    for (const Node node : nodes) {
      if (limit > 0) states_[node] = State::start;
    }
  }
  for (const auto& [node, limit] : terminals.node_limits) {
    if (limit == 0) states_[node] = State::blocked;
  }
  for (const auto& [dart, amount] : flow)
    is_taken_[role == Role::sink ? dart : reverse(dart)] = true;
  for (const auto& [nodes, limit] : role == Role::source ? terminals.sources : terminals.sinks) {
    for (const Node node : nodes) watch(node);
  }
}

bool Reach::includes(Node node) {
  watch(node);
  if (!is_entered(node)) want_ways_into(node, none<Dart>);
  while (!is_entered(node) && !to_probe_.empty()) {
    const Dart dart = to_probe_.front();
    to_probe_.pop_front();
    if (network_.head(dart) != node && !leads_to_wanted(dart)) {
      is_wanted_[dart] = false;
      continue;
    }
    watch(network_.tail(dart));
    if (!is_taken_[dart]) want_ways_into(network_.tail(dart), dart);
  }
  return is_entered(node);
}

bool Reach::is_open(Dart dart) const {
  const Dart driven = role_ == Role::sink ? dart : reverse(dart);
  return network_.capacity(driven) > 0 ||
         (is_reversible_[edge_of(dart)] && network_.capacity(reverse(driven)) > 0);
}

/// Either may be none, where a route starts or ends.
bool Reach::may_follow(Dart in, Dart out) const {
  if (rules_.empty() || in == none<Dart> || out == none<Dart>) return true;
  return role_ == Role::sink ? rules_.allows(in, out) : rules_.allows(reverse(out), reverse(in));
}

// Where no rule is, only turning back is forbidden, so a second way in leaves no way out untried.
void Reach::enter(Node node, Dart in, std::span<const Dart> ways_out) {
  State& state = states_[node];
  if (state == State::blocked || state == State::exhausted) return;
  state = rules_.empty() || in == none<Dart> || (state == State::entered && !rules_.has_rule(node))
              ? State::exhausted
              : State::entered;
  for (const Dart out : ways_out) {
    if (is_taken_[out] || !is_open(out) || !may_follow(in, out)) continue;
    is_taken_[out] = true;
    const Node next = network_.head(out);
    if (is_watched_[next] && states_[next] != State::exhausted) to_follow_.push_back(out);
  }
}

/// The search catches up on what it has left undone at the node, and goes on from there.
void Reach::watch(Node node) {
  if (is_watched_[node]) return;
  is_watched_[node] = true;
  const std::span<const Dart> ways_out = network_.darts_from(node);
  for (const Dart out : ways_out) {
    if (is_taken_[reverse(out)]) to_follow_.push_back(reverse(out));
  }
  if (states_[node] == State::start) enter(node, none<Dart>, ways_out);
  while (!to_follow_.empty()) {
    const Dart in = to_follow_.back();
    to_follow_.pop_back();
    const Node next = network_.head(in);
    enter(next, in, next == node ? ways_out : network_.darts_from(next));
  }
}

void Reach::want_ways_into(Node node, Dart out) {
  if (states_[node] == State::blocked) return;
  for (const Dart back : network_.darts_from(node)) {
    const Dart in = reverse(back);
    if (is_wanted_[in] || !is_open(in) || !may_follow(in, out)) continue;
    is_wanted_[in] = true;
    to_probe_.push_back(in);
  }
}

/// False once the search has come through by another way.
bool Reach::leads_to_wanted(Dart in) const {
  return std::ranges::any_of(network_.darts_from(network_.head(in)), [&](Dart out) {
    return is_wanted_[out] && !is_taken_[out] && may_follow(in, out);
  });
}

}  // namespace planarflow
