// Trajectory-dependent shortest paths (Hochstein 2007, 7.4).
#include <algorithm>
#include <cassert>

#include "base/min_heap.hpp"
#include "network/overflow.hpp"
#include "solvers/nearly_planar/nearly_planar_solvers.hpp"
#include "solvers/nearly_planar/planarized.hpp"

namespace planar {
namespace {

/// A walk in the dual of the planarization may cross an edge several times, in different pieces,
/// and pays only for the net number: its *trajectory*. Every walk from the start to the goal costs
/// at least a minimum cut, and one costs exactly that, if the multiplicities that it needs are
/// allowed.
///
/// What a step costs thus depends on the walk so far, and one distance for each face is not enough.
/// A face keeps a label for each walk that may still turn out best. One label *dominates* another
/// if it is no dearer however the two go on, and dominated labels are not extended. Their number
/// can still be exponential in the crossings.
///
/// We take labels in the order of a lower bound, as A* does: the cost that they can no longer take
/// back, plus the distance to the goal if the crossed edges were free. That bound never falls along
/// a walk, so the search can stop when it reaches the cost of the best complete walk. Limiting the
/// multiplicities keeps the number of trajectories finite.
class TrajectorySearch {
 public:
  TrajectorySearch(Query& query, const Planarized& problem, const PlanarizedDual& dual)
      : network_(query.network()),
        work_(query.work()),
        most_multiplicity_(static_cast<int>(query.settings().number("multiplicity"))),
        problem_(problem),
        dual_(dual),
        labels_(dual.face_count()),
        rest_(dual.face_count(), endless) {}

  WideCapacity shortest_walk(PlanarizedDual::Ends ends) {
    measure_rest(ends.goal);
    WideCapacity best = endless;
    offer(ends.start, {}, best);
    while (!queue_.empty() && std::get<0>(queue_.top()) < best) {
      const auto [bound, whole, face, index] = queue_.top();
      queue_.pop();
      const Label label = labels_[face][index];
      if (label.dominated) continue;
      if (face == ends.goal) best = std::min(best, whole);
      for (const Dart piece : dual_.boundary(face)) {
        assert(rest_[face] <= plain_length(piece) + rest_[dual_.right_face(piece)]);
        offer(dual_.right_face(piece), extended(label, piece), best);
      }
    }
    queue_ = {};
    return best;
  }

  void report(Query& query) const {
    std::size_t total = 0;
    std::size_t most = 0;
    for (const std::vector<Label>& labels : labels_) {
      total += labels.size();
      most = std::max(most, labels.size());
    }
    query.report_count("faces", labels_.size());
    query.report_count("labels", total);
    query.report_count("most_labels_a_face", most);
    query.report_count("dominated", dominated_);
  }

 private:
  static constexpr WideCapacity endless = WideCapacity{1} << 120U;

  using Trajectory = std::vector<std::pair<Edge, int>>;  // Ascending, and without zeros.

  struct Label {
    WideCapacity plain = 0;  ///< For the edges without crossings, which nothing can take back.
    Trajectory trajectory;
    bool dominated = false;
  };

  bool is_crossed(Dart piece) const {
    return problem_.plane.pieces(problem_.plane.original[edge_of(piece)]).size() > 1;
  }
  WideCapacity plain_length(Dart piece) const {
    return is_crossed(piece) ? 0 : problem_.capacities[piece];
  }

  WideCapacity cost(Edge edge, int multiplicity) const {
    return WideCapacity{std::abs(multiplicity)} *
           network_.bounded_capacity(multiplicity > 0 ? forward_dart(edge) : backward_dart(edge));
  }

  /// The most that a continuation can pay for `first` beyond what it pays for `second`.
  WideCapacity handicap(const Trajectory& first, const Trajectory& second) const {
    work_.spend(1 + (first.size() + second.size()) / 4);
    WideCapacity sum = 0;
    auto other = second.begin();
    for (const auto& [edge, multiplicity] : first) {
      for (; other != second.end() && other->first < edge; ++other)
        sum += cost(other->first, -other->second);
      sum += cost(edge, other != second.end() && other->first == edge
                            ? multiplicity - (other++)->second
                            : multiplicity);
    }
    for (; other != second.end(); ++other) sum += cost(other->first, -other->second);
    return sum;
  }

  bool dominates(const Label& first, const Label& second) const {
    return !first.dominated && first.plain <= second.plain &&
           first.plain + handicap(first.trajectory, second.trajectory) <= second.plain;
  }

  Label extended(Label label, Dart piece) const {
    label.plain += plain_length(piece);
    if (!is_crossed(piece)) return label;
    const Edge edge = problem_.plane.original[edge_of(piece)];
    auto entry = std::ranges::lower_bound(label.trajectory, edge, {}, &std::pair<Edge, int>::first);
    if (entry == label.trajectory.end() || entry->first != edge)
      entry = label.trajectory.insert(entry, {edge, 0});
    const int sense = is_forward(piece) ? 1 : -1;
    // Past the limit a crossing is paid for good. Refusing it would strand a label that has
    // dominated others.
    if (std::abs(entry->second + sense) > most_multiplicity_) {
      label.plain += cost(edge, sense);
    } else if ((entry->second += sense) == 0) {
      label.trajectory.erase(entry);
    }
    return label;
  }

  void offer(Face face, const Label& label, WideCapacity best) {
    std::vector<Label>& known = labels_[face];
    work_.spend(1 + known.size());
    if (label.plain + rest_[face] >= best) return;
    if (std::ranges::any_of(known, [&](const Label& other) { return dominates(other, label); })) {
      ++dominated_;
      return;
    }
    for (Label& other : known) other.dominated = other.dominated || dominates(label, other);
    queue_.emplace(label.plain + rest_[face], label.plain + handicap(label.trajectory, {}), face,
                   known.size());
    known.push_back(label);
  }

  /// Lower bounds on what is still to pay, taking the crossed edges as free.
  void measure_rest(Face goal) {
    MinHeap<std::pair<WideCapacity, Face>> queue;
    for (queue.emplace(0, goal); !queue.empty();) {
      const auto [distance, face] = queue.top();
      queue.pop();
      if (distance >= rest_[face]) continue;
      rest_[face] = distance;
      for (const Dart piece : dual_.boundary(face))
        queue.emplace(distance + plain_length(reverse(piece)), dual_.right_face(piece));
    }
  }

  using Entry = std::tuple<WideCapacity, WideCapacity, Face, std::size_t>;

  const Network& network_;
  WorkMeter& work_;
  int most_multiplicity_;  // A node whose edges are all crossed can be circled without end.
  const Planarized& problem_;
  const PlanarizedDual& dual_;
  IdVector<Face, std::vector<Label>> labels_;
  IdVector<Face, WideCapacity> rest_;
  MinHeap<Entry> queue_;
  std::uint64_t dominated_ = 0;
};

[[maybe_unused]] WideCapacity reported_value(Query& query) {
  WideCapacity value = 0;
  for (const auto [dart, amount] : query.reported_flow()) {
    if (query.terminals()[query.network().head(dart)] == Role::sink) value += amount;
    if (query.terminals()[query.network().tail(dart)] == Role::sink) value -= amount;
  }
  return value;
}

}  // namespace

// Labels that depend on the walk are no potentials, so they give no flow. The search yields only
// the cut's capacity, as a statistic, and augmenting paths then find all of the flow.
void solve_trajectory(Query& query) {
  set_crossing_budget(query);
  const Planarized problem(query);
  const PlanarizedDual dual(problem);
  TrajectorySearch search(query, problem, dual);
  WideCapacity cut = 0;
  for (const PlanarizedDual::Ends ends : dual.ends()) cut += search.shortest_walk(ends);
  query.report_amount("trajectory_cut",
                      static_cast<Capacity>(std::min<WideCapacity>(cut, unlimited)));
  search.report(query);
  finish_guess(query, IdVector<Edge, Capacity>(query.network().edge_count()));
  assert(cut >= reported_value(query) && "every walk costs at least a minimum cut");
}

}  // namespace planar
