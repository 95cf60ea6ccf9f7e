#pragma once

#include "edge_rows/end_columns.hpp"
#include "edge_rows/twin_rows.hpp"
#include "fields/row_directions.hpp"
#include "fields/row_rater.hpp"
#include "lines/drawn_line.hpp"

namespace planarflow {

/// Makes edges of the rows of any table or layer: between the nodes that they name, or else by
/// their geometry.
class RowReader {
 public:
  RowReader(Rows& rows, NetworkBuilder& builder);

  /// Reads the rows that the options keep. `added` hears of each, with its edge if rows name their
  /// nodes and no twins are merged.
  void read(const std::function<void(Edge)>& added) &&;

  bool names_nodes() const { return ends_.exist(); }
  bool guesses_one_way() const;

 private:
  /// What is needed of a two-way or N row to settle its direction once all rows are known.
  struct Unsettled {
    std::size_t first_line;
    std::size_t line_count;
    TwinRows::Course course;
    Throughput::OneWay as_one_way;
    std::optional<bool> is_directed;
    bool has_direction;
    bool direction_is_n;
  };

  std::vector<Polyline> lines_of(const Shapes& shapes) const;
  TwinRows::Course course_of(std::span<const Polyline> parts) const;
  void survey(std::span<const Polyline> parts);
  void survey_all_rows();
  void note_points(std::span<const Point> points);
  void report_barriers();
  void add(const Shapes& shapes, std::vector<Polyline> parts);
  void add_lines(std::vector<Polyline> parts, const DrawnLine& pattern);
  bool is_one_direction(const Unsettled& row) const;
  void settle_directions();
  void finish();

  Rows& rows_;
  NetworkBuilder& builder_;
  std::array<Column, 4> end_coordinates_;
  EndColumns ends_;
  RowRater rater_;
  std::array<Column, 2> parts_;
  std::array<Column, 2> end_levels_;

  /// OSMnx's tables are known by the fields u and v, or osmid and reversed. Each of a street's two
  /// rows has the tags of the whole.
  std::array<Column, 2> osmnx_ends_;
  Column osmnx_reversed_;
  bool is_osmnx_;

  DirectionSurvey survey_;
  std::optional<TwinRows> twins_;  ///< Where they can matter.

  std::vector<DrawnLine> lines_;
  std::vector<std::pair<Node, Node>> line_ends_;  // Where rows name them.
  std::vector<Unsettled> unsettled_;
  std::vector<bool> is_merged_;  ///< By line: into its twin.
  std::vector<Point> diamonds_;
  std::vector<Point> barriers_;
  std::size_t left_out_ = 0;
};

}  // namespace planarflow
