#include "model/growing_region.hpp"

#include <algorithm>
#include <cmath>

#include "base/min_heap.hpp"
#include "base/sparse_map.hpp"
#include "derived/steps.hpp"
#include "flow/terminal_roles.hpp"
#include "network/input_checks.hpp"
#include "stopwatch.hpp"

namespace planar {
namespace {

/// The nodes around a problem's terminals and around one way between them. Flow has no use for the
/// interior of a terminal without a limit, so that is left out, however large it is.
class GrowingRegion {
 public:
  explicit GrowingRegion(const Problem& problem)
      : network_(problem.prepared.network()),
        drawing_(problem.prepared.drawing()),
        most_nodes_(network_.node_count() / 4),
        roles_(network_, {nodes_in(problem.terminals.sources), nodes_in(problem.terminals.sinks)}),
        has_(network_.node_count()),
        is_limited_(network_.node_count()) {
    for (const Role side : {Role::source, Role::sink}) {
      has_.set(roles_.first(side), 1);
      for (const Dart out : roles_.set(side).border()) has_.set(network_.tail(out), 1);
    }
    for (const auto* groups : {&problem.terminals.sources, &problem.terminals.sinks}) {
      for (const auto& [nodes, limit] : *groups) {
        if (limit != unlimited) add_limited(nodes);
      }
    }
    add_way_to_sinks();
  }

  std::span<const Node> nodes() const { return has_.written(); }

  /// Adds the nodes that are fewest edges away, until it has that many or there are no more.
  /// Returns false if it has grown too large, or not at all.
  bool grow_to(std::size_t count) {
    const std::size_t scanned_before = scanned_;
    while (scanned_ < nodes().size() && nodes().size() <= std::min(count, most_nodes_)) {
      const Node node = nodes()[scanned_++];
      for (const Dart dart : network_.darts_from(node)) {
        if (const Node next = network_.head(dart); roles_[next] == Role::inner || is_limited_[node])
          has_.set(next, 1);
      }
    }
    return scanned_ > scanned_before && nodes().size() <= most_nodes_;
  }

 private:
  void add_limited(std::span<const Node> nodes) {
    for (const Node node : nodes) {
      has_.set(node, 1);
      is_limited_[node] = true;
    }
  }

  /// A greedy search, which keeps to a corridor. Without coordinates it is breadth-first.
  void add_way_to_sinks() {
    SparseMap<Node, std::uint8_t> is_seen(network_.node_count());
    MinHeap<std::pair<double, Node>> nearest;
    const auto see = [&](Node node) {
      if (is_seen[node] != 0 || roles_[node] == Role::source) return;
      is_seen.set(node, 1);
      nearest.emplace(drawing_.empty() ? static_cast<double>(is_seen.written().size())
                                       : distance_to_sinks(node),
                      node);
    };
    for (const Dart out : roles_.set(Role::source).border()) see(network_.head(out));
    while (!nearest.empty() && nodes().size() <= most_nodes_) {
      const Node node = nearest.top().second;
      if (roles_[node] == Role::sink) return;
      nearest.pop();
      has_.set(node, 1);
      for (const Dart dart : network_.darts_from(node)) see(network_.head(dart));
    }
  }

  double distance_to_sinks(Node node) const {
    const std::span<const Dart> border = roles_.set(Role::sink).border();
    const Point goal = drawing_.position(border.empty() ? roles_.first(Role::sink)
                                                        : network_.tail(border.front()));
    const Point at = drawing_.position(node);
    return std::hypot(at.x - goal.x, at.y - goal.y);
  }

  const Network& network_;
  const Drawing& drawing_;
  std::size_t most_nodes_;
  TerminalRoles roles_;
  SparseMap<Node, std::uint8_t> has_;
  IdVector<Node, bool> is_limited_;  // Whether it belongs to a terminal with a limit.
  std::size_t scanned_ = 0;
};

void pull_back_from(const Subnetwork& part, ProblemSolution& solved) {
  for (DartFlow& flow : solved.solution.flow) flow.dart = part.original(flow.dart);
  for (Dart& dart : solved.solution.cut) dart = part.original(dart);
  for (Node& node : solved.cut_nodes) node = part.original(node);
  for (TerminalFlow& flow : solved.sent) flow.node = part.original(flow.node);
  for (TerminalFlow& flow : solved.taken) flow.node = part.original(flow.node);
}

}  // namespace

std::optional<ProblemSolution> solve_in_a_region(const Problem& problem, const ProblemSolver& solve,
                                                 RegionSizes sizes) {
  const Stopwatch stopwatch;
  require_fit(problem.turns, problem.prepared.network());
  const PreparedNetwork with_lanes =
      with_contraflow(problem.prepared, problem.contraflow).prepared();
  GrowingRegion region(problem);
  while (region.grow_to(sizes.after(region.nodes().size()))) {
    const Subnetwork part(problem.prepared, region.nodes());
    ProblemSolution solved = solve(part.restricted(problem));
    if (!solved.is_exact()) break;
    pull_back_from(part, solved);
    solved.prepared = with_lanes;
    const Stopwatch verifying;
    if (find_violation(problem, solved)) continue;
    Solution::Seconds& seconds = solved.solution.seconds;
    seconds.verify += verifying.seconds();
    seconds.prepare = stopwatch.seconds() - seconds.solve - seconds.verify;
    solved.solution.stats.push_back({"region_nodes", std::ssize(region.nodes())});
    return solved;
  }
  return std::nullopt;
}

}  // namespace planar
