#include "evacuation/contracted_graph.hpp"

#include <algorithm>
#include <map>

#include "network/overflow.hpp"
#include "sort_unique.hpp"

namespace planar::over_time {
namespace {

Capacity sum_or_unlimited(Capacity one, Capacity other) {
  return static_cast<Capacity>(std::min<WideCapacity>(WideCapacity{one} + other, unlimited));
}

}  // namespace

ContractedGraph::ContractedGraph(const EvacuationGraph& full, const Clocks& clocks,
                                 IdVector<Arc, Capacity> capacities, const GroupAmounts& vehicles)
    : full_(full),
      clocks_(clocks),
      vehicles_(vehicles),
      capacities_(std::move(capacities)),
      bypass_(full.vertex_count(), none<Arc>) {
  const std::vector<Vertex> in_order = full.without_choice(EvacuationGraph::Among::inner_vertices);
  drop_limits_implied_ahead(in_order);
  choose_bypasses(in_order);
  for (const Vertex vertex : full.vertices()) paths_.push_back({vertex});
  for (const Vertex vertex : in_order) {
    if (bypass_[vertex] != none<Arc>) paths_[vertex] = path_along(bypass_[vertex]);
  }
  build(gather_sources());
}

// Nobody waits on the way, so no more enter a vertex in a step than can leave it.
void ContractedGraph::drop_limits_implied_ahead(std::span<const Vertex> in_order) {
  IdVector<Vertex, Capacity> most_leaving(full_.vertex_count());
  for (const Group sink : full_.sinks()) most_leaving[full_.sink_vertex(sink)] = unlimited;
  for (const Arc arc : full_.arcs()) {
    Capacity& most = most_leaving[full_[arc].tail];
    most = sum_or_unlimited(most, capacities_[arc]);
  }
  for (const Vertex vertex : in_order) {
    const Arc on = full_.arcs_from(vertex).front();
    const Capacity ahead = most_leaving[full_[on].head];
    if (capacities_[on] < ahead) continue;
    capacities_[on] = unlimited;
    most_leaving[vertex] = ahead;
  }
}

// This relies only on the limits that were not dropped, so no two limits excuse each other.
void ContractedGraph::choose_bypasses(std::span<const Vertex> in_order) {
  IdVector<Vertex, Capacity> most_arriving(full_.vertex_count(), unlimited);
  IdVector<Vertex, std::size_t> arcs_through(full_.vertex_count(), 1);
  for (const Group source : full_.sources())
    most_arriving[full_.source_vertex(source)] = vehicles_[source];
  for (std::size_t left = in_order.size(); left > 0; --left) {
    const Vertex vertex = in_order[left - 1];
    Capacity arriving = 0;
    std::size_t entering = 0;
    for (const Arc arc : full_.arcs_into(vertex)) {
      const Vertex tail = full_[arc].tail;
      arriving = sum_or_unlimited(arriving, std::min(capacities_[arc], most_arriving[tail]));
      entering += arcs_through[tail];
    }
    most_arriving[vertex] = arriving;
    const Arc on = full_.arcs_from(vertex).front();
    if (entering > 1 && arriving > capacities_[on]) continue;
    bypass_[vertex] = on;
    arcs_through[vertex] = entering;
  }
}

ContractedGraph::Path ContractedGraph::path_along(Arc full_arc) const {
  const Path& rest = paths_[full_[full_arc].head];
  return {rest.end, rest.shift + clocks_.shift[full_arc],
          std::min(rest.capacity, capacities_[full_arc])};
}

// Returns the arcs of each source's first member. One that an arc can hold back stays alone.
std::vector<Arc> ContractedGraph::gather_sources() {
  std::map<std::vector<std::pair<Vertex, Time>>, Group> with_entries;
  std::vector<std::pair<Vertex, Time>> entries;
  std::vector<Arc> starts;
  for (const Group member : full_.sources()) {
    const std::span<const Arc> own_starts = full_.arcs_from(full_.source_vertex(member));
    bool is_free = true;
    entries.clear();
    for (const Arc start : own_starts) {
      const Path path = path_along(start);
      entries.emplace_back(path.end, path.shift);
      is_free = is_free && path.capacity >= vehicles_[member];
    }
    sort_unique(entries);
    const Group next = gathered_vehicles_.next_id();
    gathered_.push_back(is_free ? with_entries.try_emplace(entries, next).first->second : next);
    if (gathered_.back() == next) {
      gathered_vehicles_.push_back(0);
      starts.insert(starts.end(), own_starts.begin(), own_starts.end());
    }
    gathered_vehicles_[gathered_.back()] += vehicles_[member];
  }
  members_ = group_by_key<Group, Group>(gathered_vehicles_.size(), [&](auto emit) {
    for (const Group member : full_.sources()) emit(gathered_[member], member);
  });
  return starts;
}

void ContractedGraph::build(std::span<const Arc> starts) {
  IdVector<Vertex, Vertex> renamed(full_.vertex_count(), none<Vertex>);
  IdVector<Vertex, Node> places;
  std::vector<Arc> kept(starts.begin(), starts.end());
  for (const Vertex inner : first_ids<Vertex>(full_.inner_count())) {
    if (bypass_[inner] != none<Arc>) continue;
    renamed[inner] = places.next_id();
    places.push_back(full_.place(inner));
    for (const Arc arc : full_.arcs_from(inner)) {
      if (path_along(arc).end != inner) kept.push_back(arc);
    }
  }
  const std::size_t sink_count = full_.sinks().size();
  for (const Group sink : full_.sinks())
    renamed[full_.sink_vertex(sink)] = id_at<Vertex>(places.size() + index_of(sink));
  for (const Group member : full_.sources()) {
    renamed[full_.source_vertex(member)] =
        id_at<Vertex>(places.size() + sink_count + index_of(gathered_[member]));
  }

  std::ranges::stable_sort(kept, {}, [&](Arc arc) { return renamed[path_along(arc).end]; });
  std::vector<ArcData> arc_list;
  for (const Arc arc : kept) {
    const ArcData& first = full_[arc];
    Path path = path_along(arc);
    if (full_.is_source(first.tail) && path.capacity >= vehicles_[full_.source_at(first.tail)])
      path.capacity = unlimited;
    arc_list.push_back({renamed[first.tail], renamed[path.end], path.capacity,
                        std::min<Time>(path.shift, INT32_MAX), first.end, first.dart});
  }
  first_arcs_.assign(kept.begin(), kept.end());
  graph_.emplace(std::move(places), sink_count, gathered_vehicles_.size(), arc_list);
}

Arc ContractedGraph::first_of(Arc arc, Group member) const {
  const Path wanted = path_along(first_arcs_[arc]);
  if (full_[first_arcs_[arc]].tail == full_.source_vertex(member)) return first_arcs_[arc];
  return *std::ranges::find_if(full_.arcs_from(full_.source_vertex(member)), [&](Arc start) {
    const Path path = path_along(start);
    return path.end == wanted.end && path.shift == wanted.shift;
  });
}

GroupAmounts ContractedGraph::left_to_members(GroupAmounts left) const {
  GroupAmounts own(vehicles_.size());
  for (std::size_t count = own.size(); count > 0; --count) {
    const Group member = id_at<Group>(count - 1);
    own[member] = std::min(vehicles_[member], left[gathered_[member]]);
    left[gathered_[member]] -= own[member];
  }
  return own;
}

}  // namespace planar::over_time
