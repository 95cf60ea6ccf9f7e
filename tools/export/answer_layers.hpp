#pragma once

#include "planarflow/layers.hpp"

namespace planarflow {

// In the order of their fields, for those who read the rows.
enum FlowField : std::size_t { flow_amount = 5, flow_saturation = 7 };
enum TerminalField : std::size_t { terminal_role = 0, terminal_flow = 3 };

inline Layer::Value finite(planar::Capacity capacity) {
  return capacity == planar::unlimited ? Layer::Value() : capacity;
}

/// What each node sends, less what it takes.
planar::IdVector<planar::Node, planar::Capacity> net_outflows(const Answer& answer);

Layer flow_layer(const Answer& answer);
Layer cut_layer(const Answer& answer);
Layer terminals_layer(const Answer& answer);
Layer routes_layer(const Answer& answer);
Layer changes_layer(const Dataset& dataset, std::span<const planar::Edge> changed);
Layer critical_layer(const Ranking& ranking);
Layer widen_layer(const Ranking& ranking);
Layer widen_together_layer(const Ranking& ranking);

}  // namespace planarflow
