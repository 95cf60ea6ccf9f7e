// The certificate of a problem. It uses no derived network: it works out each capacity anew.
#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "flow/turn_checker.hpp"
#include "planar/problem.hpp"

namespace planar {
namespace {

class ProblemChecker {
 public:
  ProblemChecker(const Problem& problem, const ProblemSolution& solved)
      : problem_(problem),
        solved_(solved),
        network_(solved.prepared.network()),
        flow_checker_(network_, problem.turns) {}

  Violation check() {
    if (Violation violation = check_capacities()) return violation;
    if (Violation violation = flow_checker_.assign(solved_.solution.flow)) return violation;
    if (Violation violation = check_side(problem_.terminals.sources, solved_.sent))
      return violation;
    if (Violation violation = check_side(problem_.terminals.sinks, solved_.taken)) return violation;
    for (const TerminalFlow& flow : solved_.sent) flow_checker_.start_at(flow.node, flow.amount);
    for (const TerminalFlow& flow : solved_.taken) flow_checker_.end_at(flow.node, flow.amount);
    if (Violation violation = check_nodes()) return violation;
    if (Violation violation = check_shared_lanes()) return violation;
    return check_cut();
  }

 private:
  Violation check_capacities() const {
    const Network& given = problem_.prepared.network();
    if (given.node_count() != network_.node_count() ||
        (!given.heads().is_copy_of(network_.heads()) &&
         !std::ranges::equal(given.heads(), network_.heads())))
      return "the solution is for another network";
    if (problem_.contraflow.empty() && given.capacities().is_copy_of(network_.capacities()))
      return std::nullopt;
    IdVector<Edge, bool> is_shared(given.edge_count());
    for (const Edge edge : problem_.contraflow) is_shared[edge] = true;
    for (const Dart dart : given.darts()) {
      const WideCapacity lent = is_shared[edge_of(dart)] ? given.capacity(reverse(dart)) : 0;
      if (network_.capacity(dart) != std::min<WideCapacity>(given.capacity(dart) + lent, unlimited))
        return fmt::format("edge {} has another capacity", index_of(edge_of(dart)));
    }
    return std::nullopt;
  }

  Violation check_side(const std::vector<TerminalGroup>& groups,
                       const std::vector<TerminalFlow>& flows) const {
    std::vector<std::vector<Node>> members;
    members.reserve(groups.size());
    for (const TerminalGroup& group : groups) std::ranges::sort(members.emplace_back(group.nodes));
    std::vector<WideCapacity> totals(groups.size());
    WideCapacity total = 0;
    for (const auto [group, node, amount] : flows) {
      if (group >= groups.size() || !std::ranges::binary_search(members[group], node) || amount < 0)
        return "flow starts or ends at no terminal";
      if ((totals[group] += amount) > groups[group].limit) return "a terminal passes its limit";
      total += amount;
    }
    if (total != solved_.solution.value || total > max_total_capacity)
      return "what the terminals send or take differs from the value";
    return std::nullopt;
  }

  Violation check_nodes() {
    for (const Node node : flow_checker_.touched()) {
      if (flow_checker_.shortfall(node) != 0)
        return fmt::format("flow is not conserved at node {}", index_of(node));
    }
    const std::set<Node> excused(solved_.unproved_nodes.begin(), solved_.unproved_nodes.end());
    for (const auto [node, limit] : problem_.terminals.node_limits) {
      if (flow_checker_.throughput(node) > limit && !excused.contains(node))
        return fmt::format("node {} passes more than its limit", index_of(node));
    }
    for (const Node node : flow_checker_.nodes_to_check()) {
      if (!flow_checker_.obeys_rules(node) && !excused.contains(node))
        return fmt::format("flow makes a forbidden turn at node {}", index_of(node));
    }
    return std::nullopt;
  }

  Violation check_shared_lanes() const {
    const std::set<Edge> excused(solved_.unproved_edges.begin(), solved_.unproved_edges.end());
    for (const Edge edge : problem_.contraflow) {
      const Dart dart = forward_dart(edge);
      if (flow_checker_.flow(dart) + flow_checker_.flow(reverse(dart)) > network_.capacity(dart) &&
          !excused.contains(edge))
        return fmt::format("edge {} carries more both ways than its lanes hold", index_of(edge));
    }
    return std::nullopt;
  }

  /// The nodes of the groups that are not in the cut. It takes the others' limits off `capacity`.
  static std::vector<Node> uncut(const std::vector<TerminalGroup>& groups,
                                 const std::vector<std::size_t>& cut, WideCapacity& capacity) {
    const std::set<std::size_t> in_cut(cut.begin(), cut.end());
    std::vector<Node> nodes;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      if (in_cut.contains(i) || groups[i].limit == 0) {
        capacity -= groups[i].limit;
      } else {
        nodes.insert(nodes.end(), groups[i].nodes.begin(), groups[i].nodes.end());
      }
    }
    return nodes;
  }

  // Like a closed dart, a limit of 0 blocks without being listed.
  Violation check_cut() const {
    const LimitedTerminals& limits = problem_.terminals;
    WideCapacity on_darts = solved_.solution.value;
    const NodeSet sources(network_, uncut(limits.sources, solved_.cut_sources, on_darts));
    const NodeSet sinks(network_, uncut(limits.sinks, solved_.cut_sinks, on_darts));
    const std::set<Node> in_cut(solved_.cut_nodes.begin(), solved_.cut_nodes.end());
    std::vector<Node> blocked;
    for (const auto [node, limit] : limits.node_limits) {
      if (!in_cut.contains(node) && limit > 0) continue;
      on_darts -= limit;
      blocked.push_back(node);
    }
    TurnCutChecker separation(network_, problem_.turns);
    if (Violation violation = separation.assign(solved_.solution.cut, on_darts)) return violation;
    for (const Node node : blocked) separation.block(node);
    return separation.check(sources, sinks);
  }

  const Problem& problem_;
  const ProblemSolution& solved_;
  const Network& network_;
  TurnFlowChecker flow_checker_;
};

bool has_only_nodes_of(const Network& network, const LimitedTerminals& limits) {
  const auto is_node = [&](Node node) { return index_of(node) < network.node_count(); };
  const auto has_only_nodes = [&](const TerminalGroup& group) {
    return std::ranges::all_of(group.nodes, is_node);
  };
  return std::ranges::all_of(limits.sources, has_only_nodes) &&
         std::ranges::all_of(limits.sinks, has_only_nodes) &&
         std::ranges::all_of(limits.node_limits, is_node, &NodeLimit::node);
}

}  // namespace

std::optional<std::string> find_violation(const Problem& problem, const ProblemSolution& solved) {
  const Network& network = problem.prepared.network();
  const auto is_edge = [&](Edge edge) { return index_of(edge) < network.edge_count(); };
  if (!has_only_nodes_of(network, problem.terminals) || !problem.turns.fits(network) ||
      !std::ranges::all_of(problem.contraflow, is_edge))
    return "the problem names a node or an edge that its network lacks";
  return ProblemChecker(problem, solved).check();
}

}  // namespace planar
