#include "kernel/residual_sides.hpp"

#include <algorithm>
#include <functional>

namespace planar {
namespace {

constexpr std::size_t scans_in_a_turn = 8;

}  // namespace

ResidualSides::ResidualSides(const KernelProblem& problem, std::size_t most_vertices)
    : problem_(problem),
      graph_(problem.graph()),
      sides_(most_vertices),
      came_from_(most_vertices) {}

void ResidualSides::find(CutSide wanted, Role smaller) {
  sides_.clear();
  crossing_.clear();
  for (const Role side : {Role::source, Role::sink}) {
    search(side).reached.clear();
    search(side).scanned = 0;
    for (const Vertex terminal : problem_.terminals(side)) claim(side, terminal);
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
  graph_.for_each_flow([&](Vertex tail, Arc arc, Capacity /*flow*/) {
    const bool leaves_own = sides_[tail] == own_;
    const bool enters_own = sides_[graph_.head(arc)] == own_;
    if (leaves_own != enters_own) crossing_.push_back(arc);
  });
}

inline void ResidualSides::claim(Role side, Vertex vertex) {
  sides_.set(vertex, side);
  search(side).reached.push_back(vertex);
}

void ResidualSides::advance(Role side, std::size_t scans) {
  for (Search& going = search(side); scans > 0 && !going.is_finished(); --scans) {
    for (const Arc out : graph_.arcs_from(going.reached[going.scanned++])) {
      if (sides_[graph_.head(out)] == Role::inner && graph_.residual(carrier(side, out)) > 0)
        claim(side, graph_.head(out));
    }
  }
}

void ResidualSides::list_arcs_into_other_side() {
  const Role other = opposite(own_);
  goal_ = problem_.position(search(own_).reached.front());
  // NOLINTNEXTLINE(modernize-loop-convert): the other side grows meanwhile.
  for (std::size_t i = 0; i < search(other).reached.size(); ++i) {
    for (const Arc out : graph_.arcs_from(search(other).reached[i])) {
      const Vertex neighbour = graph_.head(out);
      if (sides_[neighbour] == other || graph_.flow(carrier(other, out)) <= 0) continue;
      if (sides_[neighbour] == Role::inner) settle(neighbour);
      if (sides_[neighbour] == own_) crossing_.push_back(carrier(other, out));
    }
  }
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
    if (graph_.residual(carrier(opposite(own_), out)) == 0) continue;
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
