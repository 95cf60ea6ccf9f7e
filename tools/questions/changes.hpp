#pragma once

#include <map>

#include "common/vocabulary.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {

/// The dataset with enough decimals to hold each of the numbers exactly.
Dataset with_room_for(Dataset dataset, std::span<const Decimal> numbers);

/// In the dataset's scale, which must have room for it.
Capacity scaled(const Dataset& dataset, const Decimal& number);

/// A dataset and the limits on its nodes.
struct Scenario {
  Dataset dataset;
  std::map<Node, Capacity> node_limits = {};
  std::vector<Edge> changed_edges = {};  ///< By the last call of `apply`.

  void apply(std::span<const Change> changes, TerminalSelector& selector);
};

}  // namespace planarflow
