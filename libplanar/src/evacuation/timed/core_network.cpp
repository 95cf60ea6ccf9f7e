#include "evacuation/timed/core_network.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

/// A bound on traffic: at most so many vehicles a step, and none from a step on.
struct Traffic {
  Capacity most = 0;
  int end = 0;

  void add(Traffic more, Capacity plenty) {
    most = std::min(most + more.most, plenty);
    end = std::max(end, more.end);
  }
};

Traffic traffic_of(std::span<const Capacity> amounts) {
  Traffic traffic;
  for (int step = 0; step < std::ssize(amounts); ++step) {
    if (amounts[step] > 0) traffic = {std::max(traffic.most, amounts[step]), step + 1};
  }
  return traffic;
}

bool takes_all(const TimeSteps& steps, Arc arc, Traffic traffic) {
  return !steps.varies(arc) && steps.most(arc) >= traffic.most &&
         steps.end_of(arc) >= std::min(traffic.end, steps.count());
}

/// The vehicles that come to a vertex in each step.
std::vector<Capacity> arrivals_at(const TimeSteps& steps, Vertex vertex, const Series<Arc>& flow) {
  const EvacuationGraph& graph = steps.graph();
  std::vector<Capacity> arriving(steps.count());
  if (graph.is_source(vertex)) steps.add_releases(graph.source_at(vertex), arriving);
  for (const Arc arc : graph.arcs_into(vertex)) {
    const std::span<const Capacity> amounts = flow[arc];
    const int shift = steps.shift(arc);
    for (int step = shift; step < steps.count(); ++step) arriving[step] += amounts[step - shift];
  }
  return arriving;
}

}  // namespace

CoreNetwork::CoreNetwork(const TimeSteps& steps)
    : steps_(steps),
      graph_(steps.graph()),
      without_choice_(graph_.without_choice(EvacuationGraph::Among::all_vertices)),
      roles_(graph_.vertex_count(), Role::junction),
      fed_(graph_.arc_count(), steps.count()) {
  find_feeders();
  bypass_by_what_leaves();
  bypass_by_what_arrives();
  build();
}

void CoreNetwork::pass_on(Vertex vertex, Series<Arc>& flow) const {
  const Arc on = way_on(vertex);
  assert(steps_.shift(on) == 0);
  const std::span<Capacity> leaving = flow[on];
  Capacity waiting = 0;
  for (int step = 0; const Capacity arriving : arrivals_at(steps_, vertex, flow)) {
    waiting += arriving;
    waiting -= leaving[step] = std::min(waiting, steps_.capacity(on, step));
    ++step;
  }
}

void CoreNetwork::find_feeders() {
  for (std::size_t left = without_choice_.size(); left > 0; --left) {
    const Vertex vertex = without_choice_[left - 1];
    bool is_fed = true;
    for (const Arc arc : graph_.arcs_into(vertex))
      is_fed = is_fed && roles_[graph_[arc].tail] == Role::feeder;
    if (!is_fed) continue;
    roles_[vertex] = Role::feeder;
    pass_on(vertex, fed_);
  }
}

// Whoever leaves the next vertex in some step could have waited here until then.
void CoreNetwork::bypass_by_what_leaves() {
  IdVector<Vertex, Traffic> leaving(graph_.vertex_count());
  for (const Group sink : graph_.sinks())
    leaving[graph_.sink_vertex(sink)] = {steps_.plenty(), TimeSteps::endless};
  for (const Arc arc : graph_.arcs())
    leaving[graph_[arc].tail].add({steps_.most(arc), steps_.end_of(arc)}, steps_.plenty());
  for (const Vertex vertex : without_choice_) {
    const Traffic ahead = leaving[graph_[way_on(vertex)].head];
    if (roles_[vertex] == Role::feeder || !takes_all(steps_, way_on(vertex), ahead)) continue;
    roles_[vertex] = Role::bypassed;
    leaving[vertex] = ahead;
  }
}

// What arrives by way of a bypassed vertex counts without that vertex's limit, so no two limits
// excuse each other.
void CoreNetwork::bypass_by_what_arrives() {
  IdVector<Vertex, Traffic> arriving(graph_.vertex_count());
  for (std::size_t left = without_choice_.size(); left > 0; --left) {
    const Vertex vertex = without_choice_[left - 1];
    if (roles_[vertex] == Role::feeder) continue;
    for (const Arc arc : graph_.arcs_into(vertex)) {
      const Vertex tail = graph_[arc].tail;
      const Traffic open{steps_.most(arc), steps_.end_of(arc) + steps_.shift(arc)};
      arriving[vertex].add(roles_[tail] == Role::feeder     ? traffic_of(fed_[arc])
                           : roles_[tail] == Role::bypassed ? arriving[tail]
                                                            : open,
                           steps_.plenty());
    }
    if (takes_all(steps_, way_on(vertex), arriving[vertex])) roles_[vertex] = Role::bypassed;
  }
}

void CoreNetwork::build() {
  junction_at_.assign(graph_.vertex_count(), none<Junction>);
  const auto add_junction = [&](Vertex vertex) {
    junction_at_[vertex] = vertices_.next_id();
    vertices_.push_back(vertex);
  };
  for (const Vertex vertex : graph_.vertices()) {
    if (roles_[vertex] == Role::junction && !graph_.arcs_from(vertex).empty()) add_junction(vertex);
  }
  first_sink_ = index_of(vertices_.next_id());
  for (const Group sink : graph_.sinks()) add_junction(graph_.sink_vertex(sink));
  for (const Vertex vertex : without_choice_) {
    if (roles_[vertex] == Role::bypassed)
      junction_at_[vertex] = junction_at_[graph_[way_on(vertex)].head];
  }

  supplies_ = {vertices_.size(), static_cast<std::size_t>(steps_.count())};
  for (const Junction junction : vertices_.ids()) {
    const Vertex vertex = vertices_[junction];
    if (graph_.is_source(vertex))
      steps_.add_releases(graph_.source_at(vertex), supplies_[junction]);
    first_link_.push_back(links_.next_id());
    for (const Arc arc : graph_.arcs_from(vertex)) {
      const Junction head = junction_at_[graph_[arc].head];
      if (head != junction) links_.push_back({junction, head, steps_.shift(arc), arc});
    }
  }
  first_link_.push_back(links_.next_id());
  entering_ = group_by_key<Junction, Link>(vertices_.size(), [&](auto emit) {
    for (const Link link : links_.ids()) emit(links_[link].head, link);
  });
  for (const Vertex vertex : without_choice_) {
    const Junction next = junction_at_[graph_[way_on(vertex)].head];
    if (roles_[vertex] != Role::feeder || next == none<Junction>) continue;
    const std::span<Capacity> supply = supplies_[next];
    std::ranges::transform(supply, fed_[way_on(vertex)], supply.begin(), std::plus{});
  }
}

// Going on as soon as possible brings each vehicle to the next junction no later than the core's
// flow needs it there.
Series<Arc> CoreNetwork::flow_on_arcs(const Series<Link>& flow) const {
  Series<Arc> on_arcs = fed_;
  for (const Link link : links_.ids())
    std::ranges::copy(flow[link], on_arcs[links_[link].arc].begin());
  for (std::size_t left = without_choice_.size(); left > 0; --left) {
    const Vertex vertex = without_choice_[left - 1];
    if (roles_[vertex] != Role::feeder) pass_on(vertex, on_arcs);
  }
  return on_arcs;
}

int CoreNetwork::queue_start(Vertex feeder, int step) const {
  const std::vector<Capacity> arriving = arrivals_at(steps_, feeder, fed_);
  const std::span<const Capacity> leaving = fed_[way_on(feeder)];
  int start = 0;
  Capacity waiting = 0;
  for (int now = 0; now < step; ++now) {
    waiting += arriving[now] - leaving[now];
    if (waiting == 0) start = now + 1;
  }
  return start;
}

// The residual graph leads back along a feeder's flow, and back in time through its queue.
IdVector<Vertex, int> CoreNetwork::source_side(const IdVector<Junction, int>& of_junctions,
                                               int horizon) const {
  IdVector<Vertex, int> first_step(graph_.vertex_count(), horizon);
  for (const Vertex vertex : graph_.vertices()) {
    if (junction_at_[vertex] != none<Junction>)
      first_step[vertex] = of_junctions[junction_at_[vertex]];
  }
  for (const Vertex vertex : without_choice_) {
    if (roles_[vertex] != Role::feeder) continue;
    const Arc on = way_on(vertex);
    int step = first_step[graph_[on].head];
    while (step < horizon && fed_[on][step] == 0) ++step;
    first_step[vertex] = queue_start(vertex, step);
  }
  return first_step;
}

}  // namespace planar::over_time
