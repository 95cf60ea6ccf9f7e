// Limits on what passes through a node, and on what a group of terminals sends or takes.
#pragma once

#include "planar/solve.hpp"

namespace planar {

/// The capacity of a node.
struct NodeLimit {
  Node node{};
  Capacity capacity = 0;  ///< Limits all flow that enters the node or starts there.
};

/// A source or a sink that consists of several nodes.
struct TerminalGroup {
  std::vector<Node> nodes;
  Capacity limit = unlimited;  ///< Limits the flow of all the nodes together.
};

/// The sources and sinks of a problem, and the capacities of its nodes.
struct LimitedTerminals {
  std::vector<TerminalGroup> sources;
  std::vector<TerminalGroup> sinks;
  std::vector<NodeLimit> node_limits = {};  ///< At most one for each node.

  bool has_limit() const;
};

struct LimitStep;

/// A plain problem with the same flows and cuts, in which each limit is an edge. Nodes and edges
/// keep their ids. Without any limit it is the given network, with all that was prepared for it.
class LimitedProblem {
 public:
  /// What a dart of the plain problem stands for.
  struct Origin {
    enum class Kind : std::uint8_t { edge, node, source, sink, connector };
    Kind kind = Kind::edge;
    std::uint32_t index = 0;  ///< The dart, or the position among the limits or groups.
  };

  /// Throws Fault::bad_input for an unknown node or a negative limit.
  LimitedProblem(const PreparedNetwork& prepared, const LimitedTerminals& limits);

  const PreparedNetwork& prepared() const;
  const Terminals& terminals() const;

  Origin origin(Dart dart) const;

  /// The dart of the plain problem that carries the flow of an original dart.
  Dart image(Dart original) const;

 private:
  std::shared_ptr<const LimitStep> step_;
};

}  // namespace planar
