// Restores a maximum flow after it was disturbed, by work that stays near the disturbance.
//
// Taking flow off a dart leaves an *excess* at its tail and a *deficit* at its head. Between any
// two steps, every capacity holds, and `balance_` has what enters each vertex less what leaves it.
// The repair sends excess to deficits along shortest residual paths, searched from both ends, and
// usually finds them round the next block. If it cancels all of them the value is kept, and since
// nothing was widened it is still the maximum. Otherwise the terminals join in, until no path leads
// from the source or an excess to the sink or a deficit. That is a minimum cut, and what is left
// over can go back to the terminals. Every step is logged, so that a trial can be undone.
//
// A caller that knows more of the graph can find the paths itself, with `set_capacity` and `send`.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "sort_unique.hpp"

namespace planar {

/// `Graph` is `MergedResiduals` or `TurnResiduals`. It holds the flow, has one vertex `source()`
/// and one `sink()`, and pairs each arc with a `twin` that undoes it.
template <class Graph>
class FlowRepair {
 public:
  using Arc = typename Graph::Arc;

  /// `value` is that of the graph's flow. Where that flow is not conserved, call `add_imbalance`
  /// next.
  FlowRepair(Graph graph, Capacity value)
      : graph_(std::move(graph)),
        value_(value),
        balance_(graph_.vertex_count()),
        stamps_(graph_.vertex_count()),
        arcs_(graph_.vertex_count()) {}

  Graph& graph() { return graph_; }
  const Graph& graph() const { return graph_; }
  const SparseMap<Node, Capacity>& balance() const { return balance_; }
  bool is_terminal(Node vertex) const {
    return vertex == graph_.source() || vertex == graph_.sink();
  }

  /// Starts anew, after the graph was given another flow.
  void restart(Capacity value) {
    forget();
    value_ = value;
    augmentations_ = 0;
    moved_ = 0;
  }

  /// Notes an excess, or with a negative amount a deficit.
  void add_imbalance(Node vertex, Capacity amount) {
    balance_.set(vertex, balance_[vertex] + amount);
  }

  /// Makes the changes and returns the new maximum value, or `unlimited`. Imbalances that cannot
  /// be cancelled remain, and are counted in the value. The value before must be the maximum.
  Capacity change(std::span<const CapacityChange> changes) {
    bool widened = false;
    for (const auto [dart, capacity] : changes) {
      widened = widened || capacity > graph_.capacity(dart);
      set_capacity(dart, capacity);
    }
    cancel_imbalances();
    const auto is_balanced = [&](Node vertex) { return balance_[vertex] == 0; };
    if (!widened && std::ranges::all_of(balance_.written(), is_balanced))
      return changed_value_ = value_;
    return maximize();
  }

  /// Sends excess to deficits as far as that keeps the value.
  void cancel_imbalances() { augment_all(Ends::imbalances); }

  /// The same as `change`, for a start that need not be a maximum flow.
  Capacity maximize() {
    if (!augment_all(Ends::all)) return unlimited;
    return changed_value_ = value_that_arrives();
  }

  /// The maximum value, once no path leads from the source or an excess to the sink or a deficit.
  /// All excess then lies on the sources' side of a minimum cut.
  Capacity value_that_arrives() const {
    Capacity value = value_ - balance_[graph_.source()];
    std::vector<Node> unbalanced(balance_.written().begin(), balance_.written().end());
    sort_unique(unbalanced);
    for (const Node vertex : unbalanced) {
      if (!is_terminal(vertex)) value -= std::max<Capacity>(balance_[vertex], 0);
    }
    return value;
  }

  /// Makes one change and records the imbalances that it leaves, without repairing them.
  void set_capacity(Dart dart, Capacity capacity) {
    if (const Capacity flow = graph_.flow(dart); flow > capacity) {
      const Arc back = graph_.twin(graph_.arc_of(dart));
      push(back, flow - capacity);
      add_imbalance(graph_.head(back), flow - capacity);
      add_imbalance(tail(back), capacity - flow);
    }
    old_capacities_.push_back({dart, graph_.capacity(dart), pushes_.size()});
    graph_.set_capacity(dart, capacity);
  }

  /// Sends as much as fits, up to `amount`, along a path whose arcs are in any order. Returns how
  /// much, or `unlimited` without sending any.
  Capacity send(Node from, std::span<const Arc> path, Node to, Capacity amount) {
    for (const Arc arc : path) amount = std::min(amount, graph_.residual(arc));
    if (amount == unlimited) return amount;
    for (const Arc arc : path) push(arc, amount);
    ++augmentations_;
    moved_ += std::min(amount, max_total_capacity - moved_);
    add_imbalance(from, -amount);
    add_imbalance(to, amount);
    return amount;
  }

  /// Returns the remaining imbalances to the terminals, and forgets the log.
  void keep() {
    augment_all(Ends::source_and_excess);
    augment_all(Ends::sink_and_deficits);
    assert(std::ranges::all_of(balance_.written(), [&](Node vertex) {
      return is_terminal(vertex) || balance_[vertex] == 0;
    }));
    value_ = changed_value_;
    forget();
  }

  /// Returns to the flow and the capacities of the last `keep`.
  void undo() {
    const auto undo_pushes_after = [&](std::size_t count) {
      for (; pushes_.size() > count; pushes_.pop_back())
        graph_.push(graph_.twin(pushes_.back().first), pushes_.back().second);
    };
    for (; !old_capacities_.empty(); old_capacities_.pop_back()) {
      const auto [dart, capacity, pushes_before] = old_capacities_.back();
      undo_pushes_after(pushes_before);
      graph_.set_capacity(dart, capacity);
    }
    undo_pushes_after(0);
    forget();
  }

  /// Permanently reroutes as much of a dart's flow as the residual graph can lead from its tail to
  /// its head. The flow must be conserved.
  void reroute(Dart dart) {
    const Capacity capacity = graph_.capacity(dart);
    const Arc arc = graph_.arc_of(dart);
    set_capacity(dart, 0);
    cancel_imbalances();
    graph_.set_capacity(dart, capacity);
    if (const Capacity left = balance_[tail(arc)]; left > 0) push(arc, left);
    forget();
  }

  /// A canonical minimum cut, ascending. `flow` lists the graph's flow, which must be the maximum.
  std::vector<Dart> cut(std::span<const DartFlow> flow, CutSide side) {
    start_search(Ends::all);
    if (side == CutSide::quickest) find_meeting();
    while (side == CutSide::source && !is_exhausted(forwards)) scan_level<forwards>();
    while (side == CutSide::sink && !is_exhausted(backwards)) scan_level<backwards>();
    const Side whole = is_exhausted(forwards) ? forwards : backwards;
    const auto on_source_side = [&](Node vertex) {
      return (stamps_[index_of(vertex)] == round_ + whole) == (whole == forwards);
    };
    std::vector<Dart> darts;
    for (const DartFlow& entry : flow) {
      const Arc arc = graph_.arc_of(entry.dart);
      if (on_source_side(tail(arc)) && !on_source_side(graph_.head(arc)))
        darts.push_back(entry.dart);
    }
    std::ranges::sort(darts);
    return darts;
  }

  /// Calls `visit(dart)` for each dart that has lost flow since the last `keep` or `undo`, perhaps
  /// more than once.
  template <class Visit>
  void for_each_lowered(Visit visit) const {
    for (const auto& [arc, amount] : pushes_) {
      if (const Dart dart = graph_.dart_of(graph_.twin(arc)); dart != none<Dart>) visit(dart);
    }
  }

  /// The same for each that has gained some.
  template <class Visit>
  void for_each_raised(Visit visit) const {
    for (const auto& [arc, amount] : pushes_) {
      if (const Dart dart = graph_.dart_of(arc); dart != none<Dart>) visit(dart);
    }
  }

  /// Counts work from zero, in arcs and imbalances read. Past the limit a repair stops early, with
  /// a result that means nothing, and must be undone.
  void limit_work(std::uint64_t limit) {
    work_ = 0;
    work_limit_ = limit;
  }
  void count_work(std::uint64_t work) { work_ += work; }
  std::uint64_t work() const { return work_; }
  bool gave_up() const { return work_ > work_limit_; }

  std::uint64_t augmentations() const { return augmentations_; }
  /// The flow that all augmentations have moved, capped at `max_total_capacity`.
  Capacity moved() const { return moved_; }
  Capacity value() const { return value_; }

 private:
  enum Side : std::uint8_t { forwards, backwards };
  enum class Ends { imbalances, all, source_and_excess, sink_and_deficits };

  struct OldCapacity {
    Dart dart;
    Capacity capacity;
    std::size_t pushes_before;
  };

  static constexpr Role role_of(Side side) { return side == forwards ? Role::source : Role::sink; }
  Node tail(Arc arc) const { return graph_.head(graph_.twin(arc)); }

  void forget() {
    pushes_.clear();
    old_capacities_.clear();
    balance_.clear();
  }

  void push(Arc arc, Capacity amount) {
    assert(amount > 0 && amount <= graph_.residual(arc));
    pushes_.emplace_back(arc, amount);
    graph_.push(arc, amount);
  }

  /// Returns false on finding a path without limit.
  bool augment_all(Ends ends) {
    while (!gave_up()) {
      start_search(ends);
      const Arc meeting = find_meeting();
      if (meeting == Graph::no_arc) return true;
      if (augment(meeting) == unlimited) return false;
    }
    return true;
  }

  void start_round() {
    if ((round_ += 2) == 0) {
      std::ranges::fill(stamps_, 0);
      round_ = 2;
    }
    for (std::vector<Node>& vertices : reached_) vertices.clear();
    scanned_ = {};
  }

  void reach(Side side, Node vertex, Arc arc = Graph::no_arc) {
    stamps_[index_of(vertex)] = round_ + side;
    arcs_[index_of(vertex)] = arc;
    reached_[side].push_back(vertex);
  }

  void start_search(Ends ends) {
    start_round();
    terminals_are_open_ = ends != Ends::imbalances;
    work_ += balance_.written().size();
    for (const Node vertex : balance_.written()) {
      if ((is_terminal(vertex) && terminals_are_open_) || stamps_[index_of(vertex)] >= round_)
        continue;
      if (balance_[vertex] > 0 && ends != Ends::sink_and_deficits) reach(forwards, vertex);
      if (balance_[vertex] < 0 && ends != Ends::source_and_excess) reach(backwards, vertex);
    }
    if (ends == Ends::all || ends == Ends::source_and_excess)
      reach(ends == Ends::all ? forwards : backwards, graph_.source());
    if (ends == Ends::all || ends == Ends::sink_and_deficits)
      reach(ends == Ends::all ? backwards : forwards, graph_.sink());
  }

  bool is_exhausted(Side side) const { return scanned_[side] == reached_[side].size(); }

  // Breadth first, a whole level at a time, on the side that has read less.
  Arc find_meeting() {
    Arc meeting = Graph::no_arc;
    while (meeting == Graph::no_arc && !is_exhausted(forwards) && !is_exhausted(backwards)) {
      meeting = reached_[forwards].size() <= reached_[backwards].size() ? scan_level<forwards>()
                                                                        : scan_level<backwards>();
    }
    return meeting;
  }

  /// Returns the first residual arc that leads to the other search, if there is one.
  template <Side side>
  [[gnu::flatten]] Arc scan_level() {
    Arc meeting = Graph::no_arc;
    std::uint64_t arcs_read = 0;
    const auto is_new = [&](Node vertex) {
      ++arcs_read;
      return stamps_[index_of(vertex)] != round_ + side;
    };
    const auto step = [&](Arc arc, Node neighbour) {
      if (stamps_[index_of(neighbour)] >= round_) {
        meeting = arc;
        return true;
      }
      reach(side, neighbour, arc);
      return false;
    };
    for (const std::size_t level_end = reached_[side].size(); scanned_[side] < level_end;) {
      const Node vertex = reached_[side][scanned_[side]++];
      if (graph_.template any_step_from<role_of(side)>(vertex, is_new, step)) break;
    }
    work_ += arcs_read;
    return meeting;
  }

  Capacity augment(Arc meeting) {
    path_.assign(1, meeting);
    Node from = tail(meeting);
    Node to = graph_.head(meeting);
    for (; arcs_[index_of(from)] != Graph::no_arc; from = tail(path_.back()))
      path_.push_back(arcs_[index_of(from)]);
    for (; arcs_[index_of(to)] != Graph::no_arc; to = graph_.head(path_.back()))
      path_.push_back(arcs_[index_of(to)]);

    Capacity amount = unlimited;
    if (!terminals_are_open_ || !is_terminal(from)) amount = balance_[from];
    if (!terminals_are_open_ || !is_terminal(to)) amount = std::min(amount, -balance_[to]);
    return send(from, path_, to, amount);
  }

  Graph graph_;
  Capacity value_;
  Capacity changed_value_ = 0;
  SparseMap<Node, Capacity> balance_;  // At a terminal, the change in its balance.
  std::vector<std::pair<Arc, Capacity>> pushes_;
  std::vector<OldCapacity> old_capacities_;
  std::uint64_t augmentations_ = 0;
  Capacity moved_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t work_limit_ = UINT64_MAX;

  // A vertex that this round has reached has the stamp `round_ + side`, and its arc of the path.
  std::vector<std::uint32_t, ZeroedAllocator<std::uint32_t>> stamps_;
  std::vector<Arc, ZeroedAllocator<Arc>> arcs_;
  std::uint32_t round_ = 0;
  bool terminals_are_open_ = false;  // Whether they give and take any amount in this search.
  std::array<std::vector<Node>, 2> reached_;
  std::array<std::size_t, 2> scanned_{};
  std::vector<Arc> path_;
};

}  // namespace planar
