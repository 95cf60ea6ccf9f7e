#include "kernel/log_writer.hpp"

#include <algorithm>

#include <tbb/parallel_for.h>

namespace planar {

// This is enough for every network that we have measured. Pages that stay unused cost no memory.
LogWriter::LogWriter(const Network& network) : network_(network), names_(network) {
  moves_.reserve(3 * network.edge_count() / 2);
  widths_.reserve(3 * network.edge_count());
  ties_.reserve(widths_.capacity());
}

void LogWriter::append(std::span<CellLog> cells) {
  std::vector<std::uint32_t> first_moves{move_count()};
  std::vector<std::uint32_t> first_slots{static_cast<std::uint32_t>(ties_.size())};
  for (const CellLog& cell : cells) {
    first_moves.push_back(first_moves.back() + cell.moves.size());
    first_slots.push_back(first_slots.back() + cell.heads.size());
  }
  moves_.resize(first_moves.back());
  widths_.resize(first_slots.back());
  ties_.resize(first_slots.back());
  tbb::parallel_for(std::size_t{0}, cells.size(), [&](std::size_t i) {
    copy(cells[i], first_moves.front(), first_moves[i], first_slots[i]);
  });
  batches_.push_back(std::move(first_moves));
}

void LogWriter::copy(CellLog& cell, std::uint32_t numbered_from, std::uint32_t first_move,
                     std::uint32_t first_slot) {
  const auto renumber = [&](Link& link) {
    if (link >= names_.output(Move{numbered_from}, 0))
      link = LinkNames::shifted(link, first_move - numbered_from);
  };
  for (PlacedLink& kept : cell.kept_links) renumber(kept.link);
  for (std::uint32_t move = first_move; Kernel::Record record : cell.moves) {
    record.first_slot += first_slot;
    std::ranges::for_each(record.inputs, renumber);
    moves_[move++] = record;
  }
  std::ranges::copy(cell.widths, widths_.begin() + first_slot);
  for (std::uint32_t slot = first_slot; const Node head : cell.heads)
    ties_[slot++] = {head, none<Move>, none<Move>};
}

// From the last move to the first, so that each finds the next at its neighbours.
Kernel LogWriter::finish() && {
  consumers_ = large_array_of(network_.edge_count(), none<Move>);
  next_at_ = large_array_of(network_.node_count(), none<Move>);
  for (; !batches_.empty(); batches_.pop_back()) {
    const std::vector<std::uint32_t>& first_moves = batches_.back();
    tbb::parallel_for(std::size_t{1}, first_moves.size(), [&](std::size_t i) {
      for (std::uint32_t move = first_moves[i]; move > first_moves[i - 1];) tie(Move{--move});
    });
  }
  return {share(std::move(moves_)), share(std::move(widths_)), share(std::move(ties_)),
          share(std::move(consumers_))};
}

void LogWriter::tie(Move move) {
  const Kernel::Record& record = moves_[index_of(move)];
  // A parallel move changes no node, so nothing but its consumer depends on it.
  const bool changes_pivot = record.kind != MoveKind::parallel;
  for (std::uint32_t i = 0; i < shape_of(record.kind).arm_count; ++i) {
    const Link input = record.inputs[i];
    if (names_.is_dart(input)) {
      consumers_[index_of(edge_of(Dart{index_of(input)}))] = move;
    } else {
      const std::uint32_t first_slot = moves_[index_of(names_.producer(input))].first_slot;
      ties_[first_slot + names_.output_number(input)].consumer = move;
    }
    Kernel::Dependents& ties = ties_[record.first_slot + i];
    if (changes_pivot) ties.next_at_head = next_at_[index_of(ties.head)];
  }
  if (changes_pivot) next_at_[index_of(record.pivot)] = move;
}

}  // namespace planar
