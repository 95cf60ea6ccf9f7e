// Maximum flows in a graph of the Boost Graph Library.
#pragma once

#include <concepts>
#include <utility>
#include <vector>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/range/iterator_range.hpp>

#include "planar/error.hpp"
#include "planar/solve.hpp"

namespace planar {

/// A copy of a VertexListGraph and EdgeListGraph that has a vertex index, for any number of
/// queries. The graph needs no reverse edges, and must outlive this.
template <class Graph>
class BoostGraph {
 public:
  using Vertex = typename boost::graph_traits<Graph>::vertex_descriptor;
  using GraphEdge = typename boost::graph_traits<Graph>::edge_descriptor;

  struct Result {
    Capacity value = 0;
    /// The edges with flow. It is negative where it runs from an undirected edge's target to its
    /// source.
    std::vector<std::pair<GraphEdge, Capacity>> flow;
    std::vector<GraphEdge> cut;
  };

  /// Capacities are integers. An undirected edge has its capacity in each direction.
  template <class CapacityMap>
  BoostGraph(const Graph& graph, CapacityMap capacity)
      : graph_(graph), prepared_(copy_network(capacity)), workspace_(prepared_) {}

  /// A position has the members `x` and `y`, or the subscripts 0 and 1. Edges are straight.
  template <class CapacityMap, class PositionMap>
  BoostGraph(const Graph& graph, CapacityMap capacity, PositionMap position)
      : graph_(graph),
        prepared_(copy_network(capacity), copy_drawing(position)),
        workspace_(prepared_) {}

  /// Node i has the vertex index i, and edge i is the i-th of `edges(graph)`.
  const PreparedNetwork& prepared() const { return prepared_; }

  /// Finds a verified maximum flow and minimum cut, as `Workspace::solve` does.
  Result solve(const std::vector<Vertex>& from, const std::vector<Vertex>& to,
               const SolveOptions& options = {}) {
    Terminals terminals;
    for (const Vertex& vertex : from) terminals.sources.push_back(node_of(vertex));
    for (const Vertex& vertex : to) terminals.sinks.push_back(node_of(vertex));
    const Solution solution = workspace_.solve(terminals, options);
    Result result{solution.value, {}, {}};
    for (const auto [dart, amount] : solution.flow)
      result.flow.emplace_back(edges_[edge_of(dart)], is_forward(dart) ? amount : -amount);
    for (const Dart dart : solution.cut) result.cut.push_back(edges_[edge_of(dart)]);
    return result;
  }

 private:
  Node node_of(Vertex vertex) const {
    return id_at<Node>(get(boost::vertex_index, graph_, vertex));
  }

  template <class CapacityMap>
  Network copy_network(CapacityMap capacity) {
    static_assert(std::integral<typename boost::property_traits<CapacityMap>::value_type>,
                  "answers are exact, so scale the capacities to integers");
    std::vector<EdgeSpec> specs;
    for (const GraphEdge& edge : boost::make_iterator_range(edges(graph_))) {
      if (!std::in_range<Capacity>(+get(capacity, edge)))
        throw Error(Fault::too_large, "a capacity is 2^63 or more. Use planar::unlimited");
      const auto along = static_cast<Capacity>(get(capacity, edge));
      specs.push_back({node_of(source(edge, graph_)), node_of(target(edge, graph_)), along,
                       boost::is_directed(graph_) ? 0 : along});
      edges_.push_back(edge);
    }
    return {num_vertices(graph_), specs};
  }

  template <class PositionMap>
  Drawing copy_drawing(PositionMap position) const {
    std::vector<Point> points(num_vertices(graph_));
    for (const Vertex& vertex : boost::make_iterator_range(vertices(graph_))) {
      const auto& at = get(position, vertex);
      Point& point = points[index_of(node_of(vertex))];
      if constexpr (requires { at.x + at.y; }) {
        point = {static_cast<double>(at.x), static_cast<double>(at.y)};
      } else {
        point = {static_cast<double>(at[0]), static_cast<double>(at[1])};
      }
    }
    return Drawing(std::move(points));
  }

  const Graph& graph_;
  IdVector<Edge, GraphEdge> edges_;
  PreparedNetwork prepared_;
  Workspace workspace_;
};

}  // namespace planar
