// The applications against brute force, each with its proof checked.
#include "planar/applications.hpp"

#include <bit>
#include <set>

#include <gtest/gtest.h>

#include "libplanar/random_networks.hpp"

namespace planar::test {
namespace {

bool has_bit(std::uint32_t set, std::size_t bit) {
  return (set >> bit & 1U) != 0;
}

TEST(Matching, IsAsLargeAsItsCoverAndAsBruteForce) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> allowed(dice.below(11));
    for (auto& pair : allowed) pair = {dice.below(5), dice.below(6)};
    const auto is_matching = [&](std::uint32_t chosen) {
      std::set<std::uint32_t> ends;
      for (std::size_t i = 0; i < allowed.size(); ++i) {
        if (has_bit(chosen, i)) ends.insert({allowed[i].first, 10 + allowed[i].second});
      }
      return std::ssize(ends) == 2 * std::popcount(chosen);
    };
    int largest = 0;
    for (std::uint32_t chosen = 0; chosen < 1U << allowed.size(); ++chosen)
      largest = std::max(largest, is_matching(chosen) ? std::popcount(chosen) : 0);

    const Matching matching = maximum_matching(allowed);
    std::uint32_t found = 0;
    for (const std::size_t pair : matching.pairs) found |= 1U << pair;
    ASSERT_TRUE(is_matching(found));
    ASSERT_EQ(matching.pairs.size(), largest);
    ASSERT_EQ(matching.left_cover.size() + matching.right_cover.size(), largest);
    for (const auto& [left, right] : allowed)
      ASSERT_GT(std::ranges::count(matching.left_cover, left) +
                    std::ranges::count(matching.right_cover, right),
                0);
  }
}

std::uint32_t as_bits(const std::vector<Node>& nodes) {
  std::uint32_t set = 0;
  for (const Node node : nodes) set |= 1U << index_of(node);
  return set;
}

template <class Weight>
Capacity leaving(const Network& network, std::uint32_t set, Weight weight) {
  Capacity sum = 0;
  for (const Dart dart : network.darts()) {
    if (has_bit(set, index_of(network.tail(dart))) && !has_bit(set, index_of(network.head(dart))))
      sum += weight(dart);
  }
  return sum;
}

TEST(Connectivity, IsTheSmallestCutOfAll) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Dice dice(seed);
    const auto prepared =
        random_network(Requirement::any_network, 2 + seed % 7, Capacities::varied, dice);
    const Network& network = prepared.network();
    const auto is_open = [&](Dart dart) {
      return network.capacity(dart) + network.capacity(reverse(dart)) > 0 ? 1 : 0;
    };
    Capacity least = unlimited;
    for (std::uint32_t set = 1; set + 1 < 1U << network.node_count(); ++set)
      least = std::min(least, leaving(network, set, is_open));
    const Connectivity found = edge_connectivity(prepared);
    ASSERT_EQ(found.cut.size(), least);
    ASSERT_FALSE(found.side.empty());
    ASSERT_EQ(leaving(network, as_bits(found.side), is_open), least);
  }
}

TEST(FeasibleFlow, ExistsUnlessSomeSetOfNodesIsOverfull) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Dice dice(seed);
    const auto prepared =
        random_network(Requirement::any_network, 2 + seed % 6, Capacities::tiny, dice);
    const Network& network = prepared.network();
    IdVector<Node, Capacity> supplies(network.node_count());
    for (int unit = 0; unit < 2; ++unit) {
      ++supplies[id_at<Node>(dice.below(supplies.size()))];
      --supplies[id_at<Node>(dice.below(supplies.size()))];
    }
    std::vector<DartFlow> bounds;
    IdVector<Dart, Capacity> most(network.capacities().begin(), network.capacities().end());
    for (const Edge edge : network.edges()) {
      if (network.capacity(backward_dart(edge)) == 0 || !dice.one_in(6)) continue;
      bounds.push_back({backward_dart(edge), 1});
      most[forward_dart(edge)] = -1;
    }
    const auto overflow = [&](std::uint32_t set) {
      Capacity sum = -leaving(network, set, [&](Dart dart) { return most[dart]; });
      for (const Node node : network.nodes())
        sum += has_bit(set, index_of(node)) ? supplies[node] : 0;
      return sum;
    };

    const FeasibleFlow found = feasible_flow(prepared, supplies, bounds);
    if (found.obstacle) {
      ASSERT_GT(overflow(as_bits(found.obstacle->nodes)), 0);
      ASSERT_EQ(overflow(as_bits(found.obstacle->nodes)),
                found.obstacle->must_leave - found.obstacle->can_leave);
      continue;
    }
    IdVector<Dart, Capacity> net(network.dart_count());
    for (const auto [dart, amount] : found.flow) {
      net[dart] += amount;
      net[reverse(dart)] -= amount;
    }
    for (const Dart dart : network.darts()) {
      ASSERT_LE(net[dart], most[dart]);
      supplies[network.tail(dart)] -= net[dart];
    }
    ASSERT_EQ(std::ranges::count(supplies, 0), supplies.size());
  }
}

TEST(ZeroOneMatrix, ExistsForExactlyTheSumsOfSomeMatrix) {
  using Sums = std::array<std::int64_t, 6>;  // Three rows, then three columns.
  const auto sums_of = [](auto cell) {
    Sums sums{};
    for (std::size_t i = 0; i < 9; ++i) {
      sums.at(i / 3) += cell(i);
      sums.at(3 + i % 3) += cell(i);
    }
    return sums;
  };
  std::set<Sums> possible;
  for (std::uint32_t ones = 0; ones < 512; ++ones)
    possible.insert(sums_of([&](std::size_t i) { return has_bit(ones, i); }));
  for (std::int64_t code = 0; code < 4096; ++code) {
    Sums sums{};
    for (std::size_t i = 0; i < 6; ++i) sums.at(i) = code >> (2 * i) & 3;
    if (sums[0] + sums[1] + sums[2] != sums[3] + sums[4] + sums[5]) continue;
    const ZeroOneMatrix matrix = zero_one_matrix(std::span(sums).first(3), std::span(sums).last(3));
    ASSERT_EQ(!matrix.obstacle, possible.contains(sums));
    if (matrix.obstacle) {
      ASSERT_GT(matrix.obstacle->needed, matrix.obstacle->possible);
    } else {
      ASSERT_EQ(sums_of([&](std::size_t i) { return matrix.rows[i / 3][i % 3]; }), sums);
    }
  }
}

TEST(FeasibleFlow, HoldsTheGreaterOfTwoBoundsOnOneDart) {
  const PreparedNetwork ring(
      {2, std::vector<EdgeSpec>{{Node{0}, Node{1}, 9}, {Node{1}, Node{0}, 9}}});
  const std::vector<DartFlow> bounds{{Dart{0}, 5}, {Dart{0}, 2}};
  EXPECT_EQ(feasible_flow(ring, {0, 0}, bounds).flow.front(), (DartFlow{Dart{0}, 5}));
}

}  // namespace
}  // namespace planar::test
