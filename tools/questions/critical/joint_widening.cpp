#include "questions/critical/joint_widening.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <unordered_set>

#include "core/scenario/capacities.hpp"
#include "questions/shared/solve_if_bounded.hpp"

namespace planarflow {
namespace {

/// The nodes of those groups that have not reached their limit.
std::vector<Node> nodes_with_room(std::span<const planar::TerminalGroup> groups,
                                  std::span<const planar::TerminalFlow> flows) {
  std::vector<Capacity> used(groups.size());
  for (const planar::TerminalFlow& flow : flows) used[flow.group] += flow.amount;
  std::vector<Node> nodes;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (used[i] < groups[i].limit)
      nodes.insert(nodes.end(), groups[i].nodes.begin(), groups[i].nodes.end());
  }
  std::ranges::sort(nodes);
  return nodes;
}

/// A breadth-first search over darts, so that it can obey the turn rules, with costs of 0 and 1.
class CheapestOpening {
 public:
  CheapestOpening(const Dataset& dataset, const planar::Problem& problem,
                  const planar::ProblemSolution& solved)
      : dataset_(dataset),
        rules_(problem.turns),
        network_(solved.prepared.network()),
        flow_(network_.dart_count()),
        cost_(network_.dart_count(), unreached),
        before_(network_.dart_count(), none<Dart>) {
    for (const auto [dart, amount] : solved.solution.flow) flow_[dart] += amount;
    for (const Node source : nodes_with_room(problem.terminals.sources, solved.sent)) {
      for (const Dart dart : network_.darts_from(source)) offer(none<Dart>, dart);
    }
    sinks_ = nodes_with_room(problem.terminals.sinks, solved.taken);
  }

  /// From the source on. None if there is no path at any cost.
  std::vector<Edge> full_edges() && {
    while (!queue_.empty()) {
      const auto [cost, dart] = queue_.front();
      queue_.pop_front();
      if (cost > cost_[dart]) continue;
      if (std::ranges::binary_search(sinks_, network_.head(dart))) return full_edges_to(dart);
      for (const Dart next : network_.darts_from(network_.head(dart))) offer(dart, next);
    }
    return {};
  }

 private:
  static constexpr std::uint32_t unreached = UINT32_MAX;

  bool takes_back(Dart dart) const { return flow_[reverse(dart)] > 0; }
  bool is_full(Dart dart) const {
    return !takes_back(dart) && flow_[dart] >= network_.capacity(dart);
  }

  void offer(Dart from, Dart onto) {
    if (network_.capacity(onto) == 0 && !takes_back(onto)) return;
    const bool starts = from == none<Dart>;
    // Where flow passes already, the new flow may swap its way on with that.
    const bool meets_flow =
        starts || takes_back(from) || takes_back(onto) || (flow_[from] > 0 && flow_[onto] > 0);
    if (!meets_flow && !rules_.empty() && !rules_.allows(from, onto)) return;
    const bool is_paid =
        !starts && is_full(from) && dataset_.id(edge_of(from)) == dataset_.id(edge_of(onto));
    const bool is_free = is_paid || !is_full(onto);
    const std::uint32_t cost = (starts ? 0 : cost_[from]) + (is_free ? 0 : 1);
    if (cost >= cost_[onto]) return;
    cost_[onto] = cost;
    before_[onto] = from;
    queue_.emplace(is_free ? queue_.begin() : queue_.end(), cost, onto);
  }

  std::vector<Edge> full_edges_to(Dart last) const {
    std::vector<Edge> edges;
    for (Dart dart = last; dart != none<Dart>; dart = before_[dart]) {
      if (is_full(dart)) edges.push_back(edge_of(dart));
    }
    std::ranges::reverse(edges);
    return edges;
  }

  const Dataset& dataset_;
  const planar::TurnRules& rules_;
  const planar::Network& network_;
  IdVector<Dart, Capacity> flow_;
  IdVector<Dart, std::uint32_t> cost_;
  IdVector<Dart, Dart> before_;
  std::deque<std::pair<std::uint32_t, Dart>> queue_;
  std::vector<Node> sinks_;
};

/// The solution with the roads of these edges unlimited. Nothing if that has no bound.
std::optional<planar::ProblemSolution> solve_widened(const Dataset& dataset,
                                                     planar::Problem problem,
                                                     std::span<const Edge> edges,
                                                     const std::function<void()>& poll) {
  std::unordered_set<std::string_view> ids;
  for (const Edge edge : edges) ids.insert(dataset.id(edge));
  const planar::Network network = problem.prepared.network();
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  for (const Dart dart : network.darts()) {
    if (network.capacity(dart) > 0 && ids.contains(dataset.id(edge_of(dart))))
      capacities[index_of(dart)] = planar::unlimited;
  }
  problem.prepared = with_capacities(problem.prepared, std::move(capacities));
  return solve_if_bounded(problem, {.poll = poll});
}

class Widener {
 public:
  Widener(const Dataset& dataset, const planar::Problem& problem, Capacity value,
          const std::function<void(double)>& progress)
      : dataset_(dataset), problem_(problem), value_(value), progress_(progress) {}

  JointWidening find(const planar::ProblemSolution& solved) && {
    for (std::optional<planar::ProblemSolution> now = solved; gain_of(now) == 0;
         now = try_with(found_.edges)) {
      if (trials_ >= most_trials() || !grow(*now)) return {};
    }
    for (std::size_t i = found_.edges.size(); i-- > 0 && trials_ < most_trials();) {
      std::vector<Edge> others = found_.edges;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      if (gain_of(try_with(others)) > 0) found_.edges = std::move(others);
    }
    return std::move(found_);
  }

 private:
  /// Each trial solves the whole network, and all together should take about a second.
  std::size_t most_trials() const {
    constexpr std::size_t most_edges_solved = 4'000'000;
    return std::clamp<std::size_t>(most_edges_solved / dataset_.network().edge_count(), 3, 64);
  }

  Capacity gain_of(const std::optional<planar::ProblemSolution>& widened) const {
    return widened ? widened->solution.value - value_ : planar::unlimited;
  }

  std::optional<planar::ProblemSolution> try_with(std::span<const Edge> edges) {
    const double done = static_cast<double>(trials_++) / static_cast<double>(most_trials());
    progress_(done);
    std::optional<planar::ProblemSolution> widened =
        solve_widened(dataset_, problem_, edges, [&] { progress_(done); });
    if (gain_of(widened) > 0) found_.gain = gain_of(widened);
    return widened;
  }

  /// Returns false if limits alone hold the value down.
  bool grow(const planar::ProblemSolution& now) {
    const std::size_t known = found_.edges.size();
    const auto add = [&](Edge edge) {
      if (ids_.insert(dataset_.id(edge)).second) found_.edges.push_back(edge);
    };
    if (now.solution.cut.empty()) return false;
    std::ranges::for_each(CheapestOpening(dataset_, problem_, now).full_edges(), add);
    if (found_.edges.size() == known) {
      for (const Dart dart : now.solution.cut) add(edge_of(dart));
    }
    return found_.edges.size() > known;
  }

  const Dataset& dataset_;
  const planar::Problem& problem_;
  Capacity value_;
  const std::function<void(double)>& progress_;
  std::size_t trials_ = 0;
  std::unordered_set<std::string_view> ids_;
  JointWidening found_;
};

}  // namespace

JointWidening joint_widening(const Dataset& dataset, const planar::Problem& problem,
                             const planar::ProblemSolution& solved,
                             const std::function<void(double)>& progress) {
  try {
    return Widener(dataset, problem, solved.solution.value, progress).find(solved);
  } catch (const Error& error) {
    if (error.fault() != Fault::too_large) throw;
    return {};  // So many unlimited edges beside capacities this large do not add up exactly.
  }
}

}  // namespace planarflow
