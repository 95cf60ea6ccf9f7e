#pragma once

#include <array>

#include "base/grouping.hpp"
#include "flow/terminal_roles.hpp"

namespace planar {

/// A flow on the network with its sources merged into one node and its sinks into another.
/// Lowering a capacity leaves an *excess* at the dart's tail and a *deficit* at its head, which
/// shortest augmenting paths, searched from both ends, then remove. All is logged, to be undone.
class FlowRepair {
 public:
  FlowRepair(const Network& network, const TerminalRoles& terminals, const Solution& solution);

  /// Makes the changes and returns the new maximum value, or `unlimited`. Imbalances that cannot
  /// be cancelled remain, and are counted in the value.
  Capacity change(std::span<const CapacityChange> changes);

  /// For a start that is no flow: sends excess to deficits as far as that keeps the value.
  void cancel_imbalances();

  /// The same as `change`, for a start that need not be a maximum flow.
  Capacity maximize();

  /// Returns those imbalances to the terminals, and forgets the log.
  void keep();
  void undo();

  /// Calls `visit(dart)` for each dart whose flow was taken away since the last `keep` or `undo`.
  template <class Visit>
  void for_each_emptied(Visit visit) const {
    for (const auto& [dart, before] : log_) {
      if (before.flow > 0 && flow(dart) <= 0) visit(dart);
      if (before.flow < 0 && flow(dart) >= 0) visit(reverse(dart));
    }
  }

  std::uint64_t augmentations() const { return augmentations_; }
  Capacity moved() const {
    return moved_;
  }  ///< By all of them together, up to `max_total_capacity`.
  Capacity value() const { return value_; }
  Capacity capacity(Dart dart) const { return darts_[dart].capacity; }
  Capacity flow(Dart dart) const { return darts_[dart].flow; }  ///< Negative against the dart.

 private:
  enum Side : std::uint8_t { forwards, backwards };
  enum class Ends { imbalances, all, source_and_excess, sink_and_deficits };

  struct DartState {
    Capacity capacity = 0;
    Capacity flow = 0;
  };
  struct Step {
    Dart dart;
    Node head;
  };
  struct Visit {
    std::uint32_t stamp = 0;  ///< `round_ + side`.
    Dart dart = none<Dart>;   ///< Of the path, in the direction of the flow.
  };

  Capacity residual(Dart dart) const {
    return capacity(dart) == unlimited ? unlimited : capacity(dart) - flow(dart);
  }
  Node head(Dart dart) const { return merged_[network_.head(dart)]; }
  Node tail(Dart dart) const { return head(reverse(dart)); }
  bool is_terminal(Node node) const { return node == source_ || node == sink_; }

  void push(Dart dart, Capacity amount);
  void shift_balance(Node node, Capacity amount);
  bool augment_all(Ends ends);
  void start_search(Ends ends);
  Dart find_meeting();
  Capacity augment(Dart meeting);

  Network network_;
  IdVector<Node, Node> merged_;
  Node source_;
  Node sink_;
  Grouping<Node, Step> steps_;
  IdVector<Dart, DartState> darts_;
  Capacity value_;

  SparseMap<Node, Capacity>
      balance_;  // What enters less what leaves; at a terminal, the change in that.
  std::vector<std::pair<Dart, DartState>> log_;
  Capacity changed_value_ = 0;
  std::uint64_t augmentations_ = 0;
  Capacity moved_ = 0;

  IdVector<Node, Visit> visits_;
  std::uint32_t round_ = 0;
  bool terminals_are_open_ = false;  // Whether they give and take any amount in this search.
  std::array<std::vector<Node>, 2> reached_;
  std::vector<Dart> path_;
};

}  // namespace planar
