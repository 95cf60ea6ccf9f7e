#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/problem.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Searches along the routes that a problem's capacities, closed junctions, contraflow and turn
/// rules allow. A search costs what it reaches, so one object serves many small ones.
class RouteSearch {
 public:
  enum class Next { go_on, turn_back, stop };
  enum class Direction { from_the_nodes, towards_the_nodes };

  /// The dataset must outlive it.
  RouteSearch(const Dataset& dataset, const planar::Problem& roads);

  /// Calls `visit` once with each dart of those routes, the nearest first, and does as it answers.
  void run(Direction direction, std::span<const Node> nodes,
           const std::function<Next(Dart)>& visit);

 private:
  bool is_open(Dart dart) const;
  /// Reaches the darts at the node that may follow the last, or in a backward search precede it.
  void go_on_at(Node node, Dart last, Direction direction);

  const Dataset& dataset_;
  planar::TurnRules rules_;
  planar::Network network_;
  IdVector<Edge, bool> is_reversible_;
  IdVector<Node, bool> is_closed_;
  IdVector<Dart, bool> is_reached_;
  std::vector<Dart> reached_;
};

}  // namespace planarflow
