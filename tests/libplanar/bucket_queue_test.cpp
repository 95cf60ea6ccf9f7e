#include "what_if/bucket_queue.hpp"

#include <set>

#include <gtest/gtest.h>

#include "libplanar/random_networks.hpp"

namespace planar::test {
namespace {

TEST(BucketQueue, GivesTheLastOfTheLeastAsASortedSetDoes) {
  constexpr std::uint32_t key_count = 20'000;
  Dice dice(1);
  BucketQueue queue(key_count);
  std::set<std::pair<std::uint32_t, std::int64_t>> sorted;  // The key, and minus the vertex.
  for (std::uint32_t step = 0; step < 20'000; ++step) {
    if (dice.one_in(500)) {
      queue.clear();
      sorted.clear();
    } else if (sorted.empty() || dice.below(9) < 5) {
      const auto key = static_cast<std::uint32_t>(dice.below(dice.one_in(2) ? 70 : key_count));
      queue.push(key, Node{step});
      sorted.emplace(key, -std::int64_t{step});
    } else {
      ASSERT_EQ(std::int64_t{index_of(queue.pop())}, -sorted.begin()->second);
      sorted.erase(sorted.begin());
    }
    ASSERT_EQ(queue.empty(), sorted.empty());
  }
}

}  // namespace
}  // namespace planar::test
