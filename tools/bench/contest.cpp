#include "contest.hpp"

#include <numeric>

#include "common/vocabulary.hpp"
#include "planar/solvers.hpp"
#include "planar/what_if.hpp"

namespace planarflow::bench {
namespace {

constexpr double forever = std::numeric_limits<double>::infinity();
/// Those of our solvers that can be the best.
constexpr std::array rivals{"guided", "downhill", "pseudoflow", "hassin"};

/// The quickest run of each query, which is the one least disturbed by other processes.
class BestTimes {
 public:
  explicit BestTimes(std::size_t queries) : seconds_(queries, forever) {}

  void record(std::size_t query, double seconds) {
    seconds_[query] = std::min(seconds_[query], seconds);
  }
  double total() const { return std::reduce(seconds_.begin(), seconds_.end()); }
  double mean() const { return total() / static_cast<double>(seconds_.size()); }

 private:
  std::vector<double> seconds_;
};

PeerProblem pose_for_peers(const planar::Network& network, const planar::Terminals& terminals) {
  constexpr int unnumbered = -1;
  PeerProblem problem;
  IdVector<Node, int> number(network.node_count(), unnumbered);
  for (const Node node : terminals.sources) number[node] = PeerProblem::source;
  for (const Node node : terminals.sinks) number[node] = PeerProblem::sink;
  for (int& entry : number) {
    if (entry == unnumbered) entry = problem.node_count++;
  }
  for (const Edge edge : network.edges()) {
    Dart dart = forward_dart(edge);
    if (number[network.head(dart)] == PeerProblem::source ||
        number[network.tail(dart)] == PeerProblem::sink)
      dart = reverse(dart);
    const int tail = number[network.tail(dart)];
    const int head = number[network.head(dart)];
    const bool at_terminal = tail == PeerProblem::source || head == PeerProblem::sink;
    const Capacity along = network.bounded_capacity(dart);
    const Capacity against = at_terminal ? 0 : network.bounded_capacity(reverse(dart));
    if (tail != head && along + against > 0) problem.edges.push_back({tail, head, along, against});
  }
  return problem;
}

/// An untimed pass over the pairs pays for the memory of the thread's workspace. A blank keeps its
/// terminals out of the cache.
void time_matrix(const Dataset& dataset, const QuerySet& queries, const std::string& solver,
                 Turns turns, BestTimes& times) {
  const std::size_t count = queries.pairs.size();
  std::size_t given = 0;
  const PairSource source{[&]() -> std::optional<Pair> {
    if (given >= 2 * count) return std::nullopt;
    const Pair& pair = queries.pairs[given % count];
    return given++ < count ? Pair{pair.from + " ", pair.to + " "} : pair;
  }};
  std::size_t solved = 0;
  planar::Stopwatch stopwatch;
  const auto lap = [&](std::string_view /*step*/, double /*done*/) {
    if (solved++ >= count) times.record(solved - 1 - count, stopwatch.seconds());
    stopwatch = {};
  };
  const MatrixSummary summary =
      matrix(dataset, source, [](const Pair& /*pair*/) {}, {solver, 1, lap, turns});
  if (summary.failed > 0) fail("{}", summary.first_error);
}

class Contest {
 public:
  Contest(const Dataset& dataset, const QuerySet& queries, const ContestOptions& options)
      : dataset_(dataset),
        queries_(queries),
        options_(options),
        count_(queries.pairs.size()),
        values_(count_) {}

  /// All take turns in each round, so that a slow spell of the machine does not hit one alone.
  Timings hold() && {
    const bool has_rules = !dataset_.turns.empty() && planar::obeys_turns(options_.solver);
    BestTimes solving(count_);
    BestTimes ruled(count_);
    BestTimes in_matrix(count_);
    std::vector<BestTimes> by_rival(rivals.size(), solving);
    std::vector<BestTimes> by_peer(options_.peers.size(), solving);
    timings_.preparation = timings_.first_query = forever;
    for (int round = 0; round < options_.repeats; ++round) {
      run_one_query();
      run_ours(solving);
      timings_.query = solving.mean();
      for (std::size_t i = 0; i < rivals.size(); ++i) {
        if (round == 0 || by_rival[i].mean() < 2 * solving.mean())
          run_rival(rivals.at(i), by_rival[i]);
      }
      time_matrix(dataset_, queries_, options_.solver, Turns::ignore, in_matrix);
      if (has_rules) time_second_pass({dataset_.prepared, dataset_.turns}, options_.solver, ruled);
      run_peers(round, by_peer);
    }
    if (has_rules) timings_.ruled_query = ruled.mean();
    timings_.matrix_query = in_matrix.mean();
    timings_.best_solver_query =
        std::min(solving.mean(), std::ranges::min(by_rival, {}, &BestTimes::mean).mean());
    return timings_;
  }

 private:
  planar::Solution ask(planar::Workspace& workspace, std::size_t query,
                       const std::string& solver) const {
    const auto& [sources, sinks] = queries_.sets[query];
    return workspace.solve_between(sources, sinks, {solver, planar::CutSide::quickest});
  }

  void run_one_query() {
    const planar::Stopwatch stopwatch;
    solve(planar::PreparedNetwork(dataset_.network(), dataset_.drawing()),
          queries_.terminals.back(), {options_.solver});
    timings_.first_query = std::min(timings_.first_query, stopwatch.seconds());
  }

  /// Each round starts from nothing. An untimed pass pays for the workspace's memory, which the
  /// system maps as queries come to it; the peers' is mapped as their graphs are built.
  void run_ours(BestTimes& solving) {
    const planar::Stopwatch stopwatch;
    dataset_.prepared = planar::PreparedNetwork(dataset_.network(), dataset_.drawing());
    planar::Workspace workspace(dataset_.prepared);
    double preparation = stopwatch.seconds();
    for (std::size_t i = 0; i < count_; ++i)
      preparation += ask(workspace, i, options_.solver).seconds.prepare;
    for (std::size_t i = 0; i < count_; ++i) {
      const planar::Solution solution = ask(workspace, i, options_.solver);
      values_[i] = solution.value;
      preparation += solution.seconds.prepare;
      solving.record(i, solution.seconds.solve);
    }
    timings_.preparation = std::min(timings_.preparation, preparation);
  }

  void time_second_pass(planar::Workspace workspace, const std::string& solver,
                        BestTimes& times) const {
    for (std::size_t i = 0; i < count_; ++i) ask(workspace, i, solver);
    for (std::size_t i = 0; i < count_; ++i)
      times.record(i, ask(workspace, i, solver).seconds.solve);
  }

  void run_rival(const char* solver, BestTimes& times) const {
    try {
      time_second_pass(planar::Workspace(dataset_.prepared), solver, times);
    } catch (const Error& error) {
      if (error.fault() != Fault::not_applicable) throw;
    }
  }

  /// Stops once the peer has used more than `allowance` seconds.
  void run_peer(const Peer& peer, double allowance, BestTimes& times) const {
    for (std::size_t i = 0; i < count_; ++i) {
      const std::optional<PeerResult> result =
          peer.run(pose_for_peers(dataset_.network(), queries_.terminals[i]), allowance);
      if (!result || (allowance -= result->seconds) < 0) return;
      if (result->value != values_[i]) {
        fail(Fault::failed_check, "{} finds {} in query {}, but the verified value is {}",
             peer.name, result->value, i + 1, values_[i]);
      }
      times.record(i, result->seconds);
    }
  }

  // A peer that is far behind another cannot be the fastest, and is stopped.
  void run_peers(int round, std::vector<BestTimes>& by_peer) {
    constexpr double hopeless = 1.5;
    constexpr double long_enough_for_one_run = 3;
    if (round == 0)
      cutoff_ = std::max(1.0, options_.cutoff * timings_.query * static_cast<double>(count_));
    double best = cutoff_;
    for (std::size_t i = 0; i < by_peer.size(); ++i) {
      BestTimes& times = by_peer[i];
      if (round == 0 || times.total() < long_enough_for_one_run)
        run_peer(options_.peers[i], std::min(cutoff_, hopeless * best), times);
      if (times.total() < best) timings_.fastest_peer = options_.peers[i].name;
      best = std::min(best, times.total());
    }
    timings_.peer_was_stopped = timings_.fastest_peer.empty();
    timings_.peer_query = best / static_cast<double>(count_);
  }

  Dataset dataset_;
  const QuerySet& queries_;
  const ContestOptions& options_;
  std::size_t count_;
  std::vector<Capacity> values_;
  double cutoff_ = 0;  ///< Seconds for all queries, after which a peer is stopped.
  Timings timings_;
};

}  // namespace

Timings hold_contest(const Dataset& dataset, const QuerySet& queries,
                     const ContestOptions& options) {
  if (dataset.network().finite_total() >= Capacity{1} << std::numeric_limits<double>::digits) {
    fail(Fault::too_large,
         "the capacities add up to 2^53 or more, where igraph's values are not exact. Use a larger "
         "unit or fewer decimals");
  }
  return Contest(dataset, queries, options).hold();
}

RepairTimings time_repairs(const Dataset& dataset, const QuerySet& queries) {
  constexpr std::size_t closures = 100;
  RepairTimings total;
  planar::Workspace workspace(dataset.prepared);
  const auto share = 1 / static_cast<double>(queries.terminals.size());
  for (const planar::Terminals& terminals : queries.terminals) {
    workspace.solve(terminals);
    const planar::Solution solution = workspace.solve(terminals);
    total.fresh += share * solution.seconds.solve;
    planar::WhatIf what_if(dataset.network(), terminals, solution);
    const planar::Stopwatch stopwatch;
    for (std::size_t i = 0; i < closures && !solution.flow.empty(); ++i) {
      const Dart dart = solution.flow[i * solution.flow.size() / closures].dart;
      what_if.value_if(std::array<planar::CapacityChange, 2>{{{dart, 0}, {reverse(dart), 0}}});
    }
    total.repair += share * stopwatch.seconds() / closures;
  }
  return total;
}

RepairTimings time_wide_repairs(const Dataset& dataset, const QuerySet& queries) {
  const planar::Network& network = dataset.network();
  std::vector<Capacity> both_ways;
  std::vector<planar::CapacityChange> changes;
  for (const Dart dart : network.darts()) {
    both_ways.push_back(network.bounded_capacity(dart) + network.bounded_capacity(reverse(dart)));
    changes.push_back({dart, network.capacity(dart)});
  }
  const planar::PreparedNetwork wide({network.node_count(), network.heads(), both_ways},
                                     dataset.drawing());
  RepairTimings total;
  const auto share = 1 / static_cast<double>(queries.terminals.size());
  for (const planar::Terminals& terminals : queries.terminals) {
    const planar::Solution solution = solve(wide, terminals);
    const planar::Stopwatch repairing;
    const Capacity repaired = planar::WhatIf(wide.network(), terminals, solution).value_if(changes);
    total.repair += share * repairing.seconds();
    const planar::Stopwatch solving;
    const planar::PreparedNetwork unprepared(network, dataset.drawing());
    const Capacity value = solve(unprepared, terminals, {.cut = planar::CutSide::quickest}).value;
    total.fresh += share * solving.seconds();
    if (repaired != value)
      fail(Fault::failed_check, "a repair finds {} in place of {}", repaired, value);
  }
  return total;
}

TurnTimings time_turns(const Dataset& dataset, const QuerySet& queries,
                       const ContestOptions& options) {
  std::array<BestTimes, 2> times{BestTimes(queries.pairs.size()), BestTimes(queries.pairs.size())};
  for (int round = 0; round < options.repeats; ++round) {
    time_matrix(dataset, queries, options.solver, Turns::ignore, times[0]);
    time_matrix(dataset, queries, options.solver, Turns::obey, times[1]);
  }
  return {times[0].mean(), times[1].mean()};
}

}  // namespace planarflow::bench
