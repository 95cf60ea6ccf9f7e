#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "core/run.hpp"
#include "planarflow/answer.hpp"
#include "questions/shared/route_search.hpp"

namespace planarflow {

/// Finds the roads that end only because the data does.
///
/// That is certain where a way lacks its next node, and likely for a dead end outside the box that
/// the extract declares. An extract that was cut along a polygon shows neither, and nor does a
/// layer. There a through road gives itself away: it seldom just stops, and it stops with nothing
/// beyond it. So does a road into the mountains, but that ends inside a municipality which the
/// extract has whole.
class ExtractBorder {
 public:
  ExtractBorder(const planar::Problem& roads, Run& run);

  /// The last darts of such roads that can be reached from the nodes without passing the cut,
  /// or a sink of the problem that has no limit.
  std::vector<Dart> roads_from(std::span<const Node> nodes, std::span<const CutEntry> cut);

 private:
  bool runs_off(Dart dart);
  bool has_nothing_beyond(Node end);
  bool lies_in_whole_place(Node node);

  Run& run_;
  const Dataset& dataset_;
  RouteSearch search_;
  IdVector<Node, bool> is_safe_;
  std::set<std::pair<double, double>> clipped_ends_;
  bool has_true_boxes_;
  std::map<const Place*, std::vector<Node>> nodes_of_places_;
};

}  // namespace planarflow
