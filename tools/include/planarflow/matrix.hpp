// The capacities of many pairs.
#pragma once

#include "planarflow/layers.hpp"

namespace planarflow {

struct Pair {
  std::string from;  ///< A terminal as text, or a zone's name.
  std::string to;
  std::string value = {};  ///< Exact. Empty if there is an error.
  std::string error = {};
  /// What to know about the value, in sentences that are the same for all pairs that they concern.
  std::vector<std::string> doubts = {};
  /// About its terminals, such as that a point lies far from any node.
  std::vector<std::string> warnings = {};
};

/// Pairs one after the other, so that they need not all be in memory.
struct PairSource {
  /// Nothing after the last one. A pair that comes with an error is passed on unsolved.
  std::function<std::optional<Pair>()> next;
  std::function<double()> share_done = {};
  std::vector<Zone> zones = {};  ///< Names that stand for terminals.

  /// All terminals that are single nodes, and how many pairs there are of them. Optional.
  std::vector<planar::Node> single_nodes = {};
  std::size_t single_node_pairs = 0;

  std::function<std::vector<std::string>()> warnings = {};  ///< About the pairs given so far.
  DecimalMark decimal_mark = DecimalMark::point;            ///< For the numbers in their terminals.
};

/// Each zone to each other. Throws Fault::bad_input if two have one name.
PairSource all_pairs(const Dataset& dataset, std::vector<Zone> zones);

/// The given pairs, whose terminals may be the names of `zones`.
PairSource listed_pairs(const Dataset& dataset, std::vector<Pair> pairs,
                        std::vector<Zone> zones = {});

/// From a table with the columns `from` and `to`.
PairSource read_pairs(const Dataset& dataset, const std::string& path);

struct MatrixOptions {
  std::string solver = "auto";
  int threads = 0;  ///< 0 is one for each core.
  Progress progress;
  Turns turns = Turns::obey;
  std::vector<Change> given = {};  ///< As in a `Question`. They hold for all pairs.
  std::vector<Change> changes = {};
};

struct MatrixSummary {
  std::size_t pairs = 0;
  std::size_t failed = 0;
  std::size_t from_tree = 0;  ///< Answered by a Gomory-Hu tree.
  double seconds = 0;
  std::string first_error;
  std::vector<std::string> warnings = {};
};

/// Calls `take` for each pair in the order of the source, on the caller's thread. Each value is
/// verified, or follows from verified ones. A bad pair gets its reason and stops nothing.
///
/// Nodes that both ends of a pair select, as neighbouring zones do on their border, count for
/// neither: the flow may pass them, but neither starts nor ends there. If that leaves an end
/// without nodes, the pair fails.
MatrixSummary matrix(const Dataset& dataset, const PairSource& pairs,
                     const std::function<void(const Pair&)>& take,
                     const MatrixOptions& options = {});

/// The same into a CSV file with the columns from, to, value and error.
MatrixSummary write_matrix(const Dataset& dataset, const PairSource& pairs,
                           const Destination& destination, const MatrixOptions& options = {});

/// Each zone to each other, as a CSV file with a row from each zone and a column to each. The
/// diagonal is blank, and the cell of a pair that fails has "error: " and the reason.
MatrixSummary write_square_matrix(const Dataset& dataset, const std::vector<Zone>& zones,
                                  const Destination& destination,
                                  const MatrixOptions& options = {});

}  // namespace planarflow
