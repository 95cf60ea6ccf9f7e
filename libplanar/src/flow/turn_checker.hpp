// The certificate under turn rules. It sees the user's own network and rules, and shares nothing
// with the solvers but the matcher, whose proposals it checks. Its memory is kept between checks.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "flow/turn_matcher.hpp"
#include "network/overflow.hpp"

namespace planar {

/// What is wrong, in words.
using Violation = std::optional<std::string>;

/// The flow's half of the proof: at each node, what enters can be led to what leaves by allowed
/// turns. Following those turns then splits the flow into routes that obey every rule.
class TurnFlowChecker {
 public:
  TurnFlowChecker(const Network& network, TurnRules rules);

  /// Forgets the last flow and takes this one, if it holds the capacities.
  Violation assign(std::span<const DartFlow> flow);

  /// Records flow that starts or ends at the node, and so makes no turn there. The amounts must be
  /// from 0 to `max_total_capacity`.
  void start_at(Node node, Capacity amount);
  void end_at(Node node, Capacity amount);

  Capacity flow(Dart dart) const { return flows_[dart]; }

  /// What leaves or ends at the node, less what enters or starts there. It is 0 for all but those
  /// that `touched` lists.
  Capacity shortfall(Node node) const { return shortfalls_[node]; }
  std::span<const Node> touched() const { return shortfalls_.written(); }

  /// All that enters the node or starts there.
  WideCapacity throughput(Node node) const;

  /// The nodes that have a rule, or an edge that is used both ways. No other node can have a
  /// forbidden turn.
  std::span<const Node> nodes_to_check() const { return nodes_to_check_.written(); }

  /// Whether allowed turns can pair all flow at the node, which must have no shortfall.
  bool obeys_rules(Node node);

  /// Pairs the flow at the node. The matcher's lists then hold what allowed turns cannot pair.
  const TurnMatcher& propose_turns(Node node);

 private:
  Network network_;
  TurnRules rules_;
  SparseMap<Dart, Capacity> flows_;
  SparseMap<Node, Capacity> shortfalls_;
  SparseMap<Node, Capacity> starts_;
  SparseMap<Node, Capacity> ends_;
  SparseMap<Node, std::uint8_t> nodes_to_check_;
  TurnMatcher matcher_;
  std::vector<DartFlow> unpaired_;
};

/// The cut's half of the proof: no route that obeys the rules avoids it.
///
/// A search follows darts, since where it may go depends on how it came. At a node without a rule
/// the first arrival opens every way out but the way back, and the second opens that one, so the
/// cost stays linear. It is enough that the search from either side ends without reaching the
/// other.
class TurnCutChecker {
 public:
  TurnCutChecker(const Network& network, TurnRules rules);

  /// Forgets the last cut and takes this one, if its darts have that capacity together.
  Violation assign(std::span<const Dart> cut, WideCapacity capacity);

  /// Adds a node to the cut.
  void block(Node node) { blocked_.set(node, 1); }

  /// Naming the `small_side` saves time, and cannot change the verdict.
  Violation check(const NodeSet& sources, const NodeSet& sinks, Role small_side = Role::inner);

 private:
  /// For a node, in `Search::states`. Any higher number is the one way out that is left, plus 3.
  enum State : std::uint32_t { unseen, spent, goal, first_way_back };

  /// Its darts point away from its own terminals, so those of the sinks' search run against the
  /// flow.
  struct Search {
    bool backwards;
    SparseMap<Node, std::uint32_t> states;
    SparseMap<Dart, std::uint8_t> taken;  ///< From nodes with a rule.
    std::vector<Dart> arrivals = {};
  };

  void start(Search& search, const NodeSet& own, const NodeSet& other);
  void take(Search& search, Dart out) const;
  bool arrive(Search& search, Dart by);

  Network network_;
  TurnRules rules_;
  SparseMap<Dart, std::uint8_t> in_cut_;
  SparseMap<Node, std::uint8_t> blocked_;
  std::array<Search, 2> searches_;
};

/// Both halves of the proof, for terminals without limits.
class TurnChecker {
 public:
  TurnChecker(const Network& network, const TurnRules& rules)
      : flow_checker_(network, rules), cut_checker_(network, rules) {}

  Violation check_flow(const TerminalRoles& roles, const Solution& solution);
  Violation check_cut(const TerminalRoles& roles, const Solution& solution, Role small_side);

  /// The dart's amount in the flow that was last checked.
  Capacity flow(Dart dart) const { return flow_checker_.flow(dart); }

 private:
  TurnFlowChecker flow_checker_;
  TurnCutChecker cut_checker_;
};

}  // namespace planar
