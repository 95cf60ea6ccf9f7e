// Boost.Graph's solvers, on the network with its sources merged into one node and its sinks too.
#include <cassert>
#include <utility>
#include <vector>

#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>

#include "base/grouping.hpp"
#include "solvers/general/general_solvers.hpp"

namespace planar {
namespace {

using BoostGraph = boost::compressed_sparse_row_graph<boost::directedS>;
using BoostArc = BoostGraph::edge_descriptor;

/// The query in the form that Boost.Graph takes. It cannot share our `Residuals`, in which the two
/// darts of an edge are each other's reverse: Boost's push-relabel wants every arc to have a
/// reverse of capacity 0, so each open dart gets a pair of its own. Boost owns the residuals while
/// it runs, and an edge's net flow is read off its two pairs afterwards.
class BoostProblem {
 public:
  explicit BoostProblem(Query& query) : query_(query), network_(query.network()) {
    const auto by_tail = group_by_key<Node, std::uint32_t>(network_.node_count(), [&](auto emit) {
      for (const Dart dart : network_.darts()) {
        if (!is_used(dart)) continue;
        emit(merged_tail(dart), 2 * index_of(dart));
        emit(merged_tail(reverse(dart)), 2 * index_of(dart) + 1);
      }
    });
    std::vector<std::pair<std::size_t, std::size_t>> ends;
    arc_at_.resize(2 * network_.dart_count());
    for (const std::uint32_t half : by_tail.items) {
      const bool is_residue = half % 2 == 1;
      const Dart dart = is_residue ? reverse(Dart{half / 2}) : Dart{half / 2};
      arc_at_[half] = BoostArc(index_of(merged_tail(dart)), ends.size());
      ends.emplace_back(index_of(merged_tail(dart)), index_of(merged_tail(reverse(dart))));
      capacity_.push_back(is_residue ? 0 : network_.bounded_capacity(dart));
    }
    for (const std::uint32_t half : by_tail.items) reverse_.push_back(arc_at_[half ^ 1U]);
    residual_.resize(capacity_.size());
    graph_ = BoostGraph(boost::edges_are_sorted, ends.begin(), ends.end(), network_.node_count());
  }

  /// Calls `algorithm(graph, source, sink, capacity, residual, reverse)` and reports its flow.
  template <class Algorithm>
  void solve(Algorithm algorithm) {
    const TerminalRoles& terminals = query_.terminals();
    const auto by_arc = [&](auto& values) {
      return boost::make_iterator_property_map(values.data(), get(boost::edge_index, graph_));
    };
    algorithm(graph_, index_of(terminals.first(Role::source)),
              index_of(terminals.first(Role::sink)), by_arc(capacity_), by_arc(residual_),
              by_arc(reverse_));
    for (const Edge edge : network_.edges()) {
      query_.report_flow(forward_dart(edge), flow(forward_dart(edge)) - flow(backward_dart(edge)));
    }
  }

 private:
  Node merged_tail(Dart dart) const { return query_.terminals().merged(network_.tail(dart)); }

  bool is_used(Dart dart) const {
    return network_.capacity(dart) > 0 && merged_tail(dart) != merged_tail(reverse(dart));
  }

  Capacity flow(Dart dart) const {
    if (!is_used(dart)) return 0;
    const std::size_t arc = arc_at_[2 * std::size_t{index_of(dart)}].idx;
    // Only this arc tells the flow: Boykov-Kolmogorov fills the paths of one or two arcs without
    // raising the residuals of their reverses.
    assert(0 <= residual_[arc] && residual_[arc] <= capacity_[arc]);
    return capacity_[arc] - residual_[arc];
  }

  Query& query_;
  const Network& network_;
  BoostGraph graph_;
  std::vector<BoostArc> arc_at_;  // Dart d's own arc at 2d, and its reverse at 2d + 1.
  std::vector<BoostArc> reverse_;
  std::vector<Capacity> capacity_;
  std::vector<Capacity> residual_;
};

}  // namespace

// Boost's implementation of the algorithm that push_relabel.hpp explains, with the highest label
// first, gaps and global relabelling. It turns its preflow into a flow itself. It shares no search
// code with our solvers, which makes it a second opinion on them.
void solve_boost_push_relabel(Query& query) {
  BoostProblem(query).solve([](BoostGraph& graph, std::size_t source, std::size_t sink,
                               auto capacity, auto residual, auto reverse_arc) {
    boost::push_relabel_max_flow(graph, source, sink, capacity, residual, reverse_arc,
                                 get(boost::vertex_index, graph));
  });
}

// Boykov and Kolmogorov's augmenting paths (IEEE PAMI 26(9), 2004). One tree of residual arcs grows
// from the source and one from the sink, and where they touch there is a path. The trees are kept
// after an augmentation: a node whose tree arc is full looks for another parent, or leaves its
// tree. When neither tree can grow, a full cut lies between them. The paths need not be shortest,
// so the bound of O(n^2 m value) depends on the value.
void solve_boost_boykov_kolmogorov(Query& query) {
  BoostProblem(query).solve([](BoostGraph& graph, std::size_t source, std::size_t sink,
                               auto capacity, auto residual, auto reverse_arc) {
    boost::boykov_kolmogorov_max_flow(graph, capacity, residual, reverse_arc,
                                      get(boost::vertex_index, graph), source, sink);
  });
}

}  // namespace planar
