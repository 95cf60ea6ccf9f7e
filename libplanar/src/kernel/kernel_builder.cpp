#include "kernel/kernel_builder.hpp"

#include <algorithm>

#include <tbb/parallel_for.h>

#include "kernel/shrinker.hpp"
#include "kernel/stage.hpp"
#include "large_array.hpp"
#include "structures/hilbert_curve.hpp"

namespace planar {
namespace {

std::vector<Node> all_nodes(const Network& network) {
  std::vector<Node> nodes;
  nodes.reserve(network.node_count());
  for (const Node node : network.nodes()) nodes.push_back(node);
  return nodes;
}

std::vector<Node> nodes_along_curve(const PreparedNetwork& prepared) {
  if (prepared.drawing().empty()) return all_nodes(prepared.network());
  std::vector<Node> nodes;
  nodes.reserve(prepared.network().node_count());
  for (const std::uint32_t index : hilbert_order(prepared.drawing().positions()))
    nodes.push_back(Node{index});
  return nodes;
}

class KernelBuilder {
 public:
  explicit KernelBuilder(const PreparedNetwork& prepared)
      : prepared_(prepared),
        names_(prepared.network()),
        stage_(prepared.network(), nodes_along_curve(prepared)) {}

  Kernel build(CellSizes cell_sizes) && {
    run_pass(cell_sizes.front(), MoveKind::star);
    kernel_.outer = as_core(stage_, move_count_, prepared_);
    const bool has_room_to_flip = stage_.network.finite_total() <= max_total_capacity / 2;
    for (const std::uint32_t size : cell_sizes.subspan(1)) {
      const bool is_one_cell = stage_.order.size() <= size;
      run_pass(size, has_room_to_flip ? MoveKind::flip : MoveKind::star);
      if (is_one_cell) break;
    }
    join_logs();
    kernel_.inner = as_core(stage_, move_count_, prepared_);
    return std::move(kernel_);
  }

 private:
  struct Cell {
    std::uint32_t first_rank = 0;
    CellLog log;
    std::vector<PlacedLink> exits;  ///< To later cells, by rank.
    std::uint32_t first_move = 0;
    std::uint32_t first_slot = 0;
  };
  struct Pass {
    std::uint32_t first_move;  ///< Each cell has numbered its moves from here.
    std::vector<Cell> cells;
  };

  void run_pass(std::size_t cell_size, MoveKind last_kind) {
    const std::size_t nodes = stage_.order.size();
    Pass& pass = passes_.emplace_back(
        Pass{move_count_, std::vector<Cell>((nodes + cell_size - 1) / cell_size)});
    tbb::parallel_for(std::size_t{0}, pass.cells.size(), [&](std::size_t i) {
      const std::size_t size = std::min(cell_size, nodes - i * cell_size);
      const auto share =
          static_cast<std::uint32_t>((names_.most_moves() - move_count_) * size / nodes);
      pass.cells[i] = shrink_cell(i * cell_size, size, {names_, move_count_, share, last_kind});
    });
    for (Cell& cell : pass.cells) {
      cell.first_move = move_count_;
      cell.first_slot = slot_count_;
      move_count_ += cell.log.moves.size();
      slot_count_ += cell.log.heads.size();
    }
    stage_ = what_is_left(pass);
  }

  Cell shrink_cell(std::uint32_t first_rank, std::uint32_t size,
                   const Shrinker::Rules& rules) const {
    Cell cell{first_rank};
    Shrinker shrinker(std::span(stage_.origins).subspan(first_rank, size), rules);
    for (std::uint32_t node = 0; node < size; ++node) {
      const std::uint32_t rank = first_rank + node;
      for (const Dart dart : stage_.network.darts_from(stage_.order[rank])) {
        const std::uint32_t head = stage_.ranks[stage_.network.head(dart)];
        const bool is_inside = head - first_rank < size;
        if (!is_inside) shrinker.fix(node);
        if (head <= rank) continue;
        if (is_inside) {
          shrinker.add({node, head - first_rank, stage_.width(dart), stage_.link(dart)});
        } else {
          cell.exits.push_back({rank, head, stage_.width(dart), stage_.link(dart)});
        }
      }
    }
    cell.log = std::move(shrinker).shrink();
    return cell;
  }

  /// The number that a link has once the cell's moves have their place in the log.
  Link in_log(Link link, const Pass& pass, const Cell& cell) const {
    if (names_.is_dart(link) || index_of(names_.producer(link)) < pass.first_move) return link;
    return LinkNames::shifted(link, cell.first_move - pass.first_move);
  }

  Stage what_is_left(Pass& pass) const {
    std::vector<Node> origins;
    std::vector<Node> node_of_rank(stage_.order.size());
    std::size_t link_count = 0;
    for (Cell& cell : pass.cells) {
      link_count += cell.log.kept_links.size() + cell.exits.size();
      for (const std::uint32_t node : std::exchange(cell.log.kept_nodes, {})) {
        node_of_rank[cell.first_rank + node] = id_at<Node>(origins.size());
        origins.push_back(stage_.origins[cell.first_rank + node]);
      }
    }
    std::vector<EdgeSpec> edges;
    std::vector<Link> links;
    edges.reserve(link_count);
    links.reserve(link_count);
    for (Cell& cell : pass.cells) {
      const auto keep = [&](const std::vector<PlacedLink>& kept, std::uint32_t first_rank) {
        for (const auto& [tail, head, width, link] : kept) {
          edges.push_back({node_of_rank[first_rank + tail], node_of_rank[first_rank + head],
                           width.along, width.against});
          links.push_back(in_log(link, pass, cell));
        }
      };
      keep(std::exchange(cell.log.kept_links, {}), cell.first_rank);
      keep(std::exchange(cell.exits, {}), 0);
    }
    return {std::move(origins), edges, std::move(links)};
  }

  /// From the last move to the first, so that each finds the later ones that depend on it.
  void join_logs() {
    moves_.resize(move_count_);
    widths_.resize(slot_count_);
    ties_.resize(slot_count_);
    consumers_.assign(prepared_.network().edge_count(), none<Move>);
    next_at_.assign(prepared_.network().node_count(), none<Move>);
    for (Pass& pass : passes_) {
      tbb::parallel_for(std::size_t{0}, pass.cells.size(),
                        [&](std::size_t i) { copy_log(pass, pass.cells[i]); });
    }
    for (std::uint32_t end = move_count_; !passes_.empty(); passes_.pop_back()) {
      const std::vector<Cell>& cells = passes_.back().cells;
      tbb::parallel_for(std::size_t{0}, cells.size(), [&](std::size_t i) {
        std::uint32_t move = i + 1 < cells.size() ? cells[i + 1].first_move : end;
        while (move > cells[i].first_move) tie(Move{--move});
      });
      end = passes_.back().first_move;
    }
    kernel_.moves = share(std::move(moves_));
    kernel_.widths = share(std::move(widths_));
    kernel_.ties = share(std::move(ties_));
    kernel_.consumers = std::vector<Move>(std::move(consumers_));
  }

  void copy_log(const Pass& pass, Cell& cell) {
    const CellLog log = std::move(cell.log);
    for (std::uint32_t move = cell.first_move; Kernel::Record record : log.moves) {
      record.first_slot += cell.first_slot;
      for (Link& input : record.inputs) input = in_log(input, pass, cell);
      moves_[move++] = record;
    }
    std::ranges::copy(log.widths, widths_.begin() + cell.first_slot);
    for (std::uint32_t slot = cell.first_slot; const Node head : log.heads)
      ties_[slot++] = {head, none<Move>, none<Move>};
  }

  void tie(Move move) {
    const Kernel::Record& record = moves_[index_of(move)];
    for (std::uint32_t i = 0; i < shape_of(record.kind).input_count; ++i) {
      const Link input = record.inputs[i];
      if (names_.is_dart(input)) {
        consumers_[edge_of(Dart{index_of(input)})] = move;
      } else {
        const std::uint32_t first_slot = moves_[index_of(names_.producer(input))].first_slot;
        ties_[first_slot + names_.output_number(input)].consumer = move;
      }
      // A merger changes no node, so nothing but its consumer depends on it.
      Kernel::Ties& ties = ties_[record.first_slot + i];
      if (record.kind != MoveKind::parallel) ties.next_at_head = next_at_[ties.head];
    }
    if (record.kind != MoveKind::parallel) next_at_[record.pivot] = move;
  }

  const PreparedNetwork& prepared_;
  LinkNames names_;
  Stage stage_;
  std::vector<Pass> passes_;
  std::uint32_t move_count_ = 0;
  std::uint32_t slot_count_ = 0;

  LargeArray<Kernel::Record> moves_;
  LargeArray<Width> widths_;
  LargeArray<Kernel::Ties> ties_;
  IdVector<Edge, Move> consumers_;
  IdVector<Node, Move> next_at_;
  Kernel kernel_;
};

}  // namespace

Kernel build_kernel(const PreparedNetwork& prepared, CellSizes cell_sizes) {
  return KernelBuilder(prepared).build(cell_sizes);
}

Kernel kernel_without_moves(const PreparedNetwork& prepared) {
  const Network& network = prepared.network();
  Stage stage(network, all_nodes(network));
  Kernel kernel;
  kernel.consumers = std::vector(network.edge_count(), none<Move>);
  kernel.outer = kernel.inner = as_core(stage, 0, prepared);
  return kernel;
}

}  // namespace planar
