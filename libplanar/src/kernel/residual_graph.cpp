#include "kernel/residual_graph.hpp"

#include <algorithm>

namespace planar {
namespace {

constexpr std::size_t block_size = 256;

Arc take_next(IdRange<Arc>& run) {
  return std::exchange(run.last, Arc{index_of(run.last) + 1});
}

}  // namespace

// No move adds to the number of links, so undoing any leaves no more of them than there are edges.
ResidualGraph::ResidualGraph(const Core& core, const Network& network)
    : core_(core),
      vertex_count_(core.nodes.size()),
      arc_count_(core.arcs.size()),
      blocks_((vertex_count_ + block_size - 1) / block_size),
      runs_(network.node_count()),
      arcs_(arc_count_ + network.dart_count()),
      links_(arcs_.size()),
      logged_at_(network.node_count()) {}

void ResidualGraph::open_block_of(Vertex vertex) const {
  const std::size_t block = index_of(vertex) / block_size;
  if (index_of(vertex) >= core_.nodes.size() || blocks_[block] == Block::open) return;
  copy_block(block);
  blocks_[block] = Block::open;
  const std::size_t end = std::min((block + 1) * block_size, core_.nodes.size());
  for (std::size_t i = block * block_size; i < end; ++i) {
    const IdRange<Arc> run{Arc{core_.first_arcs[i]}, Arc{core_.first_arcs[i + 1]}};
    runs_[id_at<Vertex>(i)] = run;
    for (const Arc arc : run) copy_block(index_of(head(arc)) / block_size);
  }
}

void ResidualGraph::copy_block(std::size_t block) const {
  if (blocks_[block] != Block::absent) return;
  const std::uint32_t first = core_.first_arcs[block * block_size];
  const std::uint32_t last =
      core_.first_arcs[std::min((block + 1) * block_size, core_.nodes.size())];
  if (first < last) {
    std::ranges::copy(core_.arcs.slice(first, last), &arcs_[Arc{first}]);
    std::ranges::copy(core_.links.slice(first, last), &links_[Arc{first}]);
  }
  blocks_[block] = Block::copied;
}

Capacity ResidualGraph::flow(Arc arc) const {
  const Vertex from = tail(arc);
  if (logged_at_[from] == 0) return 0;
  const std::uint32_t place = index_of(arc) - index_of(runs_[from].first);
  return logged_capacities_[logged_at_[from] - 1 + place] - residual(arc);
}

Vertex ResidualGraph::add_vertex() {
  assert(vertex_count_ < runs_.size());
  const auto vertex = id_at<Vertex>(vertex_count_++);
  runs_[vertex] = {id_at<Arc>(arc_count_), id_at<Arc>(arc_count_)};
  return vertex;
}

void ResidualGraph::move_to_end(Arc arc) {
  const auto moved = id_at<Arc>(arc_count_++);
  arcs_[moved] = arcs_[arc];
  links_[moved] = links_[arc];
  logged_twins_.emplace_back(twin(arc), std::exchange(arcs_[twin(arc)].twin, moved));
}

void ResidualGraph::add_arcs(Vertex tail, Vertex head, Width width, Link link) {
  const Arc along = take_next(runs_[tail]);
  const Arc against = take_next(runs_[head]);
  arcs_[along] = {head, against, width.along};
  arcs_[against] = {tail, along, width.against};
  links_[along] = link;
  links_[against] = reverse(link);
}

void ResidualGraph::log_capacities(Vertex vertex) {
  logged_at_[vertex] = static_cast<std::uint32_t>(logged_capacities_.size() + 1);
  carrying_.push_back(vertex);
  for (const Arc arc : arcs_from(vertex)) logged_capacities_.push_back(residual(arc));
}

void ResidualGraph::reset() {
  auto capacity = logged_capacities_.begin();
  for (const Vertex vertex : carrying_) {
    logged_at_[vertex] = 0;
    for (const Arc arc : runs_[vertex]) arcs_[arc].capacity = *capacity++;
  }
  for (const auto& [arc, twin] : logged_twins_) arcs_[arc].twin = twin;
  for (const auto& [vertex, run] : logged_runs_) runs_[vertex] = run;
  carrying_.clear();
  logged_capacities_.clear();
  logged_twins_.clear();
  logged_runs_.clear();
  vertex_count_ = core_.nodes.size();
  arc_count_ = core_.arcs.size();
}

}  // namespace planar
