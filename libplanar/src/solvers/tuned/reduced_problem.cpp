#include "solvers/tuned/reduced_problem.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

ReducedProblem::ReducedProblem(const PreparedNetwork& prepared)
    : core_(SharedCache::get<CoreGraph>(prepared)),
      reduction_(core_.reduction),
      graph_(core_.residual_graph()),
      vertex_of_(core_.vertex_of) {
  roles_.reserve(ResidualGraph::with_room_to_grow(graph_.vertex_count()));
}

void ReducedProblem::pose(const TerminalRoles& terminals) {
  forget();
  for (const Node node : terminals.all()) {
    if (vertex_of_[node] == none<Vertex> && !is_shielded(node, terminals)) {
      restore_with_ancestors(node);
    }
  }
  roles_.resize(graph_.vertex_count());
  for (const Node node : terminals.all()) {
    const Vertex vertex = vertex_of_[node];
    if (vertex == none<Vertex>) continue;
    roles_[vertex] = terminals[node];
    (terminals[node] == Role::source ? sources_ : sinks_).push_back(vertex);
  }
}

void ReducedProblem::forget() {
  for (const Vertex vertex : sources_) roles_[vertex] = Role::inner;
  for (const Vertex vertex : sinks_) roles_[vertex] = Role::inner;
  for (const Node node : restored_) vertex_of_[node] = none<Vertex>;
  sources_.clear();
  sinks_.clear();
  restored_.clear();
  graph_.reset();
  restored_spots_.clear();
}

// A terminal whose links all lead to terminals of its own side adds nothing to them.
bool ReducedProblem::is_shielded(Node terminal, const TerminalRoles& terminals) const {
  return std::ranges::all_of(reduction_.elimination(terminal).up, [&](Link link) {
    return link == none<Link> || terminals[reduction_.head(link)] == terminals[terminal];
  });
}

void ReducedProblem::restore_with_ancestors(Node node) {
  waiting_.assign(1, node);
  while (!waiting_.empty()) {
    const auto& up = reduction_.elimination(waiting_.back()).up;
    const auto* missing = std::ranges::find_if(up, [&](Link link) {
      return link != none<Link> && vertex_of_[reduction_.head(link)] == none<Vertex>;
    });
    if (missing != up.end()) {
      waiting_.push_back(reduction_.head(*missing));
    } else {
      restore(waiting_.back());
      waiting_.pop_back();
    }
  }
}

void ReducedProblem::restore(Node node) {
  assert(vertex_of_[node] == none<Vertex>);
  const Vertex vertex = graph_.add_vertex();
  vertex_of_[node] = vertex;
  restored_.push_back(node);
  restored_spots_.emplace_back();
  const auto& [up, bypass] = reduction_.elimination(node);
  if (bypass != none<Link>) {
    graph_.lower_capacities({vertex_of_[reduction_.tail(bypass)],
                             vertex_of_[reduction_.head(bypass)],
                             reduction_.passage_capacity(node, bypass),
                             reduction_.passage_capacity(node, reverse(bypass)), index_of(bypass)});
  }
  for (const Link link : up) {
    if (link == none<Link>) continue;
    const Vertex above = vertex_of_[reduction_.head(link)];
    assert(above != none<Vertex> && "the nodes above come back first");
    restored_spots_.back() = spot(above);
    graph_.add_arcs({vertex, above, reduction_.capacity(link), reduction_.capacity(reverse(link)),
                     index_of(link)});
  }
}

void ReducedProblem::report_flow(Query& query, Role origin) {
  // A flow without cycles on links expands to one without cycles on edges.
  query.promise_clean_flow();
  if (sources_.empty() || sinks_.empty()) return;
  const auto merged = [&](Vertex vertex) {
    if (roles_[vertex] == Role::inner) return index_of(vertex);
    return index_of(roles_[vertex] == Role::source ? sources_.front() : sinks_.front());
  };
  carried_.clear();
  carrying_links_.clear();
  graph_.for_each_flow([&](Vertex tail, Arc arc, Capacity flow) {
    carried_.push_back({merged(tail), merged(graph_.head(arc)), flow});
    if (origin == Role::sink) std::swap(carried_.back().tail, carried_.back().head);
    carrying_links_.push_back(Link{graph_.label(arc)});
  });
  cleaner_.clean(carried_, graph_.vertex_count(), merged(terminals(opposite(origin)).front()));
  for (std::size_t i = 0; i < carried_.size(); ++i) {
    send(carrying_links_[i], carried_[i].amount, query);
  }
  expand_bundles(query);
}

inline void ReducedProblem::send(Link link, Capacity amount, Query& query) {
  assert(0 <= amount && amount <= reduction_.capacity(link));
  if (amount == 0) return;
  if (reduction_.is_dart(link)) {
    query.report_flow(Dart{index_of(link)}, amount);
  } else {
    unexpanded_.emplace_back(link, amount);
  }
}

void ReducedProblem::expand_bundles(Query& query) {
  // In the order of arrival, so that the next bundle's loads need not wait for this one's.
  std::size_t next = 0;
  while (next < unexpanded_.size()) {
    const Link bundle = unexpanded_[next].first;
    Capacity left = unexpanded_[next++].second;
    reduction_.for_each_route(bundle, [&](Reduction::Route route, bool is_last) {
      Capacity share = left;
      if (route.dart != none<Dart>) {
        if (!is_last) share = std::min(left, query.network().bounded_capacity(route.dart));
        query.report_flow(route.dart, share);
      } else if (is_last || vertex_of_[route.through] == none<Vertex>) {
        assert(vertex_of_[route.through] == none<Vertex>);
        if (!is_last) share = std::min(left, reduction_.passage_capacity(route.through, bundle));
        for (const Link half : reduction_.passage(route.through, bundle)) send(half, share, query);
      } else {
        share = 0;  // A restored node has its own arcs.
      }
      left -= share;
      return left > 0;
    });
  }
  unexpanded_.clear();
}

}  // namespace planar
