#include "solvers/tuned/greedy_tree.hpp"

#include <set>

#include <gtest/gtest.h>

#include "libplanar/random_networks.hpp"

namespace planar::test {
namespace {

TEST(GreedyTrees, TakeALowestVertexUnderItsParent) {
  constexpr std::uint32_t vertex_count = 300;
  GreedyTree tree(vertex_count);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Dice dice(seed);
    const std::uint64_t key_count = seed % 2 == 0 ? 20 : GreedyTree::bucket_count;
    std::set<std::pair<GreedyTree::Key, Vertex>> waiting;
    std::vector<std::uint32_t> parents;
    const auto offer_some = [&](std::uint32_t parent) {
      for (std::uint64_t left = 1 + dice.below(3); left > 0; --left) {
        const bool is_new = parents.size() < vertex_count && !dice.one_in(5);
        const auto key = static_cast<GreedyTree::Key>(dice.below(key_count));
        tree.offer(id_at<Vertex>(parents.size()), Arc{}, is_new ? key : GreedyTree::no_key);
        if (!is_new) continue;
        waiting.emplace(key, id_at<Vertex>(parents.size()));
        parents.push_back(parent);
      }
    };
    tree.clear();
    offer_some(GreedyTree::no_parent);
    // Some searches stop early, and leave their buckets to `clear`.
    for (std::uint32_t taken = 0; taken < 10 * seed && !waiting.empty(); ++taken) {
      const Vertex vertex = tree.advance();
      ASSERT_EQ(vertex, tree.last().vertex);
      ASSERT_EQ(tree.last().key, waiting.begin()->first);
      ASSERT_EQ(waiting.erase({tree.last().key, tree.last().vertex}), 1);
      ASSERT_EQ(tree.last().parent, parents[index_of(tree.last().vertex)]);
      offer_some(taken);
    }
    EXPECT_EQ(tree.advance() == none<Vertex>, waiting.empty());
  }
}

}  // namespace
}  // namespace planar::test
