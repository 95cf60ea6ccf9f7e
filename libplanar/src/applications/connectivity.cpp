#include "derived/steps.hpp"
#include "flow/side_of_cut.hpp"
#include "planar/applications.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

std::vector<Node> whole_nodes(const Network& network, const IdVector<Node, Node>& whole) {
  if (whole.size() != network.node_count())
    throw Error(Fault::bad_input, "each node needs the first of its parts");
  std::vector<Node> nodes;
  for (const Node node : whole.ids()) {
    if (whole[node] > node || whole[whole[node]] != whole[node])
      throw Error(Fault::bad_input, "each node needs the first of its parts");
    if (whole[node] == node) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace

Connectivity edge_connectivity(const PreparedNetwork& prepared) {
  IdVector<Node, Node> whole;
  for (const Node node : prepared.network().nodes()) whole.push_back(node);
  return edge_connectivity(prepared, whole);
}

// Any cut parts the two ends of some edge of a spanning tree, and those queries stay local.
Connectivity edge_connectivity(const PreparedNetwork& prepared, const IdVector<Node, Node>& whole) {
  const std::vector<Node> nodes = whole_nodes(prepared.network(), whole);
  const Network given = with_parts_joined(prepared, whole).network();
  if (nodes.size() < 2)
    throw Error(Fault::bad_input, "a network needs two nodes to be disconnected");
  std::vector<Capacity> units;
  for (const Dart dart : given.darts()) units.push_back(given.is_open(edge_of(dart)) ? 1 : 0);
  const Network network(given.node_count(), given.heads(), std::move(units));

  std::vector<Dart> tree;
  IdVector<Node, bool> reached(network.node_count());
  reached.front() = true;
  for (std::size_t next = 0; next <= tree.size(); ++next) {
    for (const Dart dart : network.darts_from(next == 0 ? Node{0} : network.head(tree[next - 1]))) {
      if (network.capacity(dart) == 0 || reached[network.head(dart)]) continue;
      reached[network.head(dart)] = true;
      tree.push_back(dart);
    }
  }
  std::vector<Dart> cut;
  Node start{0};
  Workspace workspace(PreparedNetwork(network, prepared.drawing()));
  for (std::size_t i = 0; tree.size() + 1 == nodes.size() && i < tree.size() && cut.size() != 1;
       ++i) {
    Solution solution = workspace.solve({{network.tail(tree[i])}, {network.head(tree[i])}},
                                        {.cut = CutSide::quickest});
    if (i > 0 && solution.cut.size() >= cut.size()) continue;
    cut = std::move(solution.cut);
    start = network.tail(tree[i]);
  }

  Connectivity result;
  for (const Dart dart : cut) result.cut.push_back(edge_of(dart));
  const IdVector<Node, bool> inside = side_of_cut(network, start, cut);
  const bool inside_is_smaller =
      2 * static_cast<std::size_t>(std::count(inside.begin(), inside.end(), true)) <= nodes.size();
  for (const Node node : nodes) {
    if (inside[node] == inside_is_smaller) result.side.push_back(node);
  }
  return result;
}

}  // namespace planar
