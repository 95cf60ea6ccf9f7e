#pragma once

#include <vector>

#include "planar/network.hpp"

namespace planar {

/// The nodes that `start` reaches without crossing the cut.
inline IdVector<Node, bool> side_of_cut(const Network& network, Node start,
                                        const std::vector<Dart>& cut) {
  IdVector<Dart, bool> is_cut(network.dart_count());
  for (const Dart dart : cut) is_cut[dart] = true;
  IdVector<Node, bool> reached(network.node_count());
  reached[start] = true;
  for (std::vector<Node> pending{start}; !pending.empty();) {
    const Node node = pending.back();
    pending.pop_back();
    for (const Dart dart : network.darts_from(node)) {
      if (network.capacity(dart) == 0 || is_cut[dart] || reached[network.head(dart)]) continue;
      reached[network.head(dart)] = true;
      pending.push_back(network.head(dart));
    }
  }
  return reached;
}

}  // namespace planar
