// Lists and maps that a program has written into one cell.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace planarflow {

/// The items of ['a', 'b'] as JSON, Python or NumPy write it, of GDAL's (2:a,b), R's c("a", "b") or
/// PostgreSQL's {a,b}; else the text as one item. Those that stand for nothing are left out.
std::vector<std::string> list_items(std::string_view text);

/// The same, joined by semicolons as in OpenStreetMap.
std::string flattened_list(std::string_view text);

bool is_list(std::string_view text);

/// The keys and values of an hstore, a JSON or Python object, DuckDB's {k=v}, or a list of pairs.
std::vector<std::pair<std::string, std::string>> map_items(std::string_view text);

/// Whether such a map stops in the middle, at the length to which a Shapefile cuts text.
bool is_cut_short(std::string_view map);

}  // namespace planarflow
