// What routes.hpp offers, under turn rules.
#pragma once

#include "planar/routes.hpp"
#include "routes/chain_graph.hpp"

namespace planar {

/// Throws Fault::bad_input unless there is one for each edge, from 1 to 2^31.
void require_lengths(const Network& network, std::span<const std::uint32_t> lengths);

/// The maximum flow of least length among those that obey the rules, given a minimum cut under
/// them. It is not checked.
std::vector<DartFlow> shortest_flow_through(std::span<const Dart> cut, const Network& network,
                                            const TurnRules& rules, const TerminalRoles& terminals,
                                            const LengthOf& length_of,
                                            const std::function<void(double)>& progress);

/// The flow must obey the rules, and have no loop that it could do without.
std::vector<Route> routes(const Network& network, const TurnRules& rules,
                          std::span<const DartFlow> flow);

}  // namespace planar
