#pragma once

#include <vector>

#include "build/text_column_builder.hpp"
#include "planarflow/attributes.hpp"

namespace planarflow {

/// One attribute's column as it grows. Rows that are skipped stay blank, and a column in which none
/// is set stays without rows.
class AttributeBuilder {
 public:
  /// A row before the last that was set, or that one, stays as it is. The value must have the
  /// attribute's type.
  void set(std::size_t row, const AttributeValue& value);

  /// Sets row `to` as row `from` is, a real times `factor`.
  void copy(std::size_t from, std::size_t to, double factor);

  bool empty() const { return row_count() == 0; }
  std::string_view text(std::size_t row) const { return texts_[row]; }

  AttributeColumn finish(Attribute::Type type, std::size_t rows) &&;

 private:
  std::size_t row_count() const { return texts_.size() + integers_.size() + reals_.size(); }

  TextColumnBuilder texts_;
  std::vector<std::int8_t> integers_;
  std::vector<double> reals_;
};

}  // namespace planarflow
