#pragma once

#include "fields/row_rater.hpp"
#include "geo/geometry.hpp"
#include "lines/drawn_line.hpp"
#include "tables/osmnx_streets.hpp"

namespace planarflow {

/// The fields that name an edge's ends, if a table has them.
struct EndColumns {
  explicit EndColumns(const Record& header, const FieldNames& named);
  bool exist() const { return source && target; }

  Column source;
  Column target;
  bool directed = false;  ///< As pgRouting's and TNTP's rows are.
};

/// Makes edges of the rows of any table or layer: between the nodes that they name, or else by
/// their geometry.
class RowReader {
 public:
  enum class Geometry { absent, present };

  RowReader(const Record& header, Geometry geometry, NetworkBuilder& builder);

  void add(const Record& row, const Shapes& shapes, const std::string& fallback_id);
  void finish() &&;

  /// Where rows name their nodes, line i becomes edge i.
  std::size_t line_count() const { return lines_.size(); }

  bool names_nodes() const { return ends_.exist(); }
  bool guesses_one_way() const {
    return names_nodes() && ends_.directed && !rater_.knows_directions();
  }

 private:
  void add_edge(const Record& row, const Shapes& shapes, const RatedRow& rated, Feature feature);
  bool merges_into_mirror(const Record& row, const Shapes& shapes, Throughput& throughput);

  NetworkBuilder& builder_;
  EndColumns ends_;
  RowRater rater_;
  std::array<Column, 2> parts_;
  std::array<Column, 4> end_coordinates_;
  OsmnxStreets osmnx_streets_;

  std::vector<DrawnLine> lines_;
  std::vector<std::pair<Node, Node>> line_ends_;  // Where rows name them.
  std::vector<std::size_t> lines_with_n_;
  std::vector<Point> diamonds_;
  std::size_t left_out_ = 0;
};

}  // namespace planarflow
