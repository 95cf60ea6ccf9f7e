#pragma once

#include "build/network_builder.hpp"
#include "rows/table_file.hpp"

namespace planarflow {

/// Reads a table of edges or lines by the rules that its fields call for: GMNS's, Overture's, or
/// those of any other. Companion tables are looked for in and beside `file`, if there is one.
/// `added` is as in `RowReader::read`. Returns whether the rows name their nodes.
bool read_network_rows(Rows& rows, const TableFile* file, NetworkBuilder& builder,
                       const std::function<void(Edge)>& added = {});

}  // namespace planarflow
