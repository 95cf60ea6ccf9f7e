#include "critical/relaxation.hpp"

#include <algorithm>
#include <map>

#include "sort_unique.hpp"

namespace planar {
namespace {

std::vector<NodeLimit> limits_at(const std::set<Node>& nodes, std::vector<NodeLimit> limits) {
  std::erase_if(limits, [&](const NodeLimit& limit) { return !nodes.contains(limit.node); });
  return limits;
}

}  // namespace

Relaxation::Relaxation(const Problem& problem, const ProblemSolution& solved,
                       const std::set<Node>& held)
    : rules_(problem.turns),
      plain_(problem, limits_at(held, problem.terminals.node_limits)),
      junctions_(problem.prepared.network().node_count()),
      value_(solved.solution.value),
      first_amounts_(plain_.derived.network().dart_count()) {
  for (const auto [node, limit] : problem.terminals.node_limits) junctions_[node].limit = limit;
  for (const Node node : held) {
    for (const Dart out : plain_.derived.network().darts_from(node)) {
      if (plain_.derived.origin(out).kind == Origin::Kind::node) junctions_[node].through = out;
    }
  }
  push_forward(solved);
}

// The darts of the limits carry what conservation asks of them.
void Relaxation::push_forward(const ProblemSolution& solved) {
  const DerivedNetwork& derived = plain_.derived;
  const Network& network = derived.network();
  SparseMap<Node, Capacity> arriving(network.node_count());
  SparseMap<Node, Capacity> departing(network.node_count());
  const auto carry = [&](Dart dart, Capacity amount) {
    if (amount == 0) return;
    first_flow_.push_back({dart, amount});
    first_amounts_.set(dart, amount);
    arriving.set(network.head(dart), arriving[network.head(dart)] + amount);
    departing.set(network.tail(dart), departing[network.tail(dart)] + amount);
  };
  for (const auto [dart, amount] : solved.solution.flow) carry(derived.image(dart), amount);

  const std::size_t source_groups = plain_.limits.sources.size();
  std::map<std::pair<std::size_t, Node>, Capacity> shares;
  for (const auto [group, node, amount] : solved.sent) shares[{group, node}] += amount;
  for (const auto [group, node, amount] : solved.taken)
    shares[{source_groups + group, node}] += amount;
  std::vector<Dart> limits;
  for (std::size_t i = solved.prepared.network().edge_count(); i < network.edge_count(); ++i) {
    const Dart dart = forward_dart(id_at<Edge>(i));
    const auto [kind, group] = derived.origin(dart);
    if (kind == Origin::Kind::connector) {
      const Node port = group < source_groups ? network.head(dart) : network.tail(dart);
      carry(dart, std::exchange(shares[{group, derived.place(port)}], 0));
    } else if (kind != Origin::Kind::edge) {
      limits.push_back(dart);
    }
  }
  for (const Dart dart : limits)
    carry(dart, std::max(arriving[network.tail(dart)], departing[network.head(dart)]));
}

TurnRepair Relaxation::repair() const {
  const Network& network = plain_.derived.network();
  TurnRepair repair({network, plain_.turns}, 0);
  load(repair, {network, plain_.terminals}, {.value = value_, .flow = first_flow_});
  return repair;
}

Relaxation::Breaches Relaxation::breaches_of(const TurnRepair& repair) const {
  const Network& network = plain_.derived.network();
  std::vector<Node> touched;
  const auto touch_ends = [&](Dart dart) {
    for (const Node end : {network.tail(dart), network.head(dart)}) {
      if (const Node node = plain_.derived.place(end);
          junctions_[node].limit != unlimited || junctions_[node].through != none<Dart>)
        touched.push_back(node);
    }
  };
  repair.for_each_raised(touch_ends);
  repair.for_each_lowered(touch_ends);
  sort_unique(touched);

  Breaches breaches;
  for (const Node node : touched) {
    const std::size_t before = breaches.narrowings.size();
    if (junctions_[node].through == none<Dart>) {
      narrow_to_limit(node, repair.graph(), breaches.narrowings);
    } else {
      narrow_to_rules(node, repair.graph(), breaches.narrowings);
    }
    if (breaches.narrowings.size() > before) breaches.nodes.push_back(node);
  }
  return breaches;
}

// The first flow kept the limit, so the darts that have gained can give up all that is too much.
void Relaxation::narrow_to_limit(Node node, const TurnResiduals& graph,
                                 std::vector<CapacityChange>& narrowings) const {
  const std::span<const Dart> ways_out = plain_.derived.network().darts_from(node);
  Capacity surplus = -junctions_[node].limit;
  for (const Dart out : ways_out) surplus += graph.flow(reverse(out));
  if (surplus <= 0) return;
  for (const Dart out : ways_out) {
    const Dart in = reverse(out);
    const Capacity yielded = std::clamp<Capacity>(graph.flow(in) - first_amounts_[in], 0, surplus);
    surplus -= yielded;
    narrowings.push_back({in, graph.flow(in) - yielded});
  }
}

// What is left unpaired on one side alone is an imbalance, or starts or ends at a terminal.
void Relaxation::narrow_to_rules(Node node, const TurnResiduals& graph,
                                 std::vector<CapacityChange>& narrowings) const {
  const DerivedNetwork& derived = plain_.derived;
  const Network& network = derived.network();
  const Dart through = junctions_[node].through;
  TurnMatcher matcher;
  std::vector<Dart> darts;  // Those of the matcher's two lists.
  const auto offer = [&](Dart dart, std::vector<DartFlow>& side) {
    if (dart == through || graph.flow(dart) == 0) return;
    const auto [kind, index] = derived.origin(dart);
    side.push_back({kind == Origin::Kind::edge ? Dart{index} : none<Dart>, graph.flow(dart)});
    darts.push_back(dart);
  };
  for (const Dart out : network.darts_from(node)) offer(reverse(out), matcher.entering);
  for (const Dart out : network.darts_from(network.head(through))) offer(out, matcher.leaving);
  matcher.match(rules_);
  const auto is_paired = [](const DartFlow& left) { return left.amount == 0; };
  if (std::ranges::all_of(matcher.entering, is_paired) ||
      std::ranges::all_of(matcher.leaving, is_paired))
    return;

  std::vector<DartFlow> unpaired = matcher.entering;
  unpaired.insert(unpaired.end(), matcher.leaving.begin(), matcher.leaving.end());
  for (std::size_t i = 0; i < darts.size(); ++i) unpaired[i].dart = darts[i];
  std::erase_if(unpaired, is_paired);
  // The dart that has gained most gives way, which leads back towards the first flow.
  const auto [dart, amount] = std::ranges::max(unpaired, {}, [&](const DartFlow& left) {
    return graph.flow(left.dart) - first_amounts_[left.dart];
  });
  narrowings.push_back({dart, graph.flow(dart) - amount});
}

}  // namespace planar
