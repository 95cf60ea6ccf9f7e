#pragma once

#include <string>
#include <unordered_map>

#include "fields/car_links.hpp"
#include "fields/row_directions.hpp"
#include "fields/row_rater.hpp"

namespace planarflow {

using NodePositions = std::unordered_map<std::string, Point>;

/// Adds the position of a row of nodes, if it has one.
void add_position(const Record& node, std::string_view id, NodePositions& positions);

/// Makes edges of the edges of a graph as NetworkX and OSMnx hold it.
class GraphReader {
 public:
  enum class Direction { directed, undirected };

  /// `edges` must outlive this. Each call of `add` reads its current row.
  GraphReader(Rows& edges, std::array<Column, 2> ends, NodePositions positions,
              NetworkBuilder& builder);

  void add(Direction direction);
  void finish() const;

 private:
  Polyline known_ends() const;
  Node node_for(Column end);

  const Rows& edges_;
  NetworkBuilder& builder_;
  NodePositions positions_;
  RowRater rater_;
  CarLinks car_links_;
  DirectionSurvey survey_;
  std::array<Column, 2> ends_;
  Column reversed_;
  Column from_;
  Column geometry_;
};

}  // namespace planarflow
