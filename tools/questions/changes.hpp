// What-if, as a question asks it: the changes are made, and the new problem is solved afresh.
//
// Repairing a flow instead pays where one flow meets many small changes, as in ranking roads and in
// a sweep. A question has only two states, and its changes may be wide or add limits,
// which changes the network's shape. After a change to every edge of a city, solving afresh is
// several times as fast as repairing (`make bench`, "changing every edge").
#pragma once

#include <map>
#include <optional>

#include "common/vocabulary.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {

/// Whether the dataset has enough decimals to hold each of the numbers exactly.
bool has_room_for(const Dataset& dataset, std::span<const Decimal> numbers);

/// The dataset with enough decimals to hold each of the numbers exactly.
Dataset with_room_for(Dataset dataset, std::span<const Decimal> numbers);

/// In the dataset's scale, which must have room for it.
Capacity scaled(const Dataset& dataset, const Decimal& number);

/// What `Scenario::apply` would do to the darts, at the cost of those alone. Of two entries for a
/// dart the later counts. Nothing if that is not all: for a limit on a node, a contraflow, a number
/// that the dataset has no room for, and changes that touch no edge.
std::optional<std::vector<planar::CapacityChange>> as_dart_changes(const Dataset& dataset,
                                                                   std::span<const Change> changes,
                                                                   TerminalSelector& selector);

/// A dataset, the limits on its nodes, and its edges with contraflow.
class Scenario {
 public:
  explicit Scenario(Dataset start) : dataset(std::move(start)) {}

  void apply(std::span<const Change> changes, TerminalSelector& selector);

  Dataset dataset;
  std::map<Node, Capacity> node_limits;
  std::vector<Edge> contraflow;
  std::vector<Edge> changed_edges;    ///< By the last call of `apply`.
  std::vector<Edge> closed_edges;     ///< The same.
  std::vector<Polygon> closed_areas;  ///< The same.
  std::vector<std::string> warnings;

 private:
  void warn_of_closed(const Change& change, std::span<const Edge> edges,
                      std::span<const Capacity> capacities);
};

}  // namespace planarflow
