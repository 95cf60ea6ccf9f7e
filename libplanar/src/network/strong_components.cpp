#include <utility>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include "planar/network.hpp"

namespace planar {

Components strong_components(const Network& network) {
  using Graph =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, std::uint32_t, std::uint32_t>;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> arcs;
  for (const Node node : network.nodes()) {
    for (const Dart dart : network.darts_from(node)) {
      if (network.capacity(dart) > 0)
        arcs.emplace_back(index_of(node), index_of(network.head(dart)));
    }
  }
  const Graph graph(boost::edges_are_sorted, arcs.begin(), arcs.end(), network.nodes().size());
  std::vector<std::uint32_t> found(network.node_count());
  const std::size_t count = boost::strong_components(
      graph, boost::make_iterator_property_map(found.begin(), get(boost::vertex_index, graph)));
  std::vector<Component> renumbered(count, none<Component>);

  Components components;
  for (const std::uint32_t number : found) {
    if (renumbered[number] == none<Component>) {
      renumbered[number] = components.node_count.next_id();
      components.node_count.push_back(0);
    }
    ++components.node_count[components.of_node.emplace_back(renumbered[number])];
  }
  return components;
}

}  // namespace planar
