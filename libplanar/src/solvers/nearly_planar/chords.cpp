#include "solvers/nearly_planar/chords.hpp"

#include <algorithm>

namespace planar {

std::vector<Dart> reversed_path(std::span<const Dart> path) {
  std::vector<Dart> darts(path.size());
  std::ranges::transform(path, darts.rbegin(), [](Dart dart) { return reverse(dart); });
  return darts;
}

ChordFinder::ChordFinder(const DrawnGraph& graph, WorkMeter& work)
    : graph_(graph),
      work_(work),
      nodes_(graph.network.node_count()),
      edges_(graph.network.edge_count()) {}

void ChordFinder::add_left_turns(Dart arriving, Dart last, std::vector<Dart>& darts) const {
  for (Dart dart = graph_.rotations.next_in_face(arriving); dart != last;
       dart = graph_.rotations.clockwise(dart))
    darts.push_back(dart);
}

ChordFinder::Outcome ChordFinder::left_of(std::span<const Dart> cycle,
                                          const StepAllowance& allowance) {
  std::vector<Dart> starts;
  for (std::size_t i = 0; i < cycle.size(); ++i)
    add_left_turns(cycle[i], cycle[(i + 1) % cycle.size()], starts);
  return find(cycle, starts, allowance);
}

ChordFinder::Outcome ChordFinder::closing(Dart dart, const StepAllowance& allowance) {
  std::vector<Dart> starts;
  if (!graph_.crosses_itself(edge_of(dart))) add_left_turns(dart, reverse(dart), starts);
  return find({&dart, 1}, starts, allowance);
}

ChordFinder::Outcome ChordFinder::find(std::span<const Dart> border, std::span<const Dart> starts,
                                       const StepAllowance& allowance) {
  std::vector<std::vector<Edge>> attempts(1);  // Each with the edges that it leaves out.
  while (!attempts.empty()) {
    const std::vector<Edge> left_out = std::move(attempts.back());
    attempts.pop_back();
    mark(border, left_out);
    for (const Dart start : starts) {
      if (std::vector<Dart> chord = search_from(start, allowance); !chord.empty()) return chord;
    }
    if (allowance.has_run_out()) return std::nullopt;
    if (!first_crossing_) continue;
    for (const Edge edge : *first_crossing_) attempts.emplace_back(left_out).push_back(edge);
  }
  return std::vector<Dart>();
}

void ChordFinder::mark(std::span<const Dart> border, std::span<const Edge> left_out) {
  work_.spend(border.size());
  block_ = graph_.blocks[edge_of(border.front())];
  first_crossing_.reset();
  nodes_.clear();
  edges_.clear();
  for (const Edge edge : left_out) edges_.set(edge, Mark::barred);
  nodes_.set(graph_.network.tail(border.front()), Mark::on_border);
  for (const Dart dart : border) {
    nodes_.set(graph_.network.head(dart), Mark::on_border);
    edges_.set(edge_of(dart), Mark::barred);
    for (const Edge edge : graph_.crossed[edge_of(dart)]) edges_.set(edge, Mark::barred);
  }
}

std::vector<Dart> ChordFinder::search_from(Dart start, const StepAllowance& allowance) {
  const Embedding& rotations = graph_.rotations;
  std::vector<Dart> path;
  Dart next = start;
  do {
    if (allowance.has_run_out()) return {};
    work_.spend();
    const Node head = rotations.head(next);
    if (!path.empty() && next == reverse(path.back())) {
      edges_.set(edge_of(next), Mark::barred);
      next = rotations.clockwise(path.back());
      path.pop_back();
    } else if (head == rotations.tail(start) || nodes_[head] == Mark::entered ||
               !may_take(edge_of(next))) {
      next = rotations.clockwise(next);
    } else {
      path.push_back(next);
      if (nodes_[head] == Mark::on_border) break;
      nodes_.set(head, Mark::entered);
      edges_.set(edge_of(next), Mark::on_path);
      next = rotations.next_in_face(next);
    }
  } while (!path.empty());
  return path;
}

bool ChordFinder::may_take(Edge edge) {
  if (graph_.blocks[edge] != block_ || edges_[edge] == Mark::barred || graph_.crosses_itself(edge))
    return false;
  const std::span<const Edge> crossed = graph_.crossed[edge];
  const auto in_the_way =
      std::ranges::find(crossed, Mark::on_path, [&](Edge other) { return edges_[other]; });
  if (in_the_way != crossed.end() && !first_crossing_) first_crossing_ = {edge, *in_the_way};
  return in_the_way == crossed.end();
}

}  // namespace planar
