// The two instances of generalized preflow-push in section 6.3.
#include <cassert>
#include <map>
#include <set>

#include <fmt/core.h>

#include "planar/planarity.hpp"
#include "planar/routes.hpp"
#include "solvers/nearly_planar/generalized_preflow.hpp"
#include "solvers/nearly_planar/nearly_planar_solvers.hpp"
#include "solvers/planar/planar_pusher.hpp"

namespace planar {
namespace {

/// Contracts the edges between terminals of one side, which keeps the embedding plane, so that a
/// connected area is one stop vertex.
Embedding with_areas_contracted(const Network& network, const Embedding& plane,
                                const TerminalRoles& terminals) {
  const auto is_within_side = [&](Dart dart) {
    return terminals[plane.head(dart)] == terminals[plane.tail(dart)];
  };
  IdVector<Node, Node> leader(network.node_count(), none<Node>);
  IdVector<Edge, bool> in_tree(network.edge_count());
  std::vector<Dart> clockwise;
  for (const Node root : network.nodes()) {
    if (leader[root] != none<Node>) continue;
    leader[root] = root;
    if (plane.darts_around(root).empty()) continue;
    const Dart start = plane.darts_around(root).front();
    Dart dart = start;
    do {
      const bool is_inside = terminals[root] != Role::inner && is_within_side(dart);
      if (is_inside && std::exchange(leader[plane.head(dart)], root) == none<Node>)
        in_tree[edge_of(dart)] = true;
      if (!is_inside) clockwise.push_back(dart);
      dart = in_tree[edge_of(dart)] ? plane.next_in_face(dart) : plane.clockwise(dart);
    } while (dart != start);
  }
  std::vector<Node> heads;
  for (const Node head : network.heads()) heads.push_back(leader[head]);
  std::ranges::reverse(clockwise);
  return {network.node_count(), std::move(heads), clockwise};
}

/// Edges without which the network is series-parallel, ascending. It eliminates a node of least
/// degree again and again, and cuts all but two of that node's links.
std::vector<Edge> edges_beyond_series_parallel(const Network& network) {
  IdVector<Node, std::map<Node, std::vector<Edge>>> links(
      network.node_count());  // With a cut through each.
  const auto join = [&](Node first, Node second, const std::vector<Edge>& cut) {
    for (std::vector<Edge>* known : {&links[first][second], &links[second][first]})
      known->insert(known->end(), cut.begin(), cut.end());
  };
  for (const Edge edge : network.edges()) {
    const Dart dart = forward_dart(edge);
    if (network.tail(dart) != network.head(dart))
      join(network.tail(dart), network.head(dart), {edge});
  }
  std::set<std::pair<std::size_t, Node>> by_degree;
  for (const Node node : network.nodes()) by_degree.emplace(links[node].size(), node);

  std::vector<Edge> removed;
  while (!by_degree.empty()) {
    const Node node = by_degree.extract(by_degree.begin()).value().second;
    std::vector<std::pair<Node, std::vector<Edge>>> own(links[node].begin(), links[node].end());
    std::ranges::stable_sort(own, std::greater{},
                             [](const auto& link) { return link.second.size(); });
    for (std::size_t i = 0; i < own.size(); ++i) {
      by_degree.erase({links[own[i].first].size(), own[i].first});
      links[own[i].first].erase(node);
      if (i >= 2) removed.insert(removed.end(), own[i].second.begin(), own[i].second.end());
    }
    if (own.size() >= 2) join(own[0].first, own[1].first, own[1].second);
    for (const auto& link : own) by_degree.emplace(links[link.first].size(), link.first);
  }
  std::ranges::sort(removed);
  return removed;
}

/// A series-parallel graph stays planar with any one more edge. So any two nodes share a face in
/// some embedding, and a push is one planarity test and one search in the dual. The residuals
/// become the capacities of a network that lives for this one push, since the embedding differs
/// from push to push. Hassin knows no limit, so we take its flow route by route.
Capacity push_in_series_parallel(const Embedding& part, Residuals& residuals, Node from, Node to,
                                 Capacity limit) {
  std::vector<Dart> darts;
  std::vector<EdgeSpec> edges;
  for (const Dart dart : part.rotations()) {
    if (!is_forward(dart)) continue;
    darts.insert(darts.end(), {dart, reverse(dart)});
    edges.push_back({part.tail(dart), part.head(dart), residuals[dart], residuals[reverse(dart)]});
  }
  const Network network(part.node_count(), edges);
  Capacity sent = 0;
  for (const Route& route :
       routes(network, solve(PreparedNetwork(network), {{from}, {to}}, {"hassin"}))) {
    const Capacity amount = std::min(route.amount, limit - sent);
    assert(amount >= 0);
    for (const Dart dart : route.darts) send(residuals, darts[index_of(dart)], amount);
    sent += amount;
  }
  return sent;
}

void run_generalized(Query& query, const SplitNetwork& split) {
  GeneralizedPreflow(query, split, query.settings().is_on("audit") ? audit_pushes(query) : nullptr)
      .run(query.settings().text("scheme") == "fifo" ? Scheme::fifo : Scheme::highest_label);
}

void solve_nearly_series_parallel(Query& query) {
  const std::vector<Edge> others = edges_beyond_series_parallel(query.network());
  query.report_count("crossing_edges", others.size());
  query.work().set_budget(
      query.settings().number("work"),
      fmt::format("k = {} edges outside the series-parallel part", others.size()));
  std::vector<Dart> darts;
  for (const Dart dart : query.network().darts()) {
    if (!std::ranges::binary_search(others, edge_of(dart))) darts.push_back(dart);
  }
  const Embedding part(query.network(), darts);
  run_generalized(query,
                  {part, others, [&](Residuals& residuals, Node from, Node to, Capacity limit) {
                     query.work().spend(20 * darts.size());
                     return push_in_series_parallel(part, residuals, from, to, limit);
                   }});
}

}  // namespace

// Maximum flow in a plane graph with k more edges (Hochstein 2007, 6.3; Hochstein and Weihe, SODA
// 2007). The network is split into a plane part and the *crossing edges*, and GeneralizedPreflow
// moves excess among the terminals and the ends of those edges. Its header says why that ends with
// a maximum flow. Two stop vertices need not share a face, so a push in the part is one run of
// PlanarPusher, limited to the excess. O(k^3) pushes of O(n log n) give the bound.
//
// The thesis has one source and one sink. Here each connected group of terminals is a stop vertex,
// and counts towards k. With `part=series-parallel` the part is a series-parallel subgraph, found
// greedily, in which Hassin's algorithm can push.
void solve_k_crossing(Query& query) {
  if (query.settings().text("part") == "series-parallel")
    return solve_nearly_series_parallel(query);
  set_crossing_budget(query);
  const PlanarPart& planar = planar_part(query.prepared());
  const Embedding part =
      with_areas_contracted(query.network(), planar.embedding, query.terminals());
  PlanarPusher pusher(part);
  run_generalized(query, {part, planar.crossing_edges,
                          [&](Residuals& residuals, Node from, Node to, Capacity limit) {
                            return pusher.push(residuals, from, to, limit);
                          }});
  query.report_count("pivots", pusher.pivots());
}

}  // namespace planar
