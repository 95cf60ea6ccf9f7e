#pragma once

#include <span>
#include <unordered_map>

#include "common/vocabulary.hpp"
#include "planarflow/population.hpp"

namespace planarflow {

/// The vehicles at the first part of each node. It costs what the homes do, and not the network.
class VehiclesByNode {
 public:
  /// Throws Fault::bad_input for the homes of another dataset.
  VehiclesByNode(const Dataset& dataset, std::span<const Population::Home> homes) {
    for (const auto [node, vehicles] : homes) {
      if (index_of(node) >= dataset.network().node_count())
        fail("the population is that of another network than {}. Read it anew", dataset.input);
      at_homes_[dataset.is_part(node) ? dataset.parts_of(node).front() : node] += vehicles;
      total_ += vehicles;
    }
  }

  /// One at every node.
  explicit VehiclesByNode(const planar::Network& network)
      : elsewhere_(one_vehicle), total_(one_vehicle * network.nodes().size()) {}

  Vehicles operator[](Node node) const {
    const auto home = at_homes_.find(node);
    return home == at_homes_.end() ? elsewhere_ : home->second;
  }
  Vehicles total() const { return total_; }

 private:
  std::unordered_map<Node, Vehicles> at_homes_;
  Vehicles elsewhere_ = 0;
  Vehicles total_ = 0;
};

}  // namespace planarflow
