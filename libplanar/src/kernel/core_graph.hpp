#pragma once

#include <functional>
#include <span>

#include "kernel/layout.hpp"
#include "kernel/move_log.hpp"

namespace planar {

/// A query's graph has at most a vertex for each node, and one more for each side.
inline std::size_t most_vertices(const Network& network) {
  return network.node_count() + 2;
}

/// The graph from which a workspace's queries start: a kernel's core, or the network itself as a
/// core without moves. That one is a view, so it costs nothing to make. Its vertices are the nodes,
/// and its arcs are the places in their lists of darts, loops and closed edges among them.
class CoreGraph {
 public:
  explicit CoreGraph(PreparedNetwork prepared) : prepared_(std::move(prepared)) {}
  CoreGraph(PreparedNetwork prepared, Kernel kernel)
      : prepared_(std::move(prepared)), kernel_(std::move(kernel)), is_contracted_(true) {}

  const Network& network() const { return prepared_.network(); }
  /// Empty for the network itself.
  const Kernel& kernel() const { return kernel_; }

  std::uint32_t move_count() const { return core().move_count; }
  /// Whether this move is among those that lead to the core. False for none.
  bool is_after(Move move) const { return index_of(move) < move_count(); }
  /// The move that takes the edge as an input, or none.
  Move consumer(Edge edge) const {
    return is_contracted_ ? kernel_.consumers[index_of(edge)] : none<Move>;
  }

  std::size_t vertex_count() const {
    return is_contracted_ ? core().nodes.size() : network().node_count();
  }
  std::size_t arc_count() const {
    return is_contracted_ ? core().arcs.size() : network().dart_count();
  }
  /// None if a move has removed the node.
  Vertex vertex_of(Node node) const {
    return is_contracted_ ? core().vertices[index_of(node)] : Vertex{index_of(node)};
  }
  Node node_of(Vertex vertex) const {
    return is_contracted_ ? core().nodes[index_of(vertex)] : Node{index_of(vertex)};
  }
  Position position(Vertex vertex) const {
    return is_contracted_ ? core().spots[index_of(vertex)] : layout()[node_of(vertex)];
  }

  IdRange<Arc> arcs_from(Vertex vertex) const {
    if (is_contracted_)
      return {Arc{core().first_arcs[index_of(vertex)]},
              Arc{core().first_arcs[index_of(vertex) + 1]}};
    const std::span<const Dart> darts = network().darts_from(node_of(vertex));
    const auto first = darts.data() - network().adjacency().darts.data_as_fetched();
    return {id_at<Arc>(first), id_at<Arc>(first + darts.size())};
  }
  Link link(Arc arc) const {
    return is_contracted_ ? core().links[index_of(arc)] : Link{index_of(dart(arc))};
  }
  Vertex head(Arc arc) const {
    return is_contracted_ ? core().arcs[index_of(arc)].head : vertex_of(network().head(dart(arc)));
  }

  /// An arc and its twin.
  struct Pair {
    Vertex tail;
    Vertex head;
    Arc along;
    Arc against;
    Width width;
  };
  Pair pair_of(Arc arc) const;
  /// Calls `visit(pairs)` until it has given each pair once. That is several times quicker than
  /// asking for each.
  void for_all_pairs(const std::function<void(std::span<const Pair>)>& visit) const;

 private:
  const Core& core() const { return kernel_.outer; }
  Dart dart(Arc arc) const { return network().adjacency().darts[index_of(arc)]; }
  Pair pair_for(Dart dart, Arc along, Arc against) const;

  const Layout& layout() const {
    if (layout_ == nullptr) [[unlikely]]
      layout_ = &layout_of(prepared_);
    return *layout_;
  }

  PreparedNetwork prepared_;
  Kernel kernel_;
  bool is_contracted_ = false;
  mutable const Layout* layout_ = nullptr;
};

}  // namespace planar
