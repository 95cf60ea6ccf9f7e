#include "kernel/residual_graph.hpp"

#include <algorithm>

namespace planar {
namespace {

/// Once this share is copied, one pass copies all the others.
constexpr std::size_t vertices_for_one_copied_alone = 8;

Arc take_next(IdRange<Arc>& run) {
  return std::exchange(run.last, Arc{index_of(run.last) + 1});
}

/// No move adds to the number of links, so undoing any leaves no more of them than there are edges.
std::size_t most_added_arcs(const CoreGraph& core) {
  return core.move_count() == 0 ? 0 : core.network().dart_count();
}

}  // namespace

ResidualGraph::ResidualGraph(const CoreGraph& core)
    : core_(core),
      core_arcs_(core.arc_count()),
      vertex_count_(core.vertex_count()),
      arc_count_(core_arcs_),
      runs_(most_vertices(core.network())),
      tips_(core_arcs_ + most_added_arcs(core) + scanned_at_once),
      arcs_(core_arcs_ + most_added_arcs(core)),
      added_links_(most_added_arcs(core)) {}

inline void ResidualGraph::write(const CoreGraph::Pair& pair) const {
  tips_[pair.along] = tip_for(pair.head, pair.width);
  tips_[pair.against] = tip_for(pair.tail, reverse(pair.width));
  arcs_[pair.along] = {pair.width.along, pair.against, 0};
  arcs_[pair.against] = {pair.width.against, pair.along, 0};
}

void ResidualGraph::copy(Vertex vertex) const {
  if (index_of(vertex) >= core_.vertex_count()) return;
  const IdRange<Arc> run = core_.arcs_from(vertex);
  if (run.size() > 0 && ++copied_count_ > core_.vertex_count() / vertices_for_one_copied_alone)
    return copy_the_rest();
  for (const Arc arc : run) {
    if (!is_copied(core_.head(arc))) write(core_.pair_of(arc));
  }
  runs_[vertex] = run;
}

void ResidualGraph::copy_the_rest() const {
  core_.for_all_pairs([&](std::span<const CoreGraph::Pair> pairs) {
    for (const CoreGraph::Pair& pair : pairs) {
      if (!is_copied(pair.tail) && !is_copied(pair.head)) write(pair);
    }
  });
  for (const Vertex vertex : first_ids<Vertex>(core_.vertex_count())) {
    if (!is_copied(vertex)) runs_[vertex] = core_.arcs_from(vertex);
  }
}

Capacity ResidualGraph::fill(std::span<const Arc> path) {
  Capacity amount = unlimited;
  for (const Arc arc : path) amount = std::min(amount, residual(arc));
  for (const Arc arc : path) push(arc, amount);
  return amount;
}

Capacity ResidualGraph::flow(Arc arc) const {
  if (arcs_[arc].logged_at == 0) return 0;
  const auto [capacity, logged] = pushed_[arcs_[arc].logged_at - 1];
  return logged == arc ? capacity - residual(logged) : residual(logged) - capacity;
}

Vertex ResidualGraph::add_vertex() {
  assert(vertex_count_ < runs_.size());
  const auto vertex = id_at<Vertex>(vertex_count_++);
  runs_[vertex] = {id_at<Arc>(arc_count_), id_at<Arc>(arc_count_)};
  return vertex;
}

void ResidualGraph::move_to_end(Arc arc, Link link) {
  const auto moved = id_at<Arc>(arc_count_++);
  tips_[moved] = tips_[arc];
  arcs_[moved] = arcs_[arc];
  added_links_[index_of(moved) - core_arcs_] = link;
  logged_twins_.emplace_back(twin(arc), std::exchange(arcs_[twin(arc)].twin, moved));
}

void ResidualGraph::add_arcs(Vertex tail, Vertex head, Width width, Link link) {
  const Arc along = take_next(runs_[tail]);
  const Arc against = take_next(runs_[head]);
  write({tail, head, along, against, width});
  added_links_[index_of(along) - core_arcs_] = link;
  added_links_[index_of(against) - core_arcs_] = reverse(link);
}

void ResidualGraph::reset() {
  for (const auto [capacity, arc] : pushed_) {
    const Capacity against = residual(twin(arc)) - (capacity - residual(arc));
    write({tail(arc), head(arc), arc, twin(arc), {capacity, against}});
  }
  for (const auto& [arc, twin] : logged_twins_) arcs_[arc].twin = twin;
  for (const auto& [vertex, run] : logged_runs_) runs_[vertex] = run;
  pushed_.clear();
  logged_twins_.clear();
  logged_runs_.clear();
  vertex_count_ = core_.vertex_count();
  arc_count_ = core_arcs_;
}

}  // namespace planar
