#include "solvers/nearly_planar/lazy_rounds.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/nearly_planar/residual_hops.hpp"

namespace planar {
namespace {

/// Which waiting edges an augmenting path needs. Each of them is a hop.
class WaitingEdgeSearch {
 public:
  WaitingEdgeSearch(const Query& query, const Residuals& residuals,
                    const IdVector<Edge, Membership>& membership)
      : query_(query),
        residuals_(residuals),
        membership_(membership),
        from_sources_(search(Role::source)),
        nearest_sink_(std::ranges::min(query.terminals().sinks(), {},
                                       [&](Node sink) { return from_sources_.count[sink]; })) {
    assert(from_sources_.count[nearest_sink_] > 0 && "the round has left a maximum flow");
  }

  bool is_possible() const { return from_sources_.reaches(nearest_sink_); }

  std::vector<Edge> on_one_path() const {
    std::vector<Edge> edges;
    for (Dart dart = from_sources_.way_back[nearest_sink_]; dart != none<Dart>;
         dart = from_sources_.way_back[query_.network().head(dart)]) {
      if (membership_[edge_of(dart)] == Membership::waiting) edges.push_back(edge_of(dart));
    }
    return edges;
  }

  /// A cut has the nodes without a hop on one side.
  std::vector<Edge> across_a_cut(std::span<const Edge> others) const {
    const Network& network = query_.network();
    const Hops to_sinks = search(Role::sink);
    std::vector<Edge> near_sources;
    std::vector<Edge> near_sinks;
    for (const Edge edge : others) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
        const Node tail = network.tail(dart);
        const Node head = network.head(dart);
        if (residuals_[dart] == 0 || !from_sources_.reaches(tail) || !to_sinks.reaches(head))
          continue;
        if (from_sources_.count[tail] == 0 && from_sources_.count[head] > 0)
          near_sources.push_back(edge);
        if (to_sinks.count[head] == 0 && to_sinks.count[tail] > 0) near_sinks.push_back(edge);
      }
    }
    return near_sources.size() <= near_sinks.size() ? near_sources : near_sinks;
  }

 private:
  Hops search(Role side) const {
    return count_hops(
        query_.network(), residuals_, query_.terminals(), side, query_.work(), [&](Edge edge) {
          return membership_[edge] == Membership::waiting ? Passing::hop : Passing::free;
        });
  }

  const Query& query_;
  const Residuals& residuals_;
  const IdVector<Edge, Membership>& membership_;
  Hops from_sources_;
  Node nearest_sink_;
};

}  // namespace

void solve_in_rounds(Query& query, std::span<const Edge> others, const RoundSolver& solve_round) {
  const std::string& rule = query.settings().text("admit");
  const auto moves =
      query.settings().is_on("reduce") ? ReducedNetwork::Moves::all : ReducedNetwork::Moves::none;
  IdVector<Edge, Membership> membership(query.network().edge_count(), Membership::part);
  for (const Edge edge : others) membership[edge] = Membership::waiting;
  std::size_t admitted = 0;
  const auto admit = [&](std::span<const Edge> edges) {
    for (const Edge edge : edges)
      admitted += std::exchange(membership[edge], Membership::admitted) == Membership::waiting;
  };
  if (rule == "all") admit(others);

  Residuals residuals = bounded_capacities(query.network());
  std::uint64_t rounds = 0;
  std::size_t most_nodes = 0;
  for (double cubes = 0;; cubes += std::pow(admitted, 3)) {
    if (cubes > std::pow(others.size(), 3)) admit(others);
    const ReducedNetwork reduced(query, residuals, membership, moves);
    reduced.expand(solve_round(reduced), residuals);
    ++rounds;
    most_nodes = std::max(most_nodes, reduced.network().node_count());
    if (admitted == others.size()) break;
    const WaitingEdgeSearch waiting_edges(query, residuals, membership);
    if (!waiting_edges.is_possible()) break;
    admit(rule == "path" ? waiting_edges.on_one_path() : waiting_edges.across_a_cut(others));
  }
  query.report_count("effective_k", admitted);
  query.report_count("rounds", rounds);
  query.report_count("reduced_nodes", most_nodes);
  report_residuals(query, residuals);
}

}  // namespace planar
