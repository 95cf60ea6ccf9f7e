#include "model/growing_region.hpp"

#include <algorithm>
#include <cmath>

#include "base/min_heap.hpp"
#include "derived/steps.hpp"
#include "flow/solution_finisher.hpp"
#include "network/input_checks.hpp"
#include "stopwatch.hpp"

namespace planar {
namespace {

void pull_back_from(const Subnetwork& part, ProblemSolution& solved) {
  for (DartFlow& flow : solved.solution.flow) flow.dart = part.original(flow.dart);
  for (Dart& dart : solved.solution.cut) dart = part.original(dart);
  for (Node& node : solved.cut_nodes) node = part.original(node);
  for (TerminalFlow& flow : solved.sent) flow.node = part.original(flow.node);
  for (TerminalFlow& flow : solved.taken) flow.node = part.original(flow.node);
}

}  // namespace

GrowingRegion::GrowingRegion(const Problem& problem, RegionSizes sizes)
    : prepared_(problem.prepared),
      network_(prepared_.network()),
      sizes_(sizes),
      most_nodes_(network_.node_count() / 4),
      roles_(network_, {nodes_in(problem.terminals.sources), nodes_in(problem.terminals.sinks)}),
      has_(network_.node_count()),
      is_limited_(network_.node_count()) {
  require_fit(problem.turns, network_);
  // Between two terminals of such a size, no question is local.
  if (4 * std::min(roles_.set(Role::source).size(), roles_.set(Role::sink).size()) > most_nodes_)
    return;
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

void GrowingRegion::add_limited(std::span<const Node> nodes) {
  for (const Node node : nodes) {
    has_.set(node, 1);
    is_limited_[node] = true;
  }
}

/// A greedy search, which keeps to a corridor. Without coordinates it is breadth-first.
void GrowingRegion::add_way_to_sinks() {
  SparseMap<Node, std::uint8_t> is_seen(network_.node_count());
  MinHeap<std::pair<double, Node>> nearest;
  const auto see = [&](Node node) {
    if (is_seen[node] != 0 || roles_[node] == Role::source) return;
    is_seen.set(node, 1);
    const auto order = static_cast<double>(is_seen.written().size());
    nearest.emplace(prepared_.drawing().empty() ? order : distance_to_sinks(node), node);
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

double GrowingRegion::distance_to_sinks(Node node) const {
  const std::span<const Dart> border = roles_.set(Role::sink).border();
  const Point goal = prepared_.drawing().position(border.empty() ? roles_.first(Role::sink)
                                                                 : network_.tail(border.front()));
  const Point at = prepared_.drawing().position(node);
  return std::hypot(at.x - goal.x, at.y - goal.y);
}

// It adds the nodes that are fewest edges away.
std::optional<Subnetwork> GrowingRegion::grow() {
  const std::size_t size = sizes_.after(nodes().size());
  if (size > most_nodes_ || scanned_ == nodes().size()) return std::nullopt;
  while (scanned_ < nodes().size() && nodes().size() <= size) {
    const Node node = nodes()[scanned_++];
    for (const Dart dart : network_.darts_from(node)) {
      if (const Node next = network_.head(dart); roles_[next] == Role::inner || is_limited_[node])
        has_.set(next, 1);
    }
  }
  return Subnetwork(prepared_, nodes());
}

bool GrowingRegion::encloses(const Subnetwork& part, Problem problem,
                             const ProblemSolution& solved) const {
  const std::span<const Node> rim = nodes().subspan(scanned_);
  problem.terminals.sinks.push_back({part.images(std::vector(rim.begin(), rim.end()))});
  if (!find_violation(problem, solved)) return true;
  problem.terminals.sources.push_back(std::move(problem.terminals.sinks.back()));
  problem.terminals.sinks.pop_back();
  return !find_violation(problem, solved);
}

std::optional<ProblemSolution> solve_in_a_region(
    const Problem& problem, const std::function<ProblemSolution(const Problem&)>& solve,
    RegionSizes sizes) {
  const Stopwatch stopwatch;
  GrowingRegion region(problem, sizes);
  while (const std::optional<Subnetwork> part = region.grow()) {
    const Problem restricted = part->restricted(problem);
    ProblemSolution solved = solve(restricted);
    if (!solved.is_exact()) break;
    if (!region.encloses(*part, restricted, solved)) continue;
    pull_back_from(*part, solved);
    solved.prepared = with_contraflow(problem.prepared, problem.contraflow).prepared();

    // The lanes of a contraflow were checked in the region. To do so again would read them all.
    const Stopwatch verifying;
    require_no(find_violation({solved.prepared, problem.terminals, problem.turns}, solved),
               solved.solution);
    Solution::Seconds& seconds = solved.solution.seconds;
    seconds.verify += verifying.seconds();
    seconds.prepare = stopwatch.seconds() - seconds.solve - seconds.verify;
    solved.solution.stats.push_back(
        {"region_nodes", static_cast<std::int64_t>(part->prepared().network().node_count())});
    return solved;
  }
  return std::nullopt;
}

}  // namespace planar
