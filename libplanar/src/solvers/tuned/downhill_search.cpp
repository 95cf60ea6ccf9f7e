#include "solvers/tuned/downhill_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace planar {
namespace {

// Measured on five cities, where half or twice these values cost at most a tenth more.
constexpr HopLabels::Label rise_for_a_vain_scan = 8;
constexpr std::uint64_t scans_per_labelled_vertex_in_a_round = 2;

/// Higher labels share the last bucket, which bounds the cost of passing empty ones. It lies well
/// above the hops across a network that is about as wide as it is long.
HopLabels::Label last_bucket_for(std::size_t vertex_count) {
  return static_cast<HopLabels::Label>(1024 + 8 * std::sqrt(vertex_count));
}

}  // namespace

DownhillSearch::Outcome DownhillSearch::run(KernelProblem& problem, Role origin,
                                            std::uint64_t most_rounds, WorkMeter& work) {
  problem_ = &problem;
  outcome_ = {};
  path_arcs_ = 0;
  last_bucket_ = last_bucket_for(problem.graph().vertex_count());
  if (buckets_.size() <= last_bucket_) buckets_.resize(last_bucket_ + 1, none<Vertex>);
  list_exits(origin);
  if (origin == Role::source) {
    run_rounds<Role::source>(most_rounds, work);
  } else {
    run_rounds<Role::sink>(most_rounds, work);
  }
  return outcome_;
}

void DownhillSearch::list_exits(Role origin) {
  exits_.clear();
  exit_capacity_ = 0;
  problem_->for_each_exit(origin, [&](Arc arc) {
    exits_.push_back(arc);
    exit_capacity_ += problem_->graph().residual(arc);
  });
}

template <Role origin>
void DownhillSearch::run_rounds(std::uint64_t most_rounds, WorkMeter& work) {
  while (outcome_.rounds < most_rounds) {
    ++outcome_.rounds;
    const std::size_t labelled = labels_.make_exact(*problem_, origin).size();
    const std::uint64_t limit = outcome_.scans + scans_per_labelled_vertex_in_a_round * labelled;
    do {
      const std::uint64_t scans_before = outcome_.scans;
      const Vertex target = find_target<origin>(work);
      if (target == none<Vertex>) {
        assert(is_cut_off(origin));
        const bool is_small = 2 * (outcome_.scans - scans_before) <= labelled;
        outcome_.smaller_side = is_small ? origin : opposite(origin);
        outcome_.maximum = true;
        return;
      }
      augment(target, origin);
      if (paths_are_too_thin()) return;
    } while (outcome_.scans < limit);
  }
}

inline void DownhillSearch::reach(Vertex vertex, Arc arc) {
  if (labels_[vertex] == HopLabels::retired) return;
  const Label bucket = std::min(labels_[vertex], last_bucket_);
  visits_[vertex] = {search_, arc, std::exchange(buckets_[bucket], vertex)};
  lowest_ = std::min(lowest_, bucket);
  highest_ = std::max(highest_, bucket);
}

/// Returns none if the search is exhausted.
template <Role origin>
Vertex DownhillSearch::find_target(WorkMeter& work) {
  const ResidualGraph& graph = problem_->graph();
  if (++search_ == 0) {  // The stamps wrapped round.
    visits_ = ZeroedArray<Vertex, Visit>(visits_.size());
    search_ = 1;
  }
  lowest_ = last_bucket_;
  highest_ = 0;
  std::erase_if(exits_, [&](Arc arc) { return graph.residual(arc) == 0; });
  for (const Arc arc : exits_) {
    const Vertex next = origin == Role::source ? graph.head(arc) : graph.tail(arc);
    if (visits_[next].search != search_) reach(next, arc);
  }
  outcome_.scans += exits_.size();
  while (lowest_ > 0 && lowest_ <= highest_) {
    const Vertex vertex = buckets_[lowest_];
    if (vertex == none<Vertex>) {
      ++lowest_;
      continue;
    }
    buckets_[lowest_] = visits_[vertex].below;
    if (lowest_ < last_bucket_) labels_[vertex] += rise_for_a_vain_scan;
    ++outcome_.scans;
    work.spend();
    for (const Arc out : graph.arcs_from(vertex)) {
      const Vertex next = graph.head(out);
      const Arc arc = origin == Role::source ? out : graph.twin(out);
      if (visits_[next].search != search_ && graph.residual(arc) > 0) reach(next, arc);
    }
  }
  const Vertex target = buckets_[0];
  for (Label bucket = lowest_; bucket <= highest_; ++bucket) buckets_[bucket] = none<Vertex>;
  return target;
}

void DownhillSearch::augment(Vertex target, Role origin) {
  assert(problem_->role(target) == opposite(origin));
  ResidualGraph& graph = problem_->graph();
  path_.clear();
  Capacity amount = unlimited;
  for (Vertex vertex = target; problem_->role(vertex) != origin;) {
    if (vertex != target) labels_[vertex] -= rise_for_a_vain_scan;
    const Arc arc = visits_[vertex].arc;
    path_.push_back(arc);
    amount = std::min(amount, graph.residual(arc));
    vertex = origin == Role::source ? graph.tail(arc) : graph.head(arc);
  }
  assert(amount > 0);
  for (const Arc arc : path_) graph.push(arc, amount);
  outcome_.flow += amount;
  path_arcs_ += path_.size();
  if (outcome_.augmentations < first_amounts_.size())
    first_amounts_[outcome_.augmentations] = amount;
  ++outcome_.augmentations;
}

/// Whether filling the exits with paths like the first few would walk the graph many times over.
/// Pseudoflow is then quicker. If no two of them carry the same amount, capacities all differ: each
/// path leaves remainders, and the later ones are several times thinner still.
bool DownhillSearch::paths_are_too_thin() const {
  if (outcome_.augmentations != first_amounts_.size()) return false;
  const bool all_differ = std::ranges::all_of(first_amounts_, [&](Capacity amount) {
    return std::ranges::count(first_amounts_, amount) == 1;
  });
  const double most_walks = all_differ ? 2 : 16;
  const double fillings = static_cast<double>(exit_capacity_) / static_cast<double>(outcome_.flow);
  return fillings * static_cast<double>(path_arcs_) >
         most_walks * static_cast<double>(labels_.labelled().size());
}

bool DownhillSearch::is_cut_off(Role origin) const {
  const ResidualGraph& graph = problem_->graph();
  const auto is_inside = [&](Vertex vertex) {
    return visits_[vertex].search == search_ || labels_[vertex] == HopLabels::retired;
  };
  for (const Vertex vertex : labels_.labelled()) {
    if (is_inside(vertex)) continue;
    for (const Arc out : graph.arcs_from(vertex)) {
      const Arc arc = origin == Role::source ? graph.twin(out) : out;
      if (graph.residual(arc) > 0 && is_inside(graph.head(out))) return false;
    }
  }
  return true;
}

}  // namespace planar
