#include "evacuation/earliest_arrival_flow.hpp"

#include <algorithm>

namespace planar::over_time {

EarliestArrivalFlow::EarliestArrivalFlow(const TimeExpandedNetwork& expanded, GroupAmounts vehicles,
                                         GroupAmounts rooms, std::size_t most_steps)
    : expanded_(expanded),
      graph_(expanded.graph()),
      shift_(expanded.shifts()),
      flow_(expanded, std::move(vehicles), std::move(rooms), most_steps),
      labels_(flow_, most_steps),
      visit_to_(expanded.vertex_copy_count(most_steps)) {}

std::size_t EarliestArrivalFlow::bytes_per_step(const EvacuationGraph& graph) {
  return (graph.inner_count() + 1) * (2 * sizeof(std::uint32_t) + sizeof(Capacity)) +
         graph.arc_count() * 2 * sizeof(Capacity);
}

void EarliestArrivalFlow::add_step() {
  flow_.add_step();
  relabel();
  saturate(graph_.sink_arcs(), flow_.steps() - 1);
}

void EarliestArrivalFlow::fill_shelters(std::span<const Group> shelters, std::uint32_t steps) {
  while (flow_.steps() < steps) flow_.add_step();
  full_sinks_ = SearchLabels::FullSinks::closed;
  relabel();
  for (const Group shelter : shelters) {
    for (std::uint32_t step = 0; step < steps; ++step)
      saturate(graph_.arcs_into(graph_.sink_vertex(shelter)), step);
  }
  full_sinks_ = SearchLabels::FullSinks::passable;
  saturate_all_steps();
}

void EarliestArrivalFlow::reassign_shelters() {
  if (std::ranges::count(flow_.rooms(), 0) > 0) saturate_all_steps();
}

void EarliestArrivalFlow::saturate_all_steps() {
  for (Capacity before = -1; std::exchange(before, flow_.safe()) < flow_.safe();) {
    relabel();
    for (std::uint32_t step = 0; step < flow_.steps(); ++step) saturate(graph_.sink_arcs(), step);
  }
}

CutOverTime EarliestArrivalFlow::terminal_cut() const {
  CutOverTime terminal_cut;
  for (const Group source : graph_.sources())
    terminal_cut.is_held.push_back(labels_.is_alive(graph_.source_vertex(source), 0));
  for (const Group sink : graph_.sinks())
    terminal_cut.is_full.push_back(labels_.is_alive(graph_.sink_vertex(sink), 0));
  return terminal_cut;
}

// The next relabelling is due once the searches have cost `work_ratio` times as much as this one.
void EarliestArrivalFlow::relabel() {
  constexpr std::size_t work_ratio = 4;
  constexpr std::size_t sets_cleared_in_a_visit = 16;
  const std::size_t work = labels_.make_exact(full_sinks_);
  const std::size_t sets = graph_.vertex_count() * flow_.with_residual().blocks();
  visits_ += work;
  next_labelling_ = visits_ + work_ratio * (work + sets / sets_cleared_in_a_visit);
}

void EarliestArrivalFlow::saturate(IdRange<Arc> sink_arcs, std::uint32_t step) {
  for (const Arc sink_arc : sink_arcs) {
    const Group sink = graph_.sink_at(graph_[sink_arc].head);
    while (flow_.rooms()[sink] > 0 && flow_.with_residual().has(sink_arc, step) &&
           search_from(along(sink_arc, step))) {
      augment(sink);
      if (visits_ > next_labelling_) relabel();
    }
  }
}

inline EarliestArrivalFlow::Hop EarliestArrivalFlow::along(Arc arc, std::uint32_t step) const {
  const Vertex tail = graph_[arc].tail;
  return {tail, graph_.is_inner(tail) ? step - shift_[arc] : 0, arc, step, true};
}

inline EarliestArrivalFlow::Hop EarliestArrivalFlow::against(Arc arc, std::uint32_t step) const {
  const Vertex head = graph_[arc].head;
  return {head, graph_.is_inner(head) ? step : 0, arc, step, false};
}

template <class Take>
inline void EarliestArrivalFlow::for_each_hop_into(Vertex vertex, std::uint32_t step,
                                                   Take take) const {
  const StepSets<Arc>& with_residual = flow_.with_residual();
  const StepSets<Arc>& with_flow = flow_.with_flow();
  if (graph_.is_inner(vertex)) {
    for (const Arc arc : graph_.arcs_from(vertex)) {
      if (with_flow.has(arc, step + shift_[arc])) take(against(arc, step + shift_[arc]));
    }
    for (const Arc arc : graph_.arcs_into(vertex)) {
      if (with_residual.has(arc, step)) take(along(arc, step));
    }
    return;
  }
  for (std::uint32_t block = 0; block < with_residual.blocks(); ++block) {
    for (const Arc arc : graph_.arcs_into(vertex))
      with_residual.in_block(arc, block).for_each([&](std::uint32_t at) { take(along(arc, at)); });
    for (const Arc arc : graph_.arcs_from(vertex))
      with_flow.in_block(arc, block).for_each([&](std::uint32_t at) { take(against(arc, at)); });
  }
}

inline void EarliestArrivalFlow::reach(const Hop& hop, std::uint32_t hops, std::uint32_t parent) {
  if (!labels_.is_alive(hop.vertex, hop.step)) return;
  const VertexCopy vertex_copy = expanded_.vertex_copy(hop.vertex, hop.step);
  std::uint32_t& position = visit_to_[vertex_copy];
  if (position < visited_.size() && visited_[position].vertex_copy == vertex_copy) {
    Visit& visit = visited_[position];
    if (visit.is_closed || visit.hops <= hops) return;
    visit = {hop, vertex_copy, hops, parent};
  } else {
    position = static_cast<std::uint32_t>(visited_.size());
    visited_.push_back({hop, vertex_copy, hops, parent});
  }
  const std::uint32_t bucket = hops + labels_[vertex_copy];
  if (bucket >= buckets_.size()) buckets_.resize(2 * std::size_t{bucket} + 1);
  buckets_[bucket].push_back(position);
  bucket_ = std::min(bucket_, bucket);
  last_bucket_ = std::max(last_bucket_, bucket);
}

bool EarliestArrivalFlow::search_from(const Hop& sink_arc) {
  if (!labels_.is_alive(sink_arc.vertex, sink_arc.step)) return false;
  visited_.clear();
  bucket_ = last_bucket_ = labels_[expanded_.vertex_copy(sink_arc.vertex, sink_arc.step)];
  bool is_found = false;
  for (reach(sink_arc, 0, 0); !is_found && bucket_ <= last_bucket_;) {
    if (buckets_[bucket_].empty()) {
      ++bucket_;
      continue;
    }
    found_ = buckets_[bucket_].back();
    buckets_[bucket_].pop_back();
    if (std::exchange(visited_[found_].is_closed, true)) continue;
    const Hop hop = visited_[found_].hop;
    const std::uint32_t hops = visited_[found_].hops;
    is_found = graph_.is_source(hop.vertex) && flow_.vehicles()[graph_.source_at(hop.vertex)] > 0;
    if (is_found) break;
    for_each_hop_into(hop.vertex, hop.step,
                      [&](const Hop& next) { reach(next, hops + 1, found_); });
  }
  for (std::uint32_t bucket = bucket_; bucket <= last_bucket_; ++bucket) buckets_[bucket].clear();

  const std::uint32_t length = visited_[found_].hops + labels_[visited_[found_].vertex_copy];
  for (const Visit& visit : visited_) {
    if (!is_found) labels_.kill(visit.hop.vertex, visit.hop.step);
    if (is_found && visit.is_closed && visit.hops < length)
      labels_[visit.vertex_copy] = std::max(labels_[visit.vertex_copy], length - visit.hops);
  }
  visits_ += visited_.size();
  return is_found;
}

void EarliestArrivalFlow::augment(Group sink) {
  const auto for_each_on_path = [&](const auto& take) {
    std::uint32_t at = found_;
    for (; at != 0; at = visited_[at].parent) take(visited_[at].hop);
    take(visited_[at].hop);
  };
  const Group source = graph_.source_at(visited_[found_].hop.vertex);
  Capacity amount = std::min(flow_.vehicles()[source], flow_.rooms()[sink]);
  for_each_on_path([&](const Hop& hop) {
    amount = std::min(amount, hop.is_along ? flow_.residual(hop.arc, hop.arc_step)
                                           : flow_.on(hop.arc, hop.arc_step));
  });
  for_each_on_path(
      [&](const Hop& hop) { flow_.add(hop.arc, hop.arc_step, hop.is_along ? amount : -amount); });
  flow_.bring_to_safety(source, sink, amount);
}

}  // namespace planar::over_time
