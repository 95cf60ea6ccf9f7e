#include "planar/node_set.hpp"

#include <random>
#include <set>

#include <gtest/gtest.h>

#include "planar/error.hpp"

namespace planar {
namespace {

void expect_set_of(const NodeSet& set, const Network& network, const std::set<Node>& members) {
  EXPECT_EQ(set.nodes(), std::vector(members.begin(), members.end()));
  EXPECT_EQ(set.size(), members.size());
  for (const Node node : network.nodes()) EXPECT_EQ(set.contains(node), members.contains(node));
  std::vector<Dart> border;
  for (const Dart dart : network.darts()) {
    if (members.contains(network.tail(dart)) && !members.contains(network.head(dart)))
      border.push_back(dart);
  }
  EXPECT_TRUE(std::ranges::equal(set.border(), border));
}

TEST(NodeSet, AgreesWithAnOrderedSet) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const std::size_t count = 1 + random() % 140;
    const auto any_node = [&] { return id_at<Node>(random() % count); };
    std::vector<EdgeSpec> edges(2 * count);
    for (EdgeSpec& edge : edges) edge = {any_node(), any_node()};
    const Network network(count, edges);
    std::vector<Node> listed(random() % (3 * count));
    std::ranges::generate(listed, any_node);
    const std::set members(listed.begin(), listed.end());
    std::set<Node> others;
    for (const Node node : network.nodes()) {
      if (!members.contains(node)) others.insert(node);
    }

    const NodeSet set(network, listed);
    expect_set_of(set, network, members);
    expect_set_of(set.complement(), network, others);
    EXPECT_EQ(set.first_shared(set.complement()), none<Node>);
    EXPECT_EQ(set.complement().first_shared(set.complement()),
              others.empty() ? none<Node> : *others.begin());
  }
}

TEST(NodeSet, RefusesAnUnknownNode) {
  EXPECT_THROW(NodeSet(Network(2, {}), std::vector{Node{2}}), Error);
}

}  // namespace
}  // namespace planar
