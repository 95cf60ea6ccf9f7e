// The fields that the options name.
#pragma once

#include "planarflow/read.hpp"
#include "records/record.hpp"

namespace planarflow {

/// The column that an option names, else the first of the usual names. "none" is no column.
inline Column chosen_column(const Record& header, const std::string& named, std::string_view option,
                            Names usual) {
  if (named.empty()) return header.find(usual);
  const Column column = header.find({named});
  if (!column && named != "none") {
    fail("{}: has no field {} for {}. Its fields are: {}", header.place(), in_quotes(named), option,
         header.column_list());
  }
  return column;
}

/// The capacity that the options give every edge, if any.
inline std::optional<Decimal> constant_capacity(const ReadOptions& options) {
  const std::optional<Decimal> number = planar::parse_decimal(options.fields.capacity);
  if (number && number->negative)
    fail(Fault::bad_usage, "--capacity takes a field, or a number of 0 or more");
  return number;
}

}  // namespace planarflow
