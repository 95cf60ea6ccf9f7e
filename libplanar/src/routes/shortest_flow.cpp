#include <algorithm>

#include "flow/cut_checker.hpp"
#include "planar/certificate.hpp"
#include "planar/error.hpp"
#include "routes/ruled_routes.hpp"
#include "routes/shortest_half.hpp"

namespace planar {

void require_lengths(const Network& network, std::span<const std::uint32_t> lengths) {
  const auto is_valid = [](std::uint32_t length) { return length >= 1 && length <= 1U << 31U; };
  if (lengths.size() != network.edge_count() || !std::ranges::all_of(lengths, is_valid))
    throw Error(Fault::bad_input, "each edge needs a length from 1 to 2^31");
}

std::vector<DartFlow> shortest_flow_through(std::span<const Dart> cut, const Network& network,
                                            const TurnRules& rules, const TerminalRoles& terminals,
                                            const LengthOf& length_of,
                                            const std::function<void(double)>& progress) {
  std::vector<DartFlow> flow;
  for (const Dart dart : cut) flow.push_back({dart, network.capacity(dart)});
  for (const Role side : {Role::source, Role::sink}) {
    ChainGraph graph(network, rules, terminals, side, cut, length_of);
    fill_cut_by_shortest_ways(graph, [&](double share) {
      if (progress) progress((side == Role::source ? share : 1 + share) / 2);
    });
    graph.append_flow(flow);
  }
  std::ranges::sort(flow, {}, &DartFlow::dart);
  return flow;
}

Solution shortest_flow(const Network& network, const Terminals& terminals, Solution solution,
                       std::span<const std::uint32_t> lengths,
                       const std::function<void(double)>& progress) {
  require_lengths(network, lengths);
  const TerminalRoles roles(network, terminals);
  // The given flow is not needed, but its cut must hold.
  std::optional<std::string> violation = CutChecker(network).find_violation(
      roles.set(Role::source), roles.set(Role::sink), solution, Role::inner);
  if (!violation) {
    const LengthOf length_of = [&](Edge edge) { return lengths[index_of(edge)]; };
    solution.flow = shortest_flow_through(solution.cut, network, {}, roles, length_of, progress);
    violation = find_violation(network, terminals, solution);
  }
  if (violation)
    throw Error(Fault::failed_check, "the shortest flow does not fit the solution: " + *violation);
  return solution;
}

}  // namespace planar
