#pragma once

#include "fields/field_choice.hpp"
#include "rows/rows.hpp"

namespace planarflow {

/// The fields that name an edge's ends, if a table has them.
struct EndColumns {
  enum class Geometry { absent, present };

  EndColumns(const Record& header, const FieldNames& named, Geometry geometry) {
    if (!named.source.empty() || !named.target.empty()) {
      source = chosen_column(header, named.source, "--source", {"source"});
      target = chosen_column(header, named.target, "--target", {"target"});
      return;
    }
    const auto try_pair = [&](std::string_view first, std::string_view second) {
      if (exist()) return;
      source = header.find({first});
      target = header.find({second});
    };
    try_pair("source", "target");
    try_pair("init_node", "term_node");
    directed = exist();
    try_pair("from_node_id", "to_node_id");
    try_pair("from_node", "to_node");
    try_pair("start_node", "end_node");
    try_pair("fnode", "tnode");
    try_pair("a_node", "b_node");
    // Beside a geometry, these often hold the names of the cross streets.
    if (geometry == Geometry::present) return;
    try_pair("from_id", "to_id");
    try_pair("from", "to");
    try_pair("u", "v");
    try_pair("tail", "head");
  }

  bool exist() const { return source && target; }

  Column source;
  Column target;
  bool directed = false;  ///< As pgRouting's and TNTP's rows are.
};

}  // namespace planarflow
