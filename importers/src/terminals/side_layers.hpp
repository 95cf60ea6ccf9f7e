// The files that name places on a network: areas, points, or terminals in a column.
#pragma once

#include "planarflow/terminals.hpp"
#include "rows/table_file.hpp"

namespace planarflow {

/// One table or layer of such a file.
class SideLayer {
 public:
  SideLayer(Rows& source, const Crs& network_crs, std::string layer_name = "");

  /// From the geometry, else from columns of coordinates; in the network's CRS.
  Shapes shapes() const;
  bool has_shapes() const { return (x_ && y_) || rows.has_geometry(); }
  bool has_shapes_in(Column column) const;
  /// Whether nothing tells its CRS, so that it is taken to have the network's.
  bool lacks_crs() const;

  Rows& rows;
  std::string name;  ///< Of a GIS layer.

 private:
  Column x_;
  Column y_;
  Reprojection reprojection_;
};

enum class TerminalColumns { count, ignore };

/// The column that gives each row's terminal as text, if the header has one.
Column terminal_column_of(const Record& header);

/// The terminal or the place of a change that a row states. An error names the row.
TerminalSpec typed_in(const Record& row, std::string_view text, DecimalMark mark,
                      TerminalSpec::Role role);

/// Adds one finding for all columns but these, those with its shapes, and those that number rows.
void report_unused_columns(const SideLayer& layer, std::initializer_list<Column> used,
                           const FindingKind& kind, Findings& findings);

/// Calls `visit` with each layer of a GIS file that places its rows, or with the one such table of
/// any other file. It also says whether a column of terminals is what places them. Of several
/// sheets that place their rows, the only one with what is `wanted` counts.
void for_each_side_layer(const std::string& input, const Reading& reading, const Crs& network_crs,
                         TerminalColumns terminals,
                         const std::function<void(SideLayer&, Column terminal)>& visit,
                         const HeaderTest& wanted = {});

}  // namespace planarflow
