// The steps that derive one network from another. derived_network.hpp has the idea.
#pragma once

#include <functional>
#include <span>

#include "derived/derived_network.hpp"
#include "planar/node_set.hpp"

namespace planar {

std::vector<Node> nodes_in(const std::vector<TerminalGroup>& groups);

struct LimitStep {
  DerivedNetwork derived;
  Terminals terminals;  ///< The terminals of each group in turn. A limited group has just one.
};

/// Makes each limit an edge. A limited node keeps the darts that enter it, and sends all through
/// that edge to a new node, which takes those that leave. A limited group gets a new terminal,
/// whose one edge leads to a hub that is joined to the group's nodes by connectors. Their origin
/// has the group's position, with the sinks counted after the sources. Throws Fault::bad_input for
/// an unknown node or a negative limit.
LimitStep with_limits(const PreparedNetwork& prepared, const LimitedTerminals& limits);

/// Gives both directions of these edges the capacity of both. A flow without turn rules never needs
/// both at once. Throws Fault::bad_input for an unknown edge.
DerivedNetwork with_contraflow(const PreparedNetwork& prepared, std::span<const Edge> edges);

/// Makes the parts of each node one node, `whole[part]`. The others are left without edges.
DerivedNetwork with_parts_joined(const PreparedNetwork& prepared,
                                 const IdVector<Node, Node>& whole);

/// The origin of the edges that stand for turns.
inline constexpr Origin turn_connector{Origin::Kind::connector, UINT32_MAX};

/// Splits nodes into *parts*, between which flow can pass only as the rules allow.
///
/// Darts that enter a node and have the same ways on share a part, and so do darts that leave it
/// and have the same ways in. An edge that is never full joins two parts where the turn is allowed,
/// unless it would be a part's only way out or in: then the two are one. So a junction of one-way
/// streets with one forbidden turn becomes two parts. Closed darts are left out of all this.
class TurnSplit {
 public:
  /// Splits all nodes. That is exact, but on two-way streets about six times as large.
  TurnSplit(const PreparedNetwork& prepared, const TurnRules& rules)
      : TurnSplit(prepared, rules, [](Node) { return true; }) {}

  /// Splitting only some is a relaxation, since flow can make any turn at the others.
  TurnSplit(const PreparedNetwork& prepared, const TurnRules& rules,
            const std::function<bool(Node)>& is_split);

  const DerivedNetwork& derived() const { return derived_; }

  /// Flow makes no turn at a terminal, so all its parts are terminals.
  Terminals with_parts(const Terminals& terminals) const;
  NodeSet with_parts(const NodeSet& set) const;

 private:
  class Splitter;

  std::vector<Node> with_parts(std::vector<Node> nodes) const;

  /// The added parts of a node are those from its entry up to the next node's.
  IdVector<Node, Node> first_part_;
  DerivedNetwork derived_;
};

/// The same rules for the darts of a derived network. Turns that a step has drawn apart, as a limit
/// does at its node, are no longer forbidden. Turning back onto a dart that has moved still is.
TurnRules carried_over(const TurnRules& rules, const DerivedNetwork& derived);

}  // namespace planar
