#include "gmns/gmns.hpp"

namespace planarflow {
namespace {

/// The forbidden turns at a node grow with the square of this.
constexpr std::size_t most_links_at_a_node = 1000;

constexpr FindingKind links_without_movements{
    "turns_no_movement",
    "links enter a node that has movements, but none for them, so they lead nowhere",
    "Add their movements, or --turns ignore"};
constexpr FindingKind movement_capacities{
    "turns_capacities", "movements have capacities of their own, which are not used",
    "Limit a junction as a whole with --junctions"};

constexpr FindingKind movement_penalties{
    "movement_penalties", "movements have a penalty, which the travel times leave out",
    "Where it matters, lower the free_speed of the link that leads to the turn"};

enum class Sense { entering, leaving };

/// The darts of the links with this id that enter the node, or that leave it.
std::vector<Dart> darts_at(Node node, Sense sense, std::string_view id, const EdgesById& links,
                           const NetworkBuilder& builder) {
  std::vector<Dart> darts;
  for (auto [link, last] = links.equal_range(std::string(id)); link != last; ++link) {
    for (const Dart dart : {forward_dart(link->second), backward_dart(link->second)}) {
      if (builder.head(sense == Sense::entering ? dart : reverse(dart)) == node)
        darts.push_back(dart);
    }
  }
  if (darts.size() > most_links_at_a_node) darts.resize(most_links_at_a_node);
  return darts;
}

void forbid_all_others(std::span<const Dart> entering, const std::set<planar::Turn>& allowed,
                       NetworkBuilder& builder) {
  for (const Dart from : entering) {
    bool leads_on = false;
    bool could_lead_on = false;
    for (const Dart back : entering) {
      const planar::Turn turn{from, reverse(back)};
      if (back == from) continue;
      if (!allowed.contains(turn)) builder.forbid(turn);
      leads_on = leads_on || allowed.contains(turn);
      could_lead_on = could_lead_on || (builder.is_open(turn.onto) &&
                                        builder.head(turn.onto) != builder.head(reverse(from)));
    }
    if (builder.is_open(from) && could_lead_on && !leads_on) {
      builder.findings().add(links_without_movements,
                             shortened(builder.id(builder.feature(edge_of(from)))),
                             builder.position(builder.head(from)));
    }
  }
}

}  // namespace

void read_gmns_movements(Rows& movements, const EdgesById& links, AllowedUses& uses,
                         NetworkBuilder& builder) {
  const Column node_id = movements.required_column("node_id");
  const Column inbound = movements.required_column("ib_link_id");
  const Column outbound = movements.required_column("ob_link_id");
  const Column allowed_uses = movements.find({"allowed_uses"});
  const Column capacity = movements.find({"capacity"});
  const Column penalty = movements.find({"penalty"});
  std::map<Node, std::vector<Dart>> entering;
  std::set<planar::Turn> allowed;
  while (movements.next_row()) {
    const Node node = builder.find_node(std::string(movements.required_text(node_id)));
    const std::vector<Dart> froms =
        darts_at(node, Sense::entering, movements.required_text(inbound), links, builder);
    const std::vector<Dart> ontos =
        darts_at(node, Sense::leaving, movements.required_text(outbound), links, builder);
    // A node whose movements are all for footpaths has no rule for cars.
    if (!froms.empty() || !ontos.empty()) entering[node];
    if (froms.empty() || ontos.empty()) {
      builder.count_turn_rules(
          "movements with a link that is missing, is not for cars, or is not at their node", false);
      continue;
    }
    const std::optional<double> own_capacity = movements.measure(capacity);
    if (!uses.allow_cars(movements.text(allowed_uses)) || own_capacity == 0) {
      builder.count_turn_rules("movements that are not for cars", true);
      continue;
    }
    if (own_capacity) builder.findings().add(movement_capacities, movements.place());
    if (movements.measure(penalty) > 0)
      builder.dataset().time_findings.add(movement_penalties, movements.place());
    builder.count_turn_rules("movements", true);
    for (const Dart from : froms) {
      for (const Dart onto : ontos) allowed.insert({from, onto});
    }
  }
  for (const Dart dart : planar::first_ids<Dart>(2 * builder.edge_count())) {
    if (const auto ruled = entering.find(builder.head(dart)); ruled != entering.end())
      ruled->second.push_back(dart);
  }
  for (const auto& [node, darts] : entering) {
    if (darts.size() > most_links_at_a_node) {
      fail(Fault::too_large,
           "{}: more than {} links meet at node {}, which has movements. Add --turns ignore",
           builder.input(), most_links_at_a_node, in_quotes(builder.id(node)));
    }
    forbid_all_others(darts, allowed, builder);
  }
}

}  // namespace planarflow
