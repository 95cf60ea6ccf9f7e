#include "solvers/tuned/downhill_search.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>
#include <utility>

namespace planar {
namespace {

constexpr HopLabels::Label rise_for_a_vain_scan = 4;

// A round ends once its vain scans, or those of one search, cost more than fresh labels would.
// These are measured on four cities, where half or twice the values cost at most a tenth more.
constexpr std::size_t labelled_for_a_vain_scan_in_a_round = 3;
constexpr std::size_t labelled_for_a_vain_scan_in_a_search = 8;
/// So that a small network does not run out of rounds.
constexpr std::size_t least_vain_scans = 100;
/// Paths without a vain scan could go on for as long as the value is large, so all scans count too.
constexpr std::size_t scans_for_a_vain_one_in_a_round = 16;

}  // namespace

DownhillSearch::Outcome DownhillSearch::run(KernelProblem& problem, Role origin,
                                            std::uint64_t most_rounds, WorkMeter& work) {
  problem_ = &problem;
  origin_ = origin;
  outcome_ = {};
  path_arcs_ = 0;
  exits_.clear();
  for (const Arc exit : problem.exits(origin)) exits_.emplace_back(0, exit);
  exit_capacity_ = problem.boundary(origin).capacity;
  std::size_t labelled_at_first = 0;
  while (!outcome_.maximum && outcome_.rounds < most_rounds && !paths_are_too_thin()) {
    start_round();
    labelled_at_first = std::max(labelled_at_first, labels_.labelled().size());
    outcome_.maximum = fill_exits(work);
  }
  assert(!outcome_.maximum || is_cut_off());
  const bool is_small = 2 * labels_.labelled().size() >= labelled_at_first + 2 * retired_;
  outcome_.smaller_side = is_small ? origin : opposite(origin);
  return outcome_;
}

inline bool DownhillSearch::is_usable(Arc exit) const {
  const ResidualGraph& graph = problem_->graph();
  return graph.is_open(origin_, exit) && labels_[graph.head(exit)] != HopLabels::retired;
}

void DownhillSearch::start_round() {
  ++outcome_.rounds;
  retired_ = 0;
  for (const Vertex vertex : trodden_) trails_[vertex] = {};
  trodden_.clear();
  vain_scans_left_ = least_vain_scans + labels_.make_exact(*problem_, origin_).size() /
                                            labelled_for_a_vain_scan_in_a_round;
  std::erase_if(exits_, [&](const auto& exit) { return !is_usable(exit.second); });
  for (auto& [label, exit] : exits_) label = labels_[problem_->graph().head(exit)];
  std::ranges::sort(exits_, std::greater{});
}

/// Returns false if the round ends first.
bool DownhillSearch::fill_exits(WorkMeter& work) {
  const std::uint64_t limit = outcome_.scans + scans_for_a_vain_one_in_a_round * vain_scans_left_;
  for (; !exits_.empty(); exits_.pop_back()) {
    for (const Arc exit = exits_.back().second; is_usable(exit);) {
      if (outcome_.scans > limit) return false;
      const Ending ending =
          origin_ == Role::source ? search<Role::source>(exit) : search<Role::sink>(exit);
      const std::size_t scans = tree_.taken().size();
      outcome_.scans += scans;
      work.spend(scans);
      if (ending == Ending::out_of_scans) return false;
      if (ending == Ending::exhausted) {
        retired_ += scans;
      } else {
        restore_labels();
        augment();
        if (paths_are_too_thin()) return false;
        vain_scans_left_ -= std::min<std::uint64_t>(vain_scans_left_, scans - path_.size());
      }
    }
  }
  return true;
}

/// Retires each vertex that it reaches, which also keeps it from reaching one twice.
template <Role origin>
DownhillSearch::Ending DownhillSearch::search(Arc exit) {
  const ResidualGraph& graph = problem_->graph();
  static_assert(HopLabels::retired == GreedyTree::no_key);
  const auto reach = [&](Arc out, Vertex head, std::uint32_t is_open) {
    tree_.offer(head, out, labels_.retire_if(is_open, head));
  };
  const std::uint64_t most_scans =
      labels_[graph.head(exit)] +
      std::min<std::uint64_t>(
          vain_scans_left_,
          least_vain_scans + labels_.labelled().size() / labelled_for_a_vain_scan_in_a_search);
  tree_.clear();
  reach(exit, graph.head(exit), 1);
  for (Vertex vertex = tree_.advance(); vertex != none<Vertex>; vertex = tree_.advance()) {
    vertex = follow_trail<origin>(vertex);
    if (tree_.last_key() == 0) return Ending::at_target;
    if (tree_.taken().size() > most_scans) return Ending::out_of_scans;
    graph.scan(origin, vertex, reach);
  }
  return Ending::exhausted;
}

/// Returns the vertex at which the trail ends, is full, or leads to one that is retired.
template <Role origin>
inline Vertex DownhillSearch::follow_trail(Vertex vertex) {
  while (true) {
    const auto [next, arc] = trails_[vertex];
    if (next == Vertex{0} || labels_[next] == HopLabels::retired ||
        !problem_->graph().is_open(origin, arc))
      return vertex;
    tree_.take_child(next, arc, labels_.retire_if(1, next));
    vertex = next;
  }
}

/// Raises all that the search has taken. `augment` lowers those on the path again.
void DownhillSearch::restore_labels() {
  for (const GreedyTree::Step& step : tree_.offered()) labels_.set(step.vertex, step.key);
  for (const GreedyTree::Step& step : tree_.taken())
    labels_.set(step.vertex, std::min(step.key + rise_for_a_vain_scan, GreedyTree::bucket_count));
}

void DownhillSearch::augment() {
  assert(problem_->role(tree_.last().vertex) == opposite(origin_));
  ResidualGraph& graph = problem_->graph();
  path_.clear();
  Trail onward{};
  tree_.trace_back(tree_.last(), [&](const GreedyTree::Step& step) {
    if (trails_[step.vertex].next == Vertex{0}) trodden_.push_back(step.vertex);
    trails_[step.vertex] = std::exchange(onward, {step.vertex, step.arc});
    labels_.set(step.vertex, step.key);
    path_.push_back(graph.carrier(origin_, step.arc));
  });
  const Capacity amount = graph.fill(path_);
  outcome_.flow += amount;
  path_arcs_ += path_.size();
  if (outcome_.augmentations < first_amounts_.size())
    first_amounts_[outcome_.augmentations] = amount;
  ++outcome_.augmentations;
}

/// Whether filling the exits with paths like the first few would walk the graph many times over.
/// Pseudoflow is then quicker. If no two of them carry the same amount, and they have no large
/// common unit, capacities all differ: each path leaves remainders, and the later ones are several
/// times thinner still.
bool DownhillSearch::paths_are_too_thin() const {
  if (outcome_.augmentations != first_amounts_.size()) return false;
  constexpr Capacity most_units_in_coarse_paths = 200;
  const bool all_differ = std::ranges::all_of(first_amounts_, [&](Capacity amount) {
    return std::ranges::count(first_amounts_, amount) == 1;
  });
  const Capacity unit = std::reduce(first_amounts_.begin(), first_amounts_.end(), Capacity{0},
                                    std::gcd<Capacity, Capacity>);
  const bool is_fine = all_differ && outcome_.flow / unit > most_units_in_coarse_paths;
  const double most_walks = is_fine ? 2 : 16;
  const double fillings = static_cast<double>(exit_capacity_) / static_cast<double>(outcome_.flow);
  return fillings * static_cast<double>(path_arcs_) >
         most_walks * static_cast<double>(labels_.labelled().size());
}

bool DownhillSearch::is_cut_off() const {
  const ResidualGraph& graph = problem_->graph();
  for (const Vertex vertex : labels_.labelled()) {
    if (labels_[vertex] != HopLabels::retired) continue;
    for (const Arc out : graph.arcs_from(vertex)) {
      if (is_usable(out)) return false;
    }
  }
  return std::ranges::none_of(problem_->exits(origin_), [&](Arc exit) { return is_usable(exit); });
}

}  // namespace planar
