#include "kernel/residual_sides.hpp"

#include <algorithm>
#include <functional>

namespace planar {
namespace {

constexpr std::size_t scans_in_a_turn = 8;

}  // namespace

ResidualSides::ResidualSides(const KernelProblem& problem)
    : problem_(problem),
      graph_(problem.graph()),
      sides_(most_vertices(problem.core().network())),
      came_from_(most_vertices(problem.core().network())) {}

void ResidualSides::find(CutSide wanted, Role smaller) {
  sides_.clear();
  crossing_.clear();
  for (const Role side : {Role::source, Role::sink}) {
    search(side).reached.clear();
    search(side).scanned = 0;
    for (const Vertex terminal : problem_.terminals(side)) sides_.set(terminal, side);
    for (const Arc exit : problem_.exits(side)) follow(side, exit);
  }
  small_ = smaller == Role::inner ? Role::source : smaller;
  const std::size_t lead = smaller == Role::inner ? 1 : 8;
  while (!search(small_).is_finished() && !search(opposite(small_)).is_finished()) {
    advance(small_, lead * scans_in_a_turn);
    advance(opposite(small_), scans_in_a_turn);
  }
  if (!search(small_).is_finished()) small_ = opposite(small_);
  own_ = wanted == CutSide::quickest ? small_
                                     : (wanted == CutSide::source ? Role::source : Role::sink);
  if (!search(own_).is_finished()) return list_arcs_into_other_side();
  graph_.for_each_flow([&](Arc arc, Capacity /*flow*/) {
    const bool leaves_own = sides_[graph_.tail(arc)] == own_;
    const bool enters_own = sides_[graph_.head(arc)] == own_;
    if (leaves_own != enters_own) crossing_.push_back(arc);
  });
}

inline void ResidualSides::claim(Role side, Vertex vertex) {
  sides_.set(vertex, side);
  search(side).reached.push_back(vertex);
}

inline void ResidualSides::follow(Role side, Arc out) {
  if (graph_.is_open(side, out) && sides_[graph_.head(out)] == Role::inner)
    claim(side, graph_.head(out));
}

void ResidualSides::advance(Role side, std::size_t scans) {
  for (Search& going = search(side); scans > 0 && !going.is_finished(); --scans) {
    for (const Arc out : graph_.arcs_from(going.reached[going.scanned++])) follow(side, out);
  }
}

void ResidualSides::list_arcs_into_other_side() {
  const Role other = opposite(own_);
  goal_ = problem_.position(problem_.terminals(own_).front());
  for (const Arc exit : problem_.exits(other)) list_if_crossing(exit);
  // NOLINTNEXTLINE(modernize-loop-convert): the other side grows meanwhile.
  for (std::size_t i = 0; i < search(other).reached.size(); ++i) {
    for (const Arc out : graph_.arcs_from(search(other).reached[i])) list_if_crossing(out);
  }
}

/// For an arc from a vertex of the other side.
void ResidualSides::list_if_crossing(Arc out) {
  const Role other = opposite(own_);
  const Vertex neighbour = graph_.head(out);
  if (sides_[neighbour] == other || graph_.flow(graph_.carrier(other, out)) <= 0) return;
  if (sides_[neighbour] == Role::inner) settle(neighbour);
  if (sides_[neighbour] == own_) crossing_.push_back(graph_.carrier(other, out));
}

// Searches from the vertex as the other side would, greedily towards where the own side was last
// found. The own side's search goes on meanwhile, so all these together cost no more than that.
void ResidualSides::settle(Vertex start) {
  came_from_.clear();
  came_from_.set(start, index_of(start) + 1);
  nearest_.assign(1, {0, start});
  while (!nearest_.empty() && sides_[start] == Role::inner) {
    std::ranges::pop_heap(nearest_, std::greater{});
    const Vertex vertex = nearest_.back().second;
    nearest_.pop_back();
    for (Vertex on_path = approach_own_side(vertex); on_path != none<Vertex>;) {
      if (sides_[on_path] == Role::inner) claim(own_, on_path);
      on_path = on_path == start ? none<Vertex> : Vertex{came_from_[on_path] - 1};
    }
    advance(own_, 2);
  }
  if (sides_[start] == own_) {
    goal_ = problem_.position(start);
  } else {
    for (const Vertex vertex : came_from_.written()) claim(opposite(own_), vertex);
  }
}

/// Scans the vertex, and returns it if the own side reaches it directly.
Vertex ResidualSides::approach_own_side(Vertex vertex) {
  for (const Arc out : graph_.arcs_from(vertex)) {
    const Vertex next = graph_.head(out);
    if (!graph_.is_open(opposite(own_), out)) continue;
    if (sides_[next] == own_) return vertex;
    if (sides_[next] != Role::inner || came_from_[next] != 0) continue;
    came_from_.set(next, index_of(vertex) + 1);
    const float dx = problem_.position(next).x - goal_.x;
    const float dy = problem_.position(next).y - goal_.y;
    nearest_.emplace_back(dx * dx + dy * dy, next);
    std::ranges::push_heap(nearest_, std::greater{});
  }
  return none<Vertex>;
}

}  // namespace planar
