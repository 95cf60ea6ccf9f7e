#include "evacuation/search_labels.hpp"

#include <algorithm>

#include "evacuation/quickest_routes.hpp"

namespace planar::over_time {

SearchLabels::SearchLabels(const ExpandedFlow& flow, std::size_t most_steps)
    : flow_(flow),
      graph_(flow.expanded().graph()),
      shift_(flow.expanded().shifts()),
      labels_(flow.expanded().vertex_copy_count(most_steps)),
      alive_(graph_.vertex_count()),
      fresh_(graph_.vertex_count()) {
  const IdVector<Vertex, Time> hops =
      QuickestRoutes(graph_, Towards::sinks, [](Arc) { return 1; }).time;
  const IdVector<Group, bool> has_route = graph_.routes();
  Time farthest = 0;
  for (const Group source : graph_.sources()) {
    if (has_route[source]) farthest = std::max(farthest, hops[graph_.source_vertex(source)]);
  }
  for (const Group source : graph_.sources()) {
    const Time own = std::min(farthest, hops[graph_.source_vertex(source)]);
    start_labels_.emplace_back(static_cast<Label>(farthest - own), source);
  }
  std::ranges::sort(start_labels_);
}

inline void SearchLabels::reach(Vertex vertex, StepSet steps) {
  if (steps.bits == 0) return;
  if (!graph_.is_inner(vertex)) {
    if (graph_.is_sink(vertex) &&
        (full_sinks_ == FullSinks::closed || flow_.rooms()[graph_.sink_at(vertex)] > 0))
      return;
    steps = {0, 1};
  }
  std::uint64_t& alive = alive_.bits(vertex, steps.block);
  const std::uint64_t added = steps.bits & ~alive;
  if (added == 0) return;
  alive |= added;
  std::uint64_t& fresh = fresh_.bits(vertex, steps.block);
  if (fresh == 0) next_level_.push_back({vertex, steps.block});
  fresh |= added;
}

inline void SearchLabels::leave_inner(Vertex inner, StepSet steps) {
  for (const Arc arc : graph_.arcs_from(inner)) {
    steps.shifted(shift_[arc], [&](StepSet at_head) {
      reach(graph_[arc].head, flow_.with_residual().among(arc, at_head));
    });
  }
  for (const Arc arc : graph_.arcs_into(inner)) {
    const StepSet used = flow_.with_flow().among(arc, steps);
    if (used.bits == 0) continue;
    used.shifted(-std::int64_t{shift_[arc]},
                 [&](StepSet at_tail) { reach(graph_[arc].tail, at_tail); });
  }
}

void SearchLabels::leave_terminal(Vertex terminal) {
  for (std::uint32_t block = 0; block < alive_.blocks(); ++block) {
    for (const Arc arc : graph_.arcs_from(terminal))
      reach(graph_[arc].head, flow_.with_residual().in_block(arc, block));
    for (const Arc arc : graph_.arcs_into(terminal)) {
      flow_.with_flow()
          .in_block(arc, block)
          .shifted(-std::int64_t{shift_[arc]},
                   [&](StepSet at_tail) { reach(graph_[arc].tail, at_tail); });
    }
  }
}

std::size_t SearchLabels::make_exact(FullSinks full_sinks) {
  full_sinks_ = full_sinks;
  while (alive_.blocks() < flow_.with_residual().blocks()) {
    alive_.add_block();
    fresh_.add_block();
  }
  alive_.clear();
  std::size_t work = 0;
  std::vector<std::pair<Vertex, StepSet>> level;
  auto source = start_labels_.begin();
  for (Label label = 0; source != start_labels_.end() || !next_level_.empty(); ++label) {
    for (; source != start_labels_.end() && source->first == label; ++source) {
      if (flow_.vehicles()[source->second] > 0) reach(graph_.source_vertex(source->second), {0, 1});
    }
    level.clear();
    for (const auto [vertex, block] : next_level_)
      level.push_back({vertex, {block, std::exchange(fresh_.bits(vertex, block), 0)}});
    next_level_.clear();
    for (const auto& entry : level) {
      const Vertex vertex = entry.first;
      const StepSet steps = entry.second;
      steps.for_each([&](std::uint32_t step) {
        labels_[flow_.expanded().vertex_copy(vertex, step)] = hop_weight * label;
      });
      graph_.is_inner(vertex) ? leave_inner(vertex, steps) : leave_terminal(vertex);
    }
    work += level.size();
  }
  return work;
}

}  // namespace planar::over_time
