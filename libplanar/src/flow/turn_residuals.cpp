#include "flow/turn_residuals.hpp"

#include <cassert>

namespace planar {

TurnResiduals::TurnResiduals(const Network& network, TurnRules rules)
    : network_(network),
      rules_(std::move(rules)),
      shapes_(network.node_count()),
      roles_(network.node_count()),
      flows_(network.dart_count()),
      widening_(network.dart_count()),
      first_turn_(network.dart_count()),
      has_turns_(network.dart_count()),
      confinement_(network.dart_count()),
      is_matched_(network.node_count()) {}

void TurnResiduals::load(const Terminals& terminals, std::span<const DartFlow> flow,
                         const std::function<void(Node, Capacity)>& disturb) {
  roles_.assign(terminals);
  for (std::vector<Port>& ports : outlines_) ports.clear();
  flows_.clear();
  widening_.clear();
  first_turn_.clear();
  turns_.assign(1, {});
  has_turns_.clear();
  confinement_.clear();
  is_matched_.clear();
  for (const auto [dart, amount] : flow) flows_.set(dart, amount);
  for (const DartFlow& entry : flow) {
    const Node node = network_.head(entry.dart);
    if (roles_[node] == Role::inner && is_split(node) && is_matched_[node] == 0)
      match_at(node, disturb);
  }
}

void TurnResiduals::match_at(Node node, const std::function<void(Node, Capacity)>& disturb) {
  is_matched_.set(node, 1);
  matcher_.entering.clear();
  matcher_.leaving.clear();
  for (const Dart out : network_.darts_from(node)) {
    if (flow(out) > 0) matcher_.leaving.push_back({out, flow(out)});
    if (flow(reverse(out)) > 0) matcher_.entering.push_back({reverse(out), flow(reverse(out))});
  }
  matcher_.match(rules_);
  matcher_.for_each_turn([&](Turn turn, Capacity amount) {
    if (turn.from != turn.onto) return add_turn(turn, amount);
    flows_.set(turn.from, flow(turn.from) - amount);  // It only circles a loop.
  });
  for (const auto [dart, amount] : matcher_.entering) {
    if (amount > 0) disturb(own_vertex(end_of(dart)), amount);
  }
  for (const auto [dart, amount] : matcher_.leaving) {
    if (amount > 0) disturb(own_vertex(start_of(dart)), -amount);
  }
}

std::vector<DartFlow> TurnResiduals::flows() const {
  std::vector<Dart> darts(flows_.written().begin(), flows_.written().end());
  std::ranges::sort(darts);
  darts.erase(std::unique(darts.begin(), darts.end()), darts.end());
  std::vector<DartFlow> all;
  for (const Dart dart : darts) {
    if (flow(dart) > 0) all.push_back({dart, flow(dart)});
  }
  return all;
}

void TurnResiduals::confine_to(std::span<const Dart> darts) {
  confinement_.clear();
  for (const Dart dart : darts) confinement_.set(dart, 1);
}

void TurnResiduals::push(Arc arc, Capacity amount) {
  const Dart first = dart_at(from(arc));
  const Dart second = dart_at(to(arc));
  switch (kind(arc)) {
    case Kind::dart:
      return flows_.set(first, flow(first) + amount);
    case Kind::dart_undone:
      return flows_.set(first, flow(first) - amount);
    case Kind::turn:
      return add_turn({first, second}, amount);
    case Kind::turn_undone:
      return add_turn({second, first}, -amount);
  }
}

void TurnResiduals::add_turn(Turn turn, Capacity amount) {
  assert(rules_.allows(turn.from, turn.onto));
  std::uint32_t entry = find_turn(turn);
  if (entry == 0) {
    entry = static_cast<std::uint32_t>(turns_.size());
    turns_.push_back({turn.onto, first_turn_[turn.from]});
    first_turn_.set(turn.from, entry);
    has_turns_.set(turn.from, 1);
    has_turns_.set(turn.onto, 1);
  }
  turns_[entry].amount += amount;
  assert(turns_[entry].amount >= 0);
}

TurnResiduals::Shape TurnResiduals::shape_of(Node node) const {
  const auto is_two_way = [&](Dart out) {
    return network_.capacity(out) > 0 && network_.capacity(reverse(out)) > 0;
  };
  return rules_.has_rule(node) || std::ranges::any_of(network_.darts_from(node), is_two_way)
             ? Shape::split
             : Shape::whole;
}

std::span<const TurnResiduals::Port> TurnResiduals::outline(Role side) {
  const bool sends = side == Role::source;
  std::vector<Port>& ports = outlines_[sends ? 0 : 1];
  if (!ports.empty()) return ports;
  for (const Node node : sends ? roles_.sources() : roles_.sinks()) {
    for (const Dart out : network_.darts_from(node)) {
      if (roles_[network_.head(out)] != side)
        ports.push_back(sends ? start_of(out) : end_of(reverse(out)));
    }
  }
  return ports;
}

}  // namespace planar
