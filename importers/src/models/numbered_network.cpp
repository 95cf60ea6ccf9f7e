#include <algorithm>

#include "build/network_builder.hpp"
#include "planarflow/table.hpp"

namespace planarflow {

Dataset read(const NumberedNetwork& numbered) {
  const ReadOptions options;
  NetworkBuilder builder(numbered.name, options);
  const planar::Network& network = numbered.network;
  for (const Node node : network.nodes()) {
    builder.add_node(std::to_string(index_of(node) + 1));
    if (!numbered.drawing.empty()) builder.place(node, numbered.drawing.position(node));
  }
  const auto way = [&](Dart dart) {
    return Throughput::OneWay{{static_cast<std::uint64_t>(network.capacity(dart))}};
  };
  for (const Edge edge : network.edges()) {
    const Dart dart = forward_dart(edge);
    const Feature feature =
        builder.add_feature({std::to_string(index_of(edge) + 1), "", "",
                             std::ranges::binary_search(numbered.overpasses, edge) ? 1 : 0});
    builder.add_edge(feature, network.tail(dart), network.head(dart),
                     {way(dart), way(reverse(dart))});
  }
  builder.dataset().format = "generated";
  return std::move(builder).finish();
}

}  // namespace planarflow
