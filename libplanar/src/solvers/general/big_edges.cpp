// Galil and Naamad's first version (appendix 1): path fragments as binomial queues of big edges.
#include <array>
#include <cassert>

#include "solvers/general/general_solvers.hpp"
#include "solvers/general/layered_network.hpp"

namespace planar {
namespace {

struct BigEdgeCounts {
  std::uint64_t augmentations = 0;
  std::uint64_t compositions = 0;
};

/// A blocking flow by Dinic's search, in which stretches of earlier paths are crossed in one step
/// (Galil and Naamad, Network Flow and Generalized Path Compression, STOC 1979).
///
/// A dart of the layered network is a *small* edge, and a node has at most one in use at a time.
/// Two edges that follow one another compose a *big* one, so a big edge is a binary tree over a
/// path. The search keeps its path as a stack of edges and composes the top two when they are
/// equally long, like the carries of a binary counter. It leaves each node by the largest edge that
/// starts there, after breaking up the bigger ones of which that is a part.
///
/// At the sink the stack is composed into one edge, whose capacity is the path's bottleneck. The
/// flow is noted on that edge alone and handed down when an edge is broken, so the graph learns of
/// it only when a small edge is deleted. This is the paper's structure, and the reason for keeping
/// flow outside the graph. We break just the edges that hold a full dart, and delete those darts
/// and the ones into dead ends. When the source is a dead end, the flow is blocking. A phase takes
/// O(m log^2 n).
class BigEdges {
 public:
  BigEdges(LayeredNetwork& layered, BigEdgeCounts& counts)
      : layered_(layered),
        graph_(layered.graph()),
        counts_(counts),
        largest_(graph_.node_count(), none<Id>) {}

  void block() && {
    while (find_path()) {
      const Id path = stack_.back();
      assert(stack_.size() == 1 && edges_[path].capacity > 0);
      edges_[path].flow += std::exchange(edges_[path].capacity, 0);
      destroy_saturated(path);
      ++counts_.augmentations;
    }
    for (const Node node : graph_.nodes()) {
      if (largest_[node] == none<Id>) continue;
      break_all_above(largest_[node]);
      while (!is_small(largest_[node])) break_apart(largest_[node]);
      delete_small(largest_[node]);
    }
  }

 private:
  enum class Id : std::uint32_t {};

  /// A small edge, or two big ones of which the first is as long as the second or that end at the
  /// sink.
  struct BigEdge {
    Node source{};
    Node destination{};
    std::uint32_t length = 1;
    Capacity capacity = 0;  ///< The least residual, but for the flow of bigger edges.
    Capacity flow = 0;      ///< Not yet passed on to the components.
    Dart dart = none<Dart>;
    std::array<Id, 2> components{};
    Id bigger = none<Id>;
  };

  bool is_small(Id edge) const { return edges_[edge].length == 1; }

  Id create(const BigEdge& edge) {
    if (free_.empty()) {
      free_.push_back(edges_.next_id());
      edges_.emplace_back();
    }
    const Id id = largest_[edge.source] = free_.back();
    free_.pop_back();
    edges_[id] = edge;
    return id;
  }

  Id compose(Id first, Id second) {
    assert(edges_[first].destination == edges_[second].source);
    assert(edges_[first].length == edges_[second].length ||
           edges_[second].destination == graph_.sink());
    ++counts_.compositions;
    const Id whole = create({edges_[first].source,
                             edges_[second].destination,
                             edges_[first].length + edges_[second].length,
                             std::min(edges_[first].capacity, edges_[second].capacity),
                             0,
                             none<Dart>,
                             {first, second}});
    return edges_[first].bigger = edges_[second].bigger = whole;
  }

  std::array<Id, 2> break_apart(Id whole) {
    const BigEdge& edge = edges_[whole];
    assert(edge.bigger == none<Id> && "edges are broken from the top down");
    for (const Id part : edge.components) {
      edges_[part].flow += edge.flow;
      edges_[part].capacity -= edge.flow;
      assert(edges_[part].capacity >= 0);
      edges_[part].bigger = none<Id>;
    }
    largest_[edge.source] = edge.components[0];
    free_.push_back(whole);
    return edge.components;
  }

  void delete_small(Id small) {
    assert(edges_[small].flow + edges_[small].capacity == graph_.residual(edges_[small].dart));
    graph_.push(edges_[small].dart, edges_[small].flow);
    largest_[edges_[small].source] = none<Id>;
    free_.push_back(small);
  }

  void break_all_above(Id edge) {
    for (Id above = edges_[edge].bigger; above != none<Id>; above = edges_[above].bigger)
      pending_.push_back(above);
    for (; !pending_.empty(); pending_.pop_back()) break_apart(pending_.back());
  }

  void destroy_saturated(Id path) {
    for (pending_.assign(1, path); !pending_.empty();) {
      const Id edge = pending_.back();
      pending_.pop_back();
      if (edges_[edge].capacity > 0) continue;
      if (is_small(edge)) {
        delete_small(edge);
      } else {
        for (const Id part : break_apart(edge)) pending_.push_back(part);
      }
    }
  }

  /// Returns where the path ends then.
  Node destroy_last_edge() {
    while (!is_small(stack_.back())) {
      const auto [first, second] = break_apart(stack_.back());
      stack_.back() = first;
      stack_.push_back(second);
    }
    const Node source = edges_[stack_.back()].source;
    delete_small(stack_.back());
    stack_.pop_back();
    return source;
  }

  void visit_first_edge(Node node) {
    const Dart dart = layered_.first_dart(node);
    if (dart == none<Dart>) return;
    layered_.delete_first_dart(node);
    create({node, graph_.head(dart), 1, graph_.residual(dart), 0, dart});
  }

  /// Leaves the path as one big edge on the stack.
  bool find_path() {
    stack_.clear();
    for (Node tip = graph_.source(); tip != graph_.sink();) {
      if (largest_[tip] == none<Id>) visit_first_edge(tip);
      if (largest_[tip] == none<Id>) {
        if (stack_.empty()) return false;
        tip = destroy_last_edge();
        continue;
      }
      Id top = largest_[tip];
      break_all_above(top);
      tip = edges_[top].destination;
      for (; !stack_.empty() &&
             (tip == graph_.sink() || edges_[stack_.back()].length == edges_[top].length);
           stack_.pop_back()) {
        top = compose(stack_.back(), top);
      }
      stack_.push_back(top);
    }
    return true;
  }

  LayeredNetwork& layered_;
  FlowGraph& graph_;
  BigEdgeCounts& counts_;
  IdVector<Id, BigEdge> edges_;
  IdVector<Node, Id> largest_;
  std::vector<Id> free_;
  std::vector<Id> stack_;
  std::vector<Id> pending_;
};

}  // namespace

void solve_galil_naamad_big_edges(Query& query) {
  BigEdgeCounts counts;
  solve_in_phases(query, [&](LayeredNetwork& layered) { BigEdges(layered, counts).block(); });
  query.report_count("augmentations", counts.augmentations);
  query.report_count("compositions", counts.compositions);
}

}  // namespace planar
