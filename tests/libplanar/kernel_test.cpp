// The moves on their own, and queries through kernels of networks that have many of them.
#include "planar/kernel.hpp"

#include <map>

#include <gtest/gtest.h>
#include <tbb/global_control.h>

#include "kernel/kernel_builder.hpp"
#include "kernel/move_log.hpp"
#include "libplanar/fault_of.hpp"
#include "libplanar/oracles.hpp"
#include "libplanar/random_networks.hpp"
#include "network/overflow.hpp"
#include "planar/certificate.hpp"

namespace planar::test {
namespace {

constexpr std::array all_capacities{Capacities::tiny, Capacities::varied,
                                    Capacities::some_unlimited, Capacities::near_overflow};

struct CornerLink {
  std::uint8_t tail;
  std::uint8_t head;
  Width width;
};

/// The least cut that has these corners on the sources' side, wherever the pivot goes.
Capacity least_cut(std::span<const CornerLink> links, unsigned at_sources) {
  Capacity least = unlimited;
  for (const unsigned side : {at_sources, at_sources | 1U << pivot_corner}) {
    const auto is_at_sources = [&](std::uint8_t corner) { return (side >> corner & 1U) != 0; };
    Capacity total = 0;
    for (const auto [tail, head, width] : links) {
      if (is_at_sources(tail) != is_at_sources(head))
        total += is_at_sources(tail) ? width.along : width.against;
    }
    least = std::min(least, total);
  }
  return least;
}

void expect_same_cuts(MoveKind kind, std::span<const Width> inputs,
                      std::span<const Width> outputs) {
  std::vector<CornerLink> before;
  std::vector<CornerLink> after;
  for (std::uint8_t i = 0; i < shape_of(kind).arm_count; ++i) {
    before.push_back({pivot_corner, i, inputs[i]});
    after.push_back({shape_of(kind).outputs[i].tail, shape_of(kind).outputs[i].head, outputs[i]});
    ASSERT_GE(std::min(outputs[i].along, outputs[i].against), 0);
  }
  for (unsigned side = 0; side < 1U << shape_of(kind).arm_count; ++side)
    ASSERT_EQ(least_cut(before, side), least_cut(after, side)) << "side " << side;
}

TEST(Moves, AStarBecomesATriangleWheneverItsCutsAllowOne) {
  constexpr Capacity values = 5;
  for (Capacity code = 0; code < values * values * values * values * values * values; ++code) {
    Capacity rest = code;
    const auto digit = [&] { return std::exchange(rest, rest / values) % values; };
    const std::array<Width, 3> arms{{{digit(), digit()}, {digit(), digit()}, {digit(), digit()}}};
    const std::array<CornerLink, 3> star{
        {{pivot_corner, 0, arms[0]}, {pivot_corner, 1, arms[1]}, {pivot_corner, 2, arms[2]}}};
    const auto cut = [&](unsigned side) { return least_cut(star, side); };
    const auto sides = triangle_for(arms);
    ASSERT_EQ(sides.has_value(), cut(1) + cut(2) + cut(4) == cut(3) + cut(5) + cut(6)) << code;
    if (sides) expect_same_cuts(MoveKind::star, arms, *sides);
  }
}

/// A grid that lacks some streets, with a few diagonals and bridges. Most streets are two-way.
PreparedNetwork street_grid(std::uint32_t width, std::uint32_t height, Capacities capacities,
                            Dice& dice) {
  const std::uint32_t count = width * height;
  const auto capacity = [&]() -> Capacity {
    if (capacities == Capacities::some_unlimited && dice.one_in(12)) return unlimited;
    const auto small =
        static_cast<Capacity>(dice.below(capacities == Capacities::varied ? 1000 : 4));
    return capacities == Capacities::near_overflow ? small * (max_total_capacity / 24 / count)
                                                   : small;
  };
  std::vector<EdgeSpec> edges;
  std::vector<Point> points;
  const auto join = [&](std::uint32_t from, std::uint64_t to) {
    const Capacity along = capacity();
    edges.push_back({Node{from}, id_at<Node>(to), along, dice.one_in(4) ? capacity() : along});
  };
  for (std::uint32_t node = 0; node < count; ++node) {
    const std::uint32_t row = node / width;
    points.push_back({1.0 * (node % width), 1.0 * row});
    const bool has_east = node % width + 1 < width;
    if (has_east && !dice.one_in(8)) join(node, node + 1);
    if (row + 1 < height && !dice.one_in(8)) join(node, node + width);
    if (has_east && row + 1 < height && dice.one_in(3)) join(node, node + width + 1);
    if (dice.one_in(12)) join(node, dice.below(count));
  }
  return PreparedNetwork({count, edges}, dice.one_in(2) ? Drawing(points) : Drawing());
}

/// The least cut for each way to split the kept nodes, by trying every side for the others.
std::vector<WideCapacity> cuts_between(const Network& network, std::span<const Node> kept) {
  std::vector<WideCapacity> least(std::size_t{1} << kept.size(), WideCapacity{unlimited} * 100);
  for (unsigned side = 0; side < 1U << network.node_count(); ++side) {
    const auto has = [&](Node node) { return side >> index_of(node) & 1U; };
    WideCapacity total = 0;
    for (const Dart dart : network.darts())
      total +=
          has(network.tail(dart)) > has(network.head(dart)) ? network.bounded_capacity(dart) : 0;
    std::size_t split = 0;
    for (std::size_t i = 0; i < kept.size(); ++i) split |= has(kept[i]) << i;
    least[split] = std::min(least[split], total);
  }
  return least;
}

Network core_of(const Core& core) {
  std::vector<EdgeSpec> edges;
  for (std::uint32_t i = 0; i < core.arcs.size(); ++i) {
    const Kernel::CoreArc& twin = core.arcs[index_of(core.arcs[i].twin)];
    if (index_of(core.arcs[i].twin) > i) {
      edges.push_back({Node{index_of(twin.head)}, Node{index_of(core.arcs[i].head)},
                       core.arcs[i].capacity, twin.capacity});
    }
  }
  return {core.nodes.size(), edges};
}

// Cells of a few nodes keep their borders, so that a core is left even of the smallest network.
TEST(Kernels, KeepEveryCutBetweenTheNodesOfTheirCores) {
  std::map<MoveKind, std::size_t> made;
  for (std::uint64_t seed = 0;
       (seed < cases(1200) || made.size() < 4) && seed < 5000 && !HasFailure(); ++seed) {
    Dice dice(seed);
    const Capacities capacities = all_capacities[seed % 4];
    const PreparedNetwork prepared =
        dice.one_in(3) ? random_network(Requirement::any_network, 10, capacities, dice)
                       : street_grid(3, 4, capacities, dice);
    const auto cell_size = 6 + static_cast<std::uint32_t>(dice.below(5));
    const CellSizes cells{cell_size - 1, cell_size};
    const Kernel contracted = build_kernel(prepared, cells);
    for (const Kernel::Record& move : contracted.moves) ++made[move.kind];
    const Network core = core_of(contracted.outer);
    const std::span<const Node> kept = contracted.outer.nodes.span();
    std::vector<Node> in_core;
    for (const Node node : core.nodes()) in_core.push_back(node);
    EXPECT_TRUE(cuts_between(prepared.network(), kept) == cuts_between(core, in_core))
        << "seed " << seed;
  }
  EXPECT_EQ(made.size(), 4);
}

/// The nodes within a few edges of one.
std::vector<Node> district(const Network& network, Node centre, std::uint64_t size) {
  std::vector<Node> nodes{centre};
  for (std::size_t i = 0; i < nodes.size() && nodes.size() < size; ++i) {
    for (const Dart dart : network.darts_from(nodes[i])) {
      if (std::ranges::find(nodes, network.head(dart)) == nodes.end())
        nodes.push_back(network.head(dart));
    }
  }
  return nodes;
}

/// Scattered nodes, two districts, or a district and all that lies well outside it.
Terminals any_terminals(const Network& network, Dice& dice) {
  const auto any_node = [&] { return id_at<Node>(dice.below(network.node_count())); };
  const Node centre = any_node();
  Terminals terminals{district(network, centre, dice.below(network.node_count() / 8))};
  terminals.sinks = dice.one_in(2)
                        ? district(network, any_node(), terminals.sources.size())
                        : NodeSet(network, district(network, centre, 4 * terminals.sources.size()))
                              .complement()
                              .nodes();
  std::erase_if(terminals.sinks,
                [&](Node node) { return std::ranges::count(terminals.sources, node) > 0; });
  if (dice.one_in(2)) std::swap(terminals.sources, terminals.sinks);
  const bool is_sound = !terminals.sources.empty() && !terminals.sinks.empty();
  return is_sound && !dice.one_in(4) ? terminals : random_terminals(network, dice);
}

void expect_right_answers(Workspace& workspace, const PreparedNetwork& prepared,
                          const Terminals& terminals) {
  const Network& network = prepared.network();
  const std::optional<MinimumCuts> expected = by_boost_graph(prepared, terminals);
  if (!expected) {
    EXPECT_EQ(fault_of([&] { workspace.solve(terminals); }), Fault::unbounded);
    return;
  }
  for (const char* solver :
       {"auto", "guided:core=outer", "downhill:core=outer", "pseudoflow:core=inner",
        "guided:core=none", "pseudoflow:core=none", "downhill:core=none"}) {
    const Solution solution = workspace.solve(terminals, {solver});
    EXPECT_EQ(solution.cut, expected->nearest_sources) << solver;
    EXPECT_EQ(find_violation(network, terminals, solution), std::nullopt) << solver;
    EXPECT_TRUE(is_clean(network, terminals, solution.flow)) << solver;
    const NodeSet others = NodeSet(network, terminals.sinks).complement();
    EXPECT_EQ(workspace
                  .solve_between({network, terminals.sources}, others.complement(),
                                 {solver, CutSide::sink})
                  .cut,
              expected->nearest_sinks)
        << solver;
  }
}

TEST(Kernels, GiveCleanFlowsAndCanonicalCutsForAnyTerminals) {
  for (std::uint64_t seed = 0; seed < cases(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Dice dice(seed);
    const auto side = [&] { return 4 + static_cast<std::uint32_t>(dice.below(20)); };
    const PreparedNetwork prepared = street_grid(side(), side(), all_capacities[seed % 4], dice);
    adopt_kernel(prepared, build_kernel(prepared, {side(), 20 * side()}));
    Workspace workspace(prepared);
    for (int query = 0; query < 6; ++query)
      expect_right_answers(workspace, prepared, any_terminals(prepared.network(), dice));
  }
}

// A workspace copies its core as searches come to it, and keeps marks and labels between queries.
TEST(Kernels, GiveFlowsThatDoNotDependOnEarlierQueries) {
  Dice dice(1);
  const PreparedNetwork prepared = street_grid(50, 50, Capacities::tiny, dice);
  Workspace used(prepared);
  for (int query = 0; query < 20; ++query) {
    const Terminals terminals = any_terminals(prepared.network(), dice);
    for (const char* solver : {"guided", "downhill", "guided:core=none", "downhill:core=none"}) {
      EXPECT_TRUE(used.solve(terminals, {solver}).flow ==
                  Workspace(prepared).solve(terminals, {solver}).flow)
          << solver << " in query " << query;
    }
  }
}

TEST(Kernels, DoNotDependOnTheNumberOfThreads) {
  Dice dice(1);
  const PreparedNetwork prepared = street_grid(60, 60, Capacities::tiny, dice);
  const auto build = [&](std::size_t threads) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    return build_kernel(prepared, {50, 5000});
  };
  const Kernel alone = build(1);
  const Kernel together = build(4);
  EXPECT_LT(alone.outer.nodes.size(), prepared.network().node_count() * 3 / 4);
  EXPECT_TRUE(
      std::ranges::equal(std::as_bytes(alone.moves.span()), std::as_bytes(together.moves.span())));
  EXPECT_TRUE(
      std::ranges::equal(std::as_bytes(alone.ties.span()), std::as_bytes(together.ties.span())));
  EXPECT_TRUE(std::ranges::equal(alone.outer.links, together.outer.links));
}

TEST(Kernels, OfAnotherNetworkAreRefused) {
  Dice dice(1);
  const PreparedNetwork small = street_grid(4, 4, Capacities::tiny, dice);
  const PreparedNetwork large = street_grid(5, 5, Capacities::tiny, dice);
  EXPECT_EQ(fault_of([&] { adopt_kernel(large, kernel(small)); }), Fault::bad_input);
}

TEST(Kernels, AreBuiltOnlyWhereMoreQueriesAreExpected) {
  Dice dice(1);
  const PreparedNetwork prepared = street_grid(40, 40, Capacities::tiny, dice);
  const Terminals ends{{Node{0}}, {Node{1599}}};
  const auto is_shrunk = [](const Solution& solution) {
    return solution.stat("reduced_nodes") < 1600;
  };
  EXPECT_FALSE(is_shrunk(solve(prepared, ends)));
  EXPECT_TRUE(is_shrunk(solve(prepared, ends, {"auto:core=inner"})));
  EXPECT_TRUE(is_shrunk(Workspace(prepared).solve(ends)));
  EXPECT_FALSE(is_shrunk(solve(prepared, ends))) << "it depends on earlier queries";
  expect_many_queries(prepared);
  EXPECT_TRUE(is_shrunk(solve(prepared, ends)));
}

}  // namespace
}  // namespace planar::test
