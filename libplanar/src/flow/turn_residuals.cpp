#include "flow/turn_residuals.hpp"

#include <cassert>

namespace planar {

TurnResiduals::TurnResiduals(const Network& network, TurnRules rules)
    : network_(network),
      rules_(std::move(rules)),
      shapes_(network.node_count()),
      flows_(network.dart_count()),
      widening_(network.dart_count()),
      first_turn_(network.dart_count()),
      confinement_(network.dart_count()),
      is_matched_(network.node_count()) {}

void TurnResiduals::load(const TerminalRoles& roles, std::span<const DartFlow> flow,
                         const std::function<void(Node, Capacity)>& add_imbalance) {
  shapes_.clear();
  roles_ = roles;
  for (const auto& [side, shape] :
       {std::pair(Role::source, Shape::source), std::pair(Role::sink, Shape::sink)}) {
    shapes_.set(roles_.first(side), shape);
    for (const Dart out : roles_.set(side).border()) shapes_.set(network_.tail(out), shape);
  }
  for (std::vector<Port>& ports : boundary_ports_) ports.clear();
  flows_.clear();
  widening_.clear();
  first_turn_.clear();
  turns_.assign(1, {});
  confinement_.clear();
  is_matched_.clear();
  const auto match = [&](Node node) {
    if (!match_at(node)) return;
    for (const auto [dart, amount] : matcher_.entering) {
      if (amount > 0) add_imbalance(own_vertex(end_of(dart)), amount);
    }
    for (const auto [dart, amount] : matcher_.leaving) {
      if (amount > 0) add_imbalance(own_vertex(start_of(dart)), -amount);
    }
  };
  std::vector<Node> nodes_to_check;
  for (const auto [dart, amount] : flow) {
    set_flow(dart, amount);
    if (flows_[reverse(dart)] > 0 || network_.tail(dart) == network_.head(dart))
      nodes_to_check.insert(nodes_to_check.end(), {network_.tail(dart), network_.head(dart)});
  }
  std::ranges::for_each(nodes_to_check, match);
}

bool TurnResiduals::match_at(Node node) {
  if (is_matched_[node] != 0 || shape(node) != Shape::split) return false;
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
    set_flow(turn.from, flow(turn.from) - amount);  // It only circles a loop.
  });
  return true;
}

std::vector<DartFlow> TurnResiduals::flows() const {
  std::vector<DartFlow> all;
  all.reserve(flows_.written().size());
  for (const Dart dart : flows_.written()) {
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
  // Pair the turns at both ends now, while their flow is still conserved.
  match_at(node_at(from(arc)));
  match_at(node_at(to(arc)));
  if (first == second)
    return set_flow(first, flow(first) + (kind(arc) == Kind::dart ? amount : -amount));
  if (kind(arc) == Kind::turn) return add_turn({first, second}, amount);
  add_turn({second, first}, -amount);
}

void TurnResiduals::add_turn(Turn turn, Capacity amount) {
  assert(rules_.allows(turn.from, turn.onto));
  std::uint32_t entry = find_turn(turn);
  if (entry == 0) {
    entry = static_cast<std::uint32_t>(turns_.size());
    turns_.push_back({turn.onto, first_turn_[turn.from]});
    first_turn_.set(turn.from, entry);
  }
  turns_[entry].amount += amount;
  assert(turns_[entry].amount >= 0);
}

TurnResiduals::Shape TurnResiduals::shape_of(Node node) const {
  if (const Role role = roles_[node]; role != Role::inner)
    return role == Role::source ? Shape::source : Shape::sink;
  const auto is_two_way = [&](Dart out) {
    return network_.capacity(out) > 0 && network_.capacity(reverse(out)) > 0;
  };
  return rules_.has_rule(node) || std::ranges::any_of(network_.darts_from(node), is_two_way)
             ? Shape::split
             : Shape::whole;
}

std::span<const TurnResiduals::Port> TurnResiduals::boundary_ports(Role side) {
  const bool sends = side == Role::source;
  std::vector<Port>& ports = boundary_ports_[sends ? 0 : 1];
  if (!ports.empty()) return ports;
  for (const Dart out : roles_.set(side).border())
    ports.push_back(sends ? start_of(out) : end_of(reverse(out)));
  return ports;
}

}  // namespace planar
