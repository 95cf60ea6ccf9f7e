// Where new links meet the network, and each other.
#pragma once

#include "common/vocabulary.hpp"
#include "planarflow/projects.hpp"

namespace planarflow {

struct LinkEnds {
  /// A node that the network does not have. They are numbered after its own.
  struct NewNode {
    std::string id;
    Point position;
  };
  /// A new node on the way of a line, after the first `segment` + 1 of its points.
  struct Junction {
    std::size_t segment = 0;
    Node node{};
  };

  std::vector<NewNode> nodes;
  std::vector<std::array<Node, 2>> of_links;
  /// In no order. The links count as edges after the network's own.
  std::map<Edge, std::vector<Junction>> on_edges;
};

/// As `with_links` states it.
LinkEnds find_link_ends(const Dataset& dataset, std::span<const NewLink> links,
                        std::optional<double> snap_metres, Findings& findings);

}  // namespace planarflow
