#pragma once

#include <functional>

#include "geo/geometry.hpp"
#include "records/record.hpp"

namespace planarflow {

/// Tells a table's header from the titles above it, and the wanted table from others.
using HeaderTest = std::function<bool(const Record&)>;

/// A table or layer of any source, one row at a time.
class Rows : public Record {
 public:
  /// Moves to the next row. Fails if the file turns out damaged or cut short.
  virtual bool next_row() = 0;
  /// Stands for the row's id where no column has one.
  virtual std::string row_id() const = 0;
  virtual double share_read() const = 0;

  /// Starts again, with only the rows that match an SQL condition.
  virtual void filter(const std::string& condition);

  /// Of a table whose rows may have more cells than its header: whether this one has.
  virtual bool has_extra_cells() const { return false; }

  /// Unless a source knows better, the geometry is in a column, as WKT or hexadecimal WKB.
  virtual bool has_geometry() const { return geometry_column().has_value(); }
  virtual Shapes shapes() const;
  virtual std::string crs() const { return ""; }  ///< Empty if it names none.

 protected:
  Column geometry_column() const;

 private:
  mutable std::optional<Column> geometry_;  ///< Looked up for the first row.
};

Column geometry_column_of(const Record& header);

/// From a cell with WKT or hexadecimal WKB.
Shapes shapes_in_cell(const Record& record, Column column);

}  // namespace planarflow
