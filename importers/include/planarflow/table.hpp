// Networks from tables in memory, by the same rules as from files.
#pragma once

#include <string>
#include <vector>

#include "planarflow/read.hpp"

namespace planarflow {

struct Table {
  /// Cells are text, so that numbers stay exact. An empty one is missing. Lines are WKT or
  /// hexadecimal WKB, in a column `geometry`.
  struct Column {
    std::string name;
    std::vector<std::string> cells;
  };

  std::string name;  ///< For messages.
  /// One for each row. They name the rows in messages, and are the ids where no column has any.
  std::vector<std::string> row_ids;
  std::vector<Column> columns;
};

/// An edge table or a line layer. Throws planar::Error.
Dataset read(const Table& rows, const ReadOptions& options = {});

struct Graph {
  Table nodes;  ///< Its row ids are the nodes' ids. It may have the columns `x` and `y`.
  Table edges;  ///< Its first two columns are the ends.
  bool directed = true;
};

/// A graph as NetworkX and OSMnx hold it, read like their GraphML. Throws planar::Error.
Dataset read(const Graph& graph, const ReadOptions& options = {});

/// A network that a program has made. Its ids are the numbers of its nodes and edges, from 1.
struct NumberedNetwork {
  std::string name;
  planar::Network network;
  planar::Drawing drawing;               ///< Only the positions of the nodes count.
  std::vector<planar::Edge> overpasses;  ///< Ascending. They lie on level 1.
};

Dataset read(const NumberedNetwork& numbered);

}  // namespace planarflow
