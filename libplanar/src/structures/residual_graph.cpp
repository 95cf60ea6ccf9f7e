#include "structures/residual_graph.hpp"

#include <bit>
#include <cassert>

namespace planar {
namespace {

Arc take_next(IdRange<Arc>& run) {
  return std::exchange(run.last, Arc{index_of(run.last) + 1});
}

template <class Vector>
void size_with_room(Vector& values, std::size_t count) {
  values.reserve(ResidualGraph::with_room_to_grow(count));
  values.resize(count);
}

}  // namespace

void ResidualGraph::lay_out_runs(const IdVector<Vertex, std::uint32_t>& degrees) {
  original_vertex_count_ = degrees.size();
  size_with_room(runs_, original_vertex_count_);
  size_with_room(states_, original_vertex_count_);
  for (const Vertex vertex : vertices()) {
    runs_[vertex].first = runs_[vertex].last = id_at<Arc>(original_arc_count_);
    original_arc_count_ += degrees[vertex];
  }
  size_with_room(arcs_, original_arc_count_);
  size_with_room(labels_, original_arc_count_);
}

void ResidualGraph::append_to_runs(const ArcPair& pair) {
  const Arc along = take_next(runs_[pair.tail]);
  const Arc against = take_next(runs_[pair.head]);
  arcs_[along] = {pair.head, against, pair.capacity};
  arcs_[against] = {pair.tail, along, pair.reverse_capacity};
  labels_[along] = pair.label;
  labels_[against] = pair.label ^ 1U;
}

Vertex ResidualGraph::add_vertex() {
  const Vertex vertex = runs_.next_id();
  runs_.emplace_back();
  states_.push_back(State::original);
  return vertex;
}

void ResidualGraph::add_arcs(const ArcPair& pair) {
  assert(carrying_.empty() && "arcs are added before any flow");
  make_room_in_run(pair.tail);
  make_room_in_run(pair.head);
  append_to_runs(pair);
}

// The original runs are packed, so a run that grows moves to the end of the array. There it has
// room up to the next power of two.
void ResidualGraph::make_room_in_run(Vertex vertex) {
  const IdRange<Arc> old_run = runs_[vertex];
  if (std::exchange(states_[vertex], State::moved) == State::original) {
    logged_runs_.emplace_back(vertex, old_run);
  } else if (!std::has_single_bit(old_run.size())) {
    return;
  }
  IdRange<Arc> run{arcs_.next_id(), arcs_.next_id()};
  arcs_.resize(arcs_.size() + std::bit_ceil(old_run.size() + 1));
  labels_.resize(arcs_.size());
  for (const Arc old_arc : old_run) {
    const Arc arc = take_next(run);
    arcs_[arc] = arcs_[old_arc];
    labels_[arc] = labels_[old_arc];
    edit(twin(arc)).twin = arc;
  }
  runs_[vertex] = run;
}

void ResidualGraph::lower_capacities(const ArcPair& pair) {
  assert(carrying_.empty() && "capacities are lowered before any flow");
  const bool from_tail = runs_[pair.tail].size() <= runs_[pair.head].size();
  for (const Arc arc : arcs_from(from_tail ? pair.tail : pair.head)) {
    const Arc along = from_tail ? arc : twin(arc);
    if (label(along) != pair.label) continue;
    edit(along).residual -= pair.capacity;
    edit(twin(along)).residual -= pair.reverse_capacity;
    assert(residual(along) >= 0 && residual(twin(along)) >= 0);
    return;
  }
  assert(false && "the pair exists");
}

ResidualGraph::HotArc& ResidualGraph::edit(Arc arc) {
  if (index_of(arc) < original_arc_count_) logged_arcs_.emplace_back(arc, arcs_[arc]);
  return arcs_[arc];
}

void ResidualGraph::log_capacities(Vertex vertex) {
  states_[vertex] = State::carrying;
  carrying_.push_back(vertex);
  for (const Arc arc : arcs_from(vertex)) logged_capacities_.push_back(residual(arc));
}

void ResidualGraph::reset() {
  auto capacity = logged_capacities_.begin();
  for (const Vertex vertex : carrying_) {
    states_[vertex] = State::original;
    for (const Arc arc : arcs_from(vertex)) arcs_[arc].residual = *capacity++;
  }
  for (; !logged_arcs_.empty(); logged_arcs_.pop_back()) {
    arcs_[logged_arcs_.back().first] = logged_arcs_.back().second;
  }
  for (const auto& [vertex, run] : logged_runs_) {
    states_[vertex] = State::original;
    runs_[vertex] = run;
  }
  carrying_.clear();
  logged_capacities_.clear();
  logged_runs_.clear();
  runs_.resize(original_vertex_count_);
  states_.resize(original_vertex_count_);
  arcs_.resize(original_arc_count_);
  labels_.resize(original_arc_count_);
}

}  // namespace planar
