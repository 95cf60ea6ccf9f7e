#pragma once

#include <functional>
#include <optional>

#include "solvers/nearly_planar/drawn_graph.hpp"

namespace planar {

/// Hochstein's listing 9: a left-first search that backs off from a crossing with its own path, and
/// from a cycle that is not wanted. So it meets every plane cycle through its first dart, and
/// others on the way, the leftmost first. That can take exponential time.
class LeftmostCycles {
 public:
  using IsWanted = std::function<bool(std::span<const Dart>)>;

  LeftmostCycles(const DrawnGraph& graph, WorkMeter& work);

  /// The first cycle that is wanted. It is empty if there is none, and missing if the step
  /// allowance ran out.
  std::optional<Cycle> find(Dart start, const IsWanted& is_wanted, const StepAllowance& allowance);

  /// Later searches do without the edge.
  void leave_out(Edge edge) { is_left_out_[edge] = true; }

 private:
  static constexpr std::uint32_t off_path = UINT32_MAX;

  bool is_barred(Dart dart, Edge block) const;
  void push(Dart dart);
  Dart pop();

  const DrawnGraph& graph_;
  WorkMeter& work_;
  IdVector<Edge, bool> is_left_out_;
  IdVector<Edge, bool> is_on_path_;
  IdVector<Node, std::uint32_t> left_at_;  // The place on the path of the dart that leaves it.
  std::vector<Dart> path_;
};

}  // namespace planar
