// The steps that add nothing: they only change the capacities or the ends of edges.
#include "derived/steps.hpp"
#include "node_index.hpp"
#include "planar/error.hpp"

namespace planar {

DerivedNetwork with_contraflow(const PreparedNetwork& prepared, std::span<const Edge> edges) {
  if (edges.empty()) return DerivedNetwork(prepared);
  const Network& network = prepared.network();
  std::vector<CapacityChange> changes;
  for (const Edge edge : edges) {
    if (index_of(edge) >= network.edge_count())
      throw Error(Fault::bad_input, "contraflow is asked for on no edge of the network");
    const Capacity along = network.capacity(forward_dart(edge));
    const Capacity against = network.capacity(backward_dart(edge));
    const Capacity both = std::max(along, against) == unlimited ? unlimited : along + against;
    changes.insert(changes.end(), {{forward_dart(edge), both}, {backward_dart(edge), both}});
  }
  return DerivedNetwork(with_changes(prepared, changes));
}

DerivedNetwork with_parts_joined(const PreparedNetwork& prepared,
                                 const IdVector<Node, Node>& whole) {
  const Network& network = prepared.network();
  DerivedNetwork::Builder builder(prepared);
  for (const Edge edge : network.edges()) {
    const Node tail = whole[network.tail(forward_dart(edge))];
    const Node head = whole[network.head(forward_dart(edge))];
    builder.reattach(edge, {tail, head}, {head, tail});
  }
  return std::move(builder).finish();
}

}  // namespace planar
