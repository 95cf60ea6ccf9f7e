#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "embedding/builders.hpp"
#include "planar/error.hpp"
#include "solvers/nearly_planar/easy_parts.hpp"
#include "solvers/nearly_planar/lazy_rounds.hpp"
#include "solvers/planar/planar_pusher.hpp"

namespace planar {
namespace {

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

/// A series-parallel graph stays planar with any one more edge. So we embed the part with an edge
/// from `to` back to `from`, whose capacity is the limit, and fill that as far as we can.
Capacity push_in_series_parallel(const Network& network, std::vector<Edge> part,
                                 Residuals& residuals, Node from, Node to, Capacity limit) {
  const Dart closing = forward_dart(part.emplace_back(id_at<Edge>(network.edge_count())));
  std::vector<Node> heads(network.heads().begin(), network.heads().end());
  heads.insert(heads.end(), {from, to});
  const auto darts = test_planarity(network.node_count(), heads, part);
  if (!darts) throw Error(Fault::failed_check, "the part is not series-parallel");
  residuals.insert(residuals.end(), {limit, 0});
  circulate_through(Embedding(network.node_count(), std::move(heads), *darts), closing, residuals);
  const Capacity sent = residuals[reverse(closing)];
  residuals.resize(network.dart_count());
  return sent;
}

}  // namespace

void solve_on_series_parallel_part(Query& query, const StopAlgorithm& algorithm) {
  const std::vector<Edge> others =
      query.planned([&] { return edges_beyond_series_parallel(query.network()); });
  query.report_count("crossing_edges", others.size());
  query.work().set_budget(
      query.settings().number("work"),
      fmt::format("k = {} edges outside the series-parallel part", others.size()));
  StopCounts counts;
  solve_in_rounds(query, others, [&](const ReducedNetwork& reduced) {
    const Network& network = reduced.network();
    std::vector<Edge> part;
    for (const Edge edge : network.edges()) {
      if (!reduced.is_other()[edge]) part.push_back(edge);
    }
    const auto push = [&](Residuals& residuals, Node from, Node to, Capacity limit) {
      query.work().spend(20 * part.size());
      return push_in_series_parallel(network, part, residuals, from, to, limit);
    };
    StopNetwork flow(network, reduced.terminals(), reduced.is_other(), push, query.work(), counts);
    algorithm(flow);
    return flow.residuals();
  });
  counts.report(query);
}

}  // namespace planar
