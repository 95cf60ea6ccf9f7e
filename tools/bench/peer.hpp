// Another solver, and the query that it gets. LEMON needs this header to stay C++17.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace planarflow::bench {

/// One query, in the form that suits the peers best: all sources are merged into one node and all
/// sinks into another, and what can carry no flow from one to the other is left out.
struct PeerProblem {
  static constexpr int source = 0;
  static constexpr int sink = 1;

  /// No edge is a loop. One at the source starts there and one at the sink ends there, and neither
  /// has a reverse capacity.
  struct Edge {
    int tail;
    int head;
    std::int64_t capacity;
    std::int64_t reverse_capacity;
  };

  struct Arc {
    int tail;
    int head;
    std::int64_t capacity;
  };

  /// For the peers that know no two-way edges.
  std::vector<Arc> open_arcs() const {
    std::vector<Arc> arcs;
    for (const Edge& edge : edges) {
      if (edge.capacity > 0) arcs.push_back({edge.tail, edge.head, edge.capacity});
      if (edge.reverse_capacity > 0) arcs.push_back({edge.head, edge.tail, edge.reverse_capacity});
    }
    return arcs;
  }

  int node_count = 2;
  std::vector<Edge> edges;
};

struct PeerResult {
  std::int64_t value;
  double seconds;  ///< To find the value, without building the peer's graph.
};

struct Peer {
  std::string name;
  /// Solves a problem. It may give up, and return nothing, once it has needed that many seconds.
  std::function<std::optional<PeerResult>(const PeerProblem&, double seconds)> run;
};

}  // namespace planarflow::bench
