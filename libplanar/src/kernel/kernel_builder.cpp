#include "kernel/kernel_builder.hpp"

#include <algorithm>

#include <tbb/parallel_for.h>

#include "kernel/contractor.hpp"
#include "kernel/log_writer.hpp"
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

/// Contracts each cell of a stage, and derives the next stage from what they leave.
class Pass {
 public:
  Pass(const Stage& stage, std::size_t cell_size, const Contractor::Rules& rules)
      : stage_(stage), cell_size_(cell_size), rules_(rules), kept_as_(stage.order.size()) {
    heads_.reserve(stage.network.dart_count());
    capacities_.reserve(stage.network.dart_count());
  }

  /// A few cells at a time, so that their own logs stay small.
  Stage run(LogWriter& log) && {
    constexpr std::size_t cells_at_once = 64;
    const std::size_t cell_count = (stage_.order.size() + cell_size_ - 1) / cell_size_;
    for (std::size_t first = 0; first < cell_count; first += cells_at_once) {
      std::vector<CellLog> cells(std::min(cells_at_once, cell_count - first));
      rules_.first_move = log.move_count();
      tbb::parallel_for(std::size_t{0}, cells.size(),
                        [&](std::size_t i) { cells[i] = contract(first + i); });
      log.append(cells);
      for (std::size_t i = 0; i < cells.size(); ++i) keep(cells[i], (first + i) * cell_size_);
    }
    Network left(origins_.size(), share(std::move(heads_)), share(std::move(capacities_)));
    return {std::move(left), std::move(origins_), std::move(links_)};
  }

 private:
  CellLog contract(std::size_t cell) const {
    const auto first_rank = static_cast<std::uint32_t>(cell * cell_size_);
    const std::size_t size = std::min(cell_size_, stage_.order.size() - first_rank);
    Contractor::Rules rules = rules_;
    rules.most_moves = static_cast<std::uint32_t>(rules_.most_moves * size / stage_.order.size());
    Contractor contractor(std::span(stage_.origins).subspan(first_rank, size), rules);
    std::vector<PlacedLink> exits;  // To earlier cells, so their heads have wrapped round.
    for (std::uint32_t node = 0; node < size; ++node) {
      for (const Dart dart : stage_.network.darts_from(stage_.order[first_rank + node])) {
        const std::uint32_t rank = stage_.ranks[stage_.network.head(dart)];
        const std::uint32_t head = rank - first_rank;
        if (head >= size) contractor.fix(node);
        if (rank >= first_rank + node) continue;
        const PlacedLink link{node, head, stage_.width(dart), stage_.link(dart)};
        if (head < size)
          contractor.add(link);
        else
          exits.push_back(link);
      }
    }
    CellLog log = std::move(contractor).contract();
    log.kept_links.insert(log.kept_links.end(), exits.begin(), exits.end());
    return log;
  }

  void keep(const CellLog& cell, std::uint32_t first_rank) {
    for (const std::uint32_t node : cell.kept_nodes) {
      kept_as_[first_rank + node] = id_at<Node>(origins_.size());
      origins_.push_back(stage_.origins[first_rank + node]);
    }
    for (const auto& [tail, head, width, link] : cell.kept_links) {
      heads_.push_back(kept_as_[first_rank + head]);
      heads_.push_back(kept_as_[first_rank + tail]);
      capacities_.push_back(width.along);
      capacities_.push_back(width.against);
      links_.push_back(link);
    }
  }

  const Stage& stage_;
  std::size_t cell_size_;
  Contractor::Rules rules_;  // `most_moves` is for all cells together.

  LargeArray<Node> kept_as_;  // By rank.
  std::vector<Node> origins_;
  LargeArray<Node> heads_;
  LargeArray<Capacity> capacities_;
  std::vector<Link> links_;
};

}  // namespace

Kernel build_kernel(const PreparedNetwork& prepared, const CellSizes& sizes) {
  const LinkNames names(prepared.network());
  LogWriter log(prepared.network());
  Stage stage(prepared.network(), nodes_along_curve(prepared));
  // Returns whether there were several cells.
  const auto run_pass = [&](std::size_t cell_size) {
    const bool is_divided = stage.order.size() > cell_size;
    stage = Pass(stage, cell_size, {names, 0, names.most_moves() - log.move_count()}).run(log);
    return is_divided;
  };
  // Where nearly every node has four arms or more, as in a grid, further passes find nothing.
  const auto has_contracted = [&] {
    return 10 * stage.order.size() < 9 * prepared.network().node_count();
  };

  // One more pass, on a single thread, takes the nodes on the borders between cells. Without
  // coordinates that may be nearly all nodes. With them, it does not pay off in a network of a
  // country's size.
  constexpr std::size_t most_nodes_for_a_serial_pass = 1U << 19U;
  if (run_pass(sizes.at_first) &&
      (prepared.drawing().empty() ||
       (has_contracted() && stage.order.size() <= most_nodes_for_a_serial_pass)))
    run_pass(sizes.for_the_rest);
  const Core core = as_core(stage, log.move_count(), prepared);
  Kernel kernel = std::move(log).finish();
  kernel.outer = kernel.inner = core;
  return kernel;
}

}  // namespace planar
