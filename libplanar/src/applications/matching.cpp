// Bipartite matching as a maximum flow with unit capacities (Wilf, Algorithms and Complexity, 3.8;
// Hochstein 2007, 1.8). The minimum cut is a vertex cover of the same size.
#include <algorithm>

#include "planar/applications.hpp"
#include "planar/error.hpp"

namespace planar {

Matching maximum_matching(std::span<const std::pair<std::uint32_t, std::uint32_t>> allowed) {
  std::size_t side = 0;
  for (const auto& [left, right] : allowed)
    side = std::max({side, std::size_t{left} + 1, std::size_t{right} + 1});
  if (2 * side + 2 > max_nodes)
    throw Error(Fault::too_large,
                "the numbers in the pairs are too large. Number each side from 0");
  const auto source = id_at<Node>(2 * side);
  const auto sink = id_at<Node>(2 * side + 1);
  std::vector<EdgeSpec> edges;
  for (const auto& [left, right] : allowed)
    edges.push_back({Node{left}, id_at<Node>(side + right), 2});  // Never full, so in no cut.
  for (std::size_t i = 0; i < side; ++i)
    edges.insert(edges.end(), {{source, id_at<Node>(i), 1}, {id_at<Node>(side + i), sink, 1}});
  const Network network(2 * side + 2, edges);
  const Solution solution = solve(PreparedNetwork(network), {{source}, {sink}});

  Matching matching;
  for (const DartFlow& flow : solution.flow) {
    if (index_of(edge_of(flow.dart)) < allowed.size())
      matching.pairs.push_back(index_of(edge_of(flow.dart)));
  }
  std::ranges::sort(matching.pairs);
  for (const Dart dart : solution.cut) {
    if (network.tail(dart) == source) matching.left_cover.push_back(index_of(network.head(dart)));
    if (network.head(dart) == sink)
      matching.right_cover.push_back(index_of(network.tail(dart)) - side);
  }
  return matching;
}

}  // namespace planar
