#include "flow/cut_checker.hpp"

#include <algorithm>
#include <atomic>

#include "network/overflow.hpp"
#include "network/shared_cache.hpp"
#include "stopwatch.hpp"

namespace planar {
namespace {

/// What the checks of all threads on one network have searched so far.
struct CheckingWork {
  explicit CheckingWork(const PreparedNetwork& /*prepared*/) {}

  mutable std::atomic<std::uint64_t> reached = 0;
};

}  // namespace

// A cluster has at least two parts, so there are fewer clusters than nodes.
CutChecker::CutChecker(const Network& network)
    : network_(network),
      in_cut_(network.dart_count()),
      is_open_(2 * network.node_count()),
      sides_(2 * network.node_count()) {}

double CutChecker::contract_if_it_pays(const PreparedNetwork& prepared) {
  constexpr std::uint64_t searches_that_cost_the_clusters = 4;
  if (clusters_ != nullptr) return 0;
  const std::uint64_t reached = SharedCache::get<CheckingWork>(prepared).reached += work();
  if (reached < searches_that_cost_the_clusters * network_.node_count()) return 0;
  const Stopwatch building;
  use(SharedCache::get<StrongClusters>(prepared, [&] { return StrongClusters(network_); }));
  return building.seconds();
}

std::optional<std::string> CutChecker::find_violation(const NodeSet& sources, const NodeSet& sinks,
                                                      const Solution& solution, Role small_side) {
  in_cut_.clear();
  is_open_.clear();
  sides_.clear();
  WideCapacity total = 0;
  for (const Dart dart : solution.cut) {
    if (index_of(dart) >= network_.dart_count()) return "a cut entry is no edge";
    if (in_cut_[dart] != 0) return "the cut lists an edge twice";
    in_cut_.set(dart, 1);
    total += network_.capacity(dart);
    if (clusters_ != nullptr) open_clusters_around(dart);
  }
  if (total != solution.value) return "the cut's capacity differs from the value";
  searches_.front().terminals = &sources;
  searches_.back().terminals = &sinks;
  if (!separates(small_side)) return "a path from a source to a sink avoids the cut";
  return std::nullopt;
}

bool CutChecker::separates(Role small_side) {
  auto& [from_sources, to_sinks] = searches_;
  const bool forwards = small_side != Role::sink;
  const bool backwards = small_side != Role::source;
  bool apart = claim_boundary_nodes(from_sources) && claim_boundary_nodes(to_sinks) &&
               (!forwards || spread(from_sources, from_sources.terminals->border())) &&
               (!backwards || spread(to_sinks, to_sinks.terminals->border()));
  for (std::size_t i = 0; apart && (!forwards || i < from_sources.reached.size()) &&
                          (!backwards || i < to_sinks.reached.size());
       ++i) {
    apart = (!forwards || scan(from_sources, from_sources.reached[i])) &&
            (!backwards || scan(to_sinks, to_sinks.reached[i]));
  }
  return apart;
}

/// Opens the clusters that hold both ends of a dart of the cut. A search sees an open cluster's
/// parts one by one.
void CutChecker::open_clusters_around(Dart dart) {
  Part one{index_of(network_.tail(dart))};
  Part other{index_of(network_.head(dart))};
  while (one != other) {
    Part& lower = one < other ? one : other;
    lower = clusters_->holder(lower);
  }
  for (; one != none<Part> && is_open_[one] == 0; one = clusters_->holder(one))
    is_open_.set(one, 1);
}

/// The largest cluster around the node that is not open, or else the node itself.
inline CutChecker::Part CutChecker::part_at(Node node) const {
  Part part{index_of(node)};
  if (clusters_ == nullptr) return part;
  for (Part holder = clusters_->holder(part); holder != none<Part> && is_open_[holder] == 0;
       holder = clusters_->holder(part))
    part = holder;
  return part;
}

/// Marks the terminals on the border of the search's side. Like the two functions below, it returns
/// false on meeting the other side.
bool CutChecker::claim_boundary_nodes(Search& search) {
  search.reached.clear();
  return std::ranges::all_of(search.terminals->border(), [&](Dart out) {
    const Part part = part_at(network_.tail(out));
    if (sides_[part] != Role::inner) return sides_[part] == search.side;
    sides_.set(part, search.side);
    if (!is_node(part)) search.reached.push_back(part);
    return true;
  });
}

inline bool CutChecker::scan(Search& search, Part part) {
  return spread(search, is_node(part) ? network_.darts_from(Node{index_of(part)})
                                      : clusters_->ways_out(part));
}

inline bool CutChecker::spread(Search& search, std::span<const Dart> ways_out) {
  for (const Dart out : ways_out) {
    const Node neighbour = network_.head(out);
    const Part part = part_at(neighbour);
    if (sides_[part] == search.side || search.terminals->contains(neighbour)) continue;
    const Dart towards_sink = search.side == Role::source ? out : reverse(out);
    if (network_.capacity(towards_sink) == 0 || in_cut_[towards_sink] != 0) continue;
    if (sides_[part] != Role::inner) return false;
    sides_.set(part, search.side);
    search.reached.push_back(part);
  }
  return true;
}

}  // namespace planar
