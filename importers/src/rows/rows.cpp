#include "rows/rows.hpp"

namespace planarflow {

void Rows::filter(const std::string& /*condition*/) {
  fail(Fault::bad_usage,
       "{}: --where does not apply to this table. Filter it first, as with ogr2ogr", place());
}

Column Rows::geometry_column() const {
  return geometry_column_of(*this);
}

Shapes Rows::shapes() const {
  if (!geometry_) geometry_ = geometry_column();
  return shapes_in_cell(*this, *geometry_);
}

Column geometry_column_of(const Record& header) {
  return header.find({"wkt", "geometry", "geom", "the_geom", "wkb_geometry", "shape"});
}

Shapes shapes_in_cell(const Record& record, Column column) {
  if (stands_for_nothing(record.text(column))) return {};
  std::optional<Shapes> shapes = parse_shapes(record.text(column));
  if (shapes && shapes->are_finite()) return std::move(*shapes);
  record.reject(column, shapes ? "has a coordinate that is not a number"
                               : "is not a line or another geometry of at most 32 levels. Write it "
                                 "as WKT, such as LINESTRING (x y, x y)");
}

}  // namespace planarflow
