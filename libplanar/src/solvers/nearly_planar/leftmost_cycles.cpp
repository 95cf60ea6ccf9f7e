#include "solvers/nearly_planar/leftmost_cycles.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

LeftmostCycles::LeftmostCycles(const DrawnGraph& graph, WorkMeter& work)
    : graph_(graph),
      work_(work),
      is_left_out_(graph.network.edge_count()),
      is_on_path_(graph.network.edge_count()),
      left_at_(graph.network.node_count(), off_path) {}

std::optional<Cycle> LeftmostCycles::find(Dart start, const IsWanted& is_wanted,
                                          const StepAllowance& allowance) {
  const Embedding& rotations = graph_.rotations;
  std::optional<Cycle> outcome;
  for (Dart next = start; !outcome && !allowance.has_run_out();) {
    work_.spend();
    if (!path_.empty() && next == reverse(path_.back())) {
      next = rotations.clockwise(pop());
    } else if (is_barred(next, graph_.blocks[edge_of(start)])) {
      next = rotations.clockwise(next);
    } else if (push(next); left_at_[rotations.head(next)] == off_path) {
      next = rotations.next_in_face(next);
    } else {
      const auto cycle = std::span(path_).subspan(left_at_[rotations.head(next)]);
      if (is_wanted(cycle)) outcome.emplace(cycle.begin(), cycle.end());
      next = rotations.clockwise(pop());
    }
    if (path_.empty() && !outcome) outcome.emplace();
  }
  while (!path_.empty()) pop();
  return outcome;
}

bool LeftmostCycles::is_barred(Dart dart, Edge block) const {
  const Edge edge = edge_of(dart);
  return graph_.blocks[edge] != block || is_left_out_[edge] || graph_.crosses_itself(edge) ||
         std::ranges::any_of(graph_.crossed[edge], [&](Edge other) { return is_on_path_[other]; });
}

void LeftmostCycles::push(Dart dart) {
  assert(left_at_[graph_.network.tail(dart)] == off_path && "the path is simple");
  left_at_[graph_.network.tail(dart)] = static_cast<std::uint32_t>(path_.size());
  is_on_path_[edge_of(dart)] = true;
  path_.push_back(dart);
}

Dart LeftmostCycles::pop() {
  const Dart dart = path_.back();
  path_.pop_back();
  left_at_[graph_.network.tail(dart)] = off_path;
  is_on_path_[edge_of(dart)] = false;
  return dart;
}

}  // namespace planar
