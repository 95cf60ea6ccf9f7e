#include "planar/limits.hpp"

#include <algorithm>

#include "derived/steps.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

class LimitBuilder {
 public:
  explicit LimitBuilder(const PreparedNetwork& prepared)
      : network_(prepared.network()), builder_(prepared) {
    for (const Node node : network_.nodes()) exit_.push_back(node);
  }

  LimitStep build(const LimitedTerminals& limits) && {
    for (const auto [node, capacity] : limits.node_limits) {
      if (exit_[checked(node)] != node)
        throw Error(Fault::bad_input, "a node has two limits. Give it one");
      exit_[node] = builder_.add_node(node);
    }
    for (const Edge edge : network_.edges()) {
      const Node tail = network_.tail(forward_dart(edge));
      const Node head = network_.head(forward_dart(edge));
      builder_.reattach(edge, {exit_[tail], head}, {exit_[head], tail});
    }
    for (std::uint32_t i = 0; i < limits.node_limits.size(); ++i) {
      const auto [node, capacity] = limits.node_limits[i];
      builder_.add_edge({node, exit_[node]}, capacity, {Origin::Kind::node, i});
    }
    Terminals terminals{add_groups(limits.sources, Origin::Kind::source, 0),
                        add_groups(limits.sinks, Origin::Kind::sink, limits.sources.size())};
    return {std::move(builder_).finish(), std::move(terminals)};
  }

 private:
  Node checked(Node node) const {
    if (index_of(node) < network_.node_count()) return node;
    throw Error(Fault::bad_input, "a limit or a terminal is at no node of the network");
  }

  std::vector<Node> add_groups(const std::vector<TerminalGroup>& groups, Origin::Kind side,
                               std::size_t groups_before) {
    const bool sends = side == Origin::Kind::source;
    const auto port = [&](Node node) { return sends ? checked(node) : exit_[checked(node)]; };
    const auto join = [&](Node outer, Node inner, Capacity capacity, Origin origin) {
      builder_.add_edge({sends ? outer : inner, sends ? inner : outer}, capacity, origin);
    };
    std::vector<Node> terminals;
    for (std::uint32_t i = 0; i < groups.size(); ++i) {
      const auto& [nodes, limit] = groups[i];
      if (limit == unlimited || nodes.empty()) {
        for (const Node node : nodes) terminals.push_back(port(node));
        continue;
      }
      const Node hub = builder_.add_node(checked(nodes.front()));
      terminals.push_back(builder_.add_node(nodes.front()));
      join(terminals.back(), hub, limit, {side, i});
      const Origin connector{Origin::Kind::connector,
                             static_cast<std::uint32_t>(groups_before + i)};
      for (const Node node : nodes)
        join(hub, port(node), limit + 1, connector);  // Never full, so in no cut.
    }
    return terminals;
  }

  const Network& network_;
  DerivedNetwork::Builder builder_;
  IdVector<Node, Node> exit_;
};

}  // namespace

std::vector<Node> nodes_in(const std::vector<TerminalGroup>& groups) {
  std::vector<Node> nodes;
  for (const TerminalGroup& group : groups)
    nodes.insert(nodes.end(), group.nodes.begin(), group.nodes.end());
  return nodes;
}

LimitStep with_limits(const PreparedNetwork& prepared, const LimitedTerminals& limits) {
  if (limits.has_limit()) return LimitBuilder(prepared).build(limits);
  return {DerivedNetwork(prepared), {nodes_in(limits.sources), nodes_in(limits.sinks)}};
}

bool LimitedTerminals::has_limit() const {
  const auto is_limited = [](const TerminalGroup& group) { return group.limit != unlimited; };
  return !node_limits.empty() || std::ranges::any_of(sources, is_limited) ||
         std::ranges::any_of(sinks, is_limited);
}

LimitedProblem::LimitedProblem(const PreparedNetwork& prepared, const LimitedTerminals& limits)
    : step_(std::make_shared<LimitStep>(with_limits(prepared, limits))) {}

const PreparedNetwork& LimitedProblem::prepared() const {
  return step_->derived.prepared();
}

const Terminals& LimitedProblem::terminals() const {
  return step_->terminals;
}

LimitedProblem::Origin LimitedProblem::origin(Dart dart) const {
  return step_->derived.origin(dart);
}

Dart LimitedProblem::image(Dart original) const {
  return step_->derived.image(original);
}

}  // namespace planar
