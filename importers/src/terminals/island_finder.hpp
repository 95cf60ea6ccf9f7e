#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/network.hpp"

namespace planarflow {

/// Tells whether a node lies in a small connected part, by a search that ends once it is not small.
class IslandFinder {
 public:
  explicit IslandFinder(const planar::Network& network)
      : network_(network), is_reached_(network.node_count()) {}

  /// The number of its nodes, if that is below 1,000 and below a tenth of the network's.
  std::optional<std::size_t> small_island_at(Node start) {
    const std::size_t too_many = std::min<std::size_t>(1000, (network_.node_count() + 9) / 10);
    for (const Node node : reached_) is_reached_[node] = false;
    reached_.clear();
    reach(start);
    for (std::size_t i = 0; i < reached_.size() && reached_.size() < too_many; ++i) {
      for (const Dart dart : network_.darts_from(reached_[i])) reach(network_.head(dart));
    }
    return reached_.size() < too_many ? std::optional(reached_.size()) : std::nullopt;
  }

 private:
  void reach(Node node) {
    if (is_reached_[node]) return;
    reached_.push_back(node);
    is_reached_[node] = true;
  }

  const planar::Network& network_;
  IdVector<Node, bool> is_reached_;
  std::vector<Node> reached_;
};

}  // namespace planarflow
