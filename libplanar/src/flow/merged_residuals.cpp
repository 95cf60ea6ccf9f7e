#include "flow/merged_residuals.hpp"

#include <algorithm>

namespace planar {

MergedResiduals::MergedResiduals(const Network& network, const TerminalRoles& terminals,
                                 std::span<const DartFlow> flow)
    : network_(network),
      source_(terminals.first(Role::source)),
      sink_(terminals.first(Role::sink)) {
  merged_.reserve(network.node_count());
  for (const Node node : network.nodes()) merged_.push_back(terminals.merged(node));
  steps_ = group_by_key<Node, Step>(network.node_count(), [&](auto emit) {
    for (const Dart dart : network.darts()) {
      const Node tail = head(reverse(dart));
      if (tail != head(dart)) emit(tail, Step{dart, head(dart)});
    }
  });
  capacities_.reserve(network.dart_count());
  for (const Capacity capacity : network.capacities())
    capacities_.push_back(std::min(capacity, unlimited_stand_in));
  residuals_ = capacities_;
  rough_residuals_.resize(network.dart_count());
  for (const Dart dart : network.darts()) round_residual(dart);
  for (const auto [dart, amount] : flow) push(dart, amount);
}

void MergedResiduals::set_capacity(Dart dart, Capacity capacity) {
  const Capacity carried = flow(dart);
  capacities_[dart] = std::min(capacity, unlimited_stand_in);
  residuals_[dart] = capacities_[dart] - carried;
  round_residual(dart);
}

}  // namespace planar
