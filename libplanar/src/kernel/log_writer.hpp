#pragma once

#include <span>
#include <vector>

#include "kernel/contractor.hpp"
#include "large_array.hpp"

namespace planar {

/// Joins the logs of cells into a kernel's, on all cores.
class LogWriter {
 public:
  explicit LogWriter(const Network& network);

  std::uint32_t move_count() const { return static_cast<std::uint32_t>(moves_.size()); }

  /// For cells that share no node, each of which has numbered its moves from `move_count()`. Their
  /// kept links get the numbers that they have in the whole log.
  void append(std::span<CellLog> cells);

  /// Records for each slot the later moves that depend on it. Returns a kernel without a core.
  Kernel finish() &&;

 private:
  void copy(CellLog& cell, std::uint32_t numbered_from, std::uint32_t first_move,
            std::uint32_t first_slot);
  void tie(Move move);

  Network network_;
  LinkNames names_;
  LargeArray<Kernel::Record> moves_;
  LargeArray<Width> widths_;
  LargeArray<Kernel::Dependents> ties_;
  std::vector<std::vector<std::uint32_t>> batches_;  // The first move of each cell, and the end.

  LargeArray<Move> consumers_;  // By edge.
  LargeArray<Move> next_at_;    // By node.
};

}  // namespace planar
