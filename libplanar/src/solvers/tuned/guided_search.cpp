#include "solvers/tuned/guided_search.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace planar {
namespace {

/// A key is the exponent of a squared distance and the first 7 bits after it. So this makes the
/// distance about a fifth longer.
constexpr GreedyTree::Key a_fifth_farther = 64;

/// A vertex's mark has the bit of each side that has reached it in this round. The other bits count
/// its vain scans.
constexpr std::uint32_t one_vain_scan = 4;
constexpr std::uint32_t bit_of(Role side) {
  return static_cast<std::uint32_t>(side);
}

/// Of the vertices next to that side.
Position centre(Role side, const KernelProblem& problem) {
  Position sum;
  const auto count = static_cast<float>(problem.exits(side).size());
  for (const Arc exit : problem.exits(side)) {
    const Position position = problem.position(problem.graph().head(exit));
    sum.x += position.x / count;
    sum.y += position.y / count;
  }
  return sum;
}

}  // namespace

GuidedSearch::GuidedSearch(const PreparedNetwork& prepared)
    : marks_(most_vertices(prepared.network())),
      fronts_{Front{GreedyTree(marks_.size())}, Front{GreedyTree(marks_.size())}} {}

GuidedSearch::Outcome GuidedSearch::run(KernelProblem& problem, std::uint64_t budget,
                                        WorkMeter& work) {
  problem_ = &problem;
  for (const Role side : {Role::source, Role::sink}) {
    front(side).goal = centre(opposite(side), problem);
    for (const Vertex terminal : problem.terminals(side)) marks_[terminal] = bit_of(side);
    marked_.insert(marked_.end(), problem.terminals(side).begin(), problem.terminals(side).end());
  }
  Outcome outcome;
  while (!outcome.maximum && outcome.scans < budget) {
    const auto [ending, side] = search(budget - outcome.scans);
    const std::size_t scans =
        1 + problem.exits(Role::source).size() + problem.exits(Role::sink).size() +
        front(Role::source).tree.taken().size() + front(Role::sink).tree.taken().size();
    outcome.scans += scans;
    work.spend(scans);
    assert(ending != Ending::exhausted || is_cut_off(side));
    end_round();
    if (ending == Ending::met) {
      outcome.flow += augment(side);
      ++outcome.augmentations;
    } else if (ending == Ending::exhausted) {
      outcome.maximum = true;
      outcome.exhausted_side = side;
    }
  }
  for (const Vertex vertex : marked_) marks_[vertex] = 0;
  marked_.clear();
  return outcome;
}

[[gnu::flatten]] std::pair<GuidedSearch::Ending, Role> GuidedSearch::search(
    std::uint64_t most_scans) {
  const ResidualGraph& graph = problem_->graph();
  for (const Role side : {Role::source, Role::sink}) {
    front(side).tree.clear();
    for (const Arc exit : problem_->exits(side)) {
      if (graph.is_open(side, exit)) reach(side, exit, graph.head(exit), 1);
    }
  }
  for (std::uint64_t scans = 0; scans < most_scans; scans += 2) {
    if (const Ending ending = advance<Role::source>(); ending != Ending::not_yet)
      return {ending, Role::source};
    if (const Ending ending = advance<Role::sink>(); ending != Ending::not_yet)
      return {ending, Role::sink};
  }
  return {Ending::not_yet, Role::inner};
}

inline void GuidedSearch::reach(Role side, Arc out, Vertex head, std::uint32_t is_open) {
  const std::uint32_t mark = marks_[head];
  marks_[head] = mark | is_open * bit_of(side);
  const Position position = problem_->position(head);
  const float dx = position.x - front(side).goal.x;
  const float dy = position.y - front(side).goal.y;
  // Floats that are not negative order like their bits, in which a sum stands for a product.
  const GreedyTree::Key key = (std::bit_cast<std::uint32_t>(dx * dx + dy * dy) >> 16U) +
                              mark / one_vain_scan % GreedyTree::bucket_count * a_fifth_farther;
  front(side).tree.offer(head, out, key | ((is_open & ~(mark / bit_of(side))) - 1));
}

template <Role side>
inline GuidedSearch::Ending GuidedSearch::advance() {
  GreedyTree& tree = front(side).tree;
  const Vertex vertex = tree.advance();
  if (vertex == none<Vertex>) return Ending::exhausted;
  if ((marks_[vertex] & bit_of(opposite(side))) != 0) return Ending::met;
  problem_->graph().scan(side, vertex, [&](Arc out, Vertex head, std::uint32_t is_open) {
    reach(side, out, head, is_open);
  });
  return Ending::not_yet;
}

void GuidedSearch::end_round() {
  for (const Role side : {Role::source, Role::sink}) {
    const GreedyTree& tree = front(side).tree;
    for (const GreedyTree::Step& step : tree.offered()) marks_[step.vertex] &= ~bit_of(side);
    for (const GreedyTree::Step& step : tree.taken()) {
      marks_[step.vertex] = (marks_[step.vertex] & ~bit_of(side)) + one_vain_scan;
      marked_.push_back(step.vertex);
    }
  }
}

/// That side's last vertex is in the other's tree, waits for it, or is one of its terminals.
Capacity GuidedSearch::augment(Role side) {
  ResidualGraph& graph = problem_->graph();
  path_.clear();
  const auto add_path = [&](Role owner, const GreedyTree::Step& end) {
    front(owner).tree.trace_back(end, [&](const GreedyTree::Step& step) {
      path_.push_back(graph.carrier(owner, step.arc));
      marks_[step.vertex] %= one_vain_scan;
    });
  };
  const GreedyTree::Step& meeting = front(side).tree.last();
  add_path(side, meeting);
  const GreedyTree& other = front(opposite(side)).tree;
  for (const std::span<const GreedyTree::Step> steps : {other.taken(), other.offered()}) {
    const auto found = std::ranges::find(steps, meeting.vertex, &GreedyTree::Step::vertex);
    if (found == steps.end()) continue;
    add_path(opposite(side), *found);
    break;
  }
  return graph.fill(path_);
}

bool GuidedSearch::is_cut_off(Role side) {
  const ResidualGraph& graph = problem_->graph();
  const auto leads_out = [&](Arc out) {
    return graph.is_open(side, out) && marks_[graph.head(out)] % one_vain_scan != bit_of(side);
  };
  for (const GreedyTree::Step& step : front(side).tree.taken()) {
    for (const Arc out : graph.arcs_from(step.vertex)) {
      if (leads_out(out)) return false;
    }
  }
  return std::ranges::none_of(problem_->exits(side), leads_out);
}

}  // namespace planar
