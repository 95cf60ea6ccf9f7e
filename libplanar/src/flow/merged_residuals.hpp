#pragma once

#include <bit>

#include "base/grouping.hpp"
#include "flow/residuals.hpp"
#include "flow/terminal_roles.hpp"

namespace planar {

/// `Residuals` as `FlowRepair` needs them: with all sources as one vertex and all sinks as another,
/// and with capacities that can change. Its arcs are the network's darts.
class MergedResiduals {
 public:
  using Arc = Dart;
  static constexpr Arc no_arc = none<Dart>;

  /// `flow` may have at most one entry for each edge.
  MergedResiduals(const Network& network, const TerminalRoles& terminals,
                  std::span<const DartFlow> flow);

  std::size_t vertex_count() const { return merged_.size(); }
  Node source() const { return source_; }
  Node sink() const { return sink_; }

  static Arc arc_of(Dart dart) { return dart; }
  static Dart dart_of(Arc arc) { return arc; }
  static Arc twin(Arc arc) { return reverse(arc); }
  Node head(Arc arc) const { return merged_[network_.head(arc)]; }

  /// Calls `visit(arc, neighbour)` for the residual arcs that a search from that side can follow,
  /// until it returns true, and only for neighbours that pass `is_new`. The sink's search follows
  /// them backwards.
  template <Role side, class IsNew, class Visit>
  bool any_step_from(Node vertex, IsNew is_new, Visit visit) const {
    for (const auto [out, neighbour] : steps_[vertex]) {
      const Arc arc = side == Role::source ? out : reverse(out);
      if (!is_new(neighbour) || rough_residuals_[arc] == 0) continue;
      __builtin_prefetch(steps_[neighbour].data());  // The search goes on there.
      if (visit(arc, neighbour)) return true;
    }
    return false;
  }

  Capacity residual(Arc arc) const {
    return capacities_[arc] == unlimited_stand_in ? unlimited : residuals_[arc];
  }
  /// To within a hundredth, which is enough to guide a search.
  float rough_residual(Arc arc) const {
    return std::bit_cast<float>(std::uint32_t{rough_residuals_[arc]} << 16U);
  }
  bool is_against_flow(Arc arc) const { return flow(arc) < 0; }
  void push(Arc arc, Capacity amount) {
    send(residuals_, arc, amount);
    round_residual(arc);
    round_residual(reverse(arc));
  }

  /// Negative if the flow runs against the dart.
  Capacity flow(Dart dart) const { return capacities_[dart] - residuals_[dart]; }
  Capacity capacity(Dart dart) const {
    return capacities_[dart] == unlimited_stand_in ? unlimited : capacities_[dart];
  }
  void set_capacity(Dart dart, Capacity capacity);

 private:
  /// Stands for `unlimited`. No flow uses it up, and none overflows when added to it.
  static constexpr Capacity unlimited_stand_in = max_total_capacity + 1;

  struct Step {
    Dart dart;
    Node head;
  };

  void round_residual(Arc arc) {
    const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(residuals_[arc]));
    rough_residuals_[arc] = static_cast<std::uint16_t>(bits >> 16U);
  }

  Network network_;
  IdVector<Node, Node> merged_;
  Node source_;
  Node sink_;
  Grouping<Node, Step> steps_;
  Residuals capacities_;
  Residuals residuals_;
  // The upper half of each residual as a float. A long search waits for memory, and reads only
  // this.
  IdVector<Dart, std::uint16_t> rough_residuals_;
};

}  // namespace planar
