#include <set>

#include <gtest/gtest.h>

#include "embedding/builders.hpp"
#include "libplanar/drawings.hpp"
#include "libplanar/fault_of.hpp"
#include "libplanar/random_networks.hpp"
#include "planar/planarity.hpp"

namespace planar::test {
namespace {

void expect_valid(const PreparedNetwork& prepared) {
  const PlanarPart& part = planar_part(prepared);
  const CrossingLists& lists = crossing_lists(prepared);
  const Embedding& planarized = planarization(prepared).embedding;
  EXPECT_TRUE(is_plane(part.embedding));
  EXPECT_TRUE(is_plane(part.embedding.dual()));
  EXPECT_TRUE(is_plane(planarized));
  EXPECT_EQ(part.embedding.edge_count() + part.crossing_edges.size(),
            prepared.network().edge_count());
  EXPECT_EQ(planarized.edge_count(), prepared.network().edge_count() + 2 * lists.crossings.size());
  for (const Contact& contact : lists.contacts) {
    EXPECT_FALSE(part.embedding.holds(contact.first) && part.embedding.holds(contact.second));
  }
}

struct Degenerate {
  const char* name;
  PreparedNetwork prepared;
  std::size_t contacts;
  std::size_t crossing_edges;
};

TEST(Embedding, ResolvesEachDegenerateCase) {
  const std::vector<Point> bent{{1, 1}, {2, -1}};
  const std::vector<Degenerate> cases{
      {"three through a point",
       draw({{-1, 0}, {1, 0}, {0, -1}, {0, 1}, {-1, -1}, {1, 1}}, {{0, 1}, {2, 3}, {4, 5}}), 3, 2},
      {"through a node", draw({{0, 0}, {2, 0}, {1, 0}, {1, 1}}, {{0, 1}, {2, 3}}), 1, 1},
      {"two nodes at one place", draw({{0, 0}, {1, 0}, {1, 0}, {2, 1}}, {{0, 1}, {2, 3}}), 1, 1},
      {"collinear overlap", draw({{0, 0}, {2, 0}, {1, 0}, {3, 0}}, {{0, 1}, {2, 3}}), 1, 1},
      {"both directions on one line",
       draw({{0, 0}, {3, 0}}, {{0, 1, bent}, {1, 0, {bent[1], bent[0]}}}), 0, 0},
      {"ramp over itself", draw({{0, 0}, {1, -1}}, {{0, 1, {{2, 0}, {2, 1}, {1, 1}}}}), 0, 0},
      {"loops", draw({{0, 0}, {-1, 0}}, {{0, 0}, {0, 0, bent}, {0, 1}}), 0, 0},
      {"zero-length segments",
       draw({{0, 0}, {1, 0}, {0, 1}}, {{0, 1, {{0, 0}, {1, 0}}}, {1, 2}, {2, 0}}), 0, 0},
      {"nested",
       draw({{0, 0}, {9, 0}, {0, 9}, {1, 1}, {2, 1}, {1, 2}},
            {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}}),
       0, 0},
      {"antimeridian",
       draw({{179, 0}, {-179, 0}, {179.5, -1}, {179.5, 1}, {178, -1}, {178, 1}},
            {{0, 1}, {2, 3}, {4, 5}}, Coordinates::longitude_latitude),
       1, 1}};
  for (const Degenerate& example : cases) {
    SCOPED_TRACE(example.name);
    expect_valid(example.prepared);
    EXPECT_EQ(crossing_lists(example.prepared).contacts.size(), example.contacts);
    EXPECT_EQ(planar_part(example.prepared).crossing_edges.size(), example.crossing_edges);
  }
}

TEST(Embedding, IsPlaneForScribblesOnATinyGrid) {
  for (std::uint64_t seed = 0; seed < cases(3000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    expect_valid(scribble(2 + seed % 4, seed % 5, dice));
  }
}

/// Exact, as the coordinates are small integers.
bool segments_meet(Point a, Point b, Point c, Point d) {
  const auto turn = [](Point p, Point q, Point r) {
    return (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  };
  const auto overlap = [&](double Point::*axis) {
    return std::max(std::min(a.*axis, b.*axis), std::min(c.*axis, d.*axis)) <=
           std::min(std::max(a.*axis, b.*axis), std::max(c.*axis, d.*axis));
  };
  return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0 &&
         overlap(&Point::x) && overlap(&Point::y);
}

TEST(Embedding, FindsTheContactsOfTestingAllPairs) {
  Dice dice(5);
  std::vector<Point> ends;
  std::vector<Line> lines;
  const auto near = [&](double value) { return value + static_cast<double>(dice.below(9)) - 4; };
  for (std::uint32_t i = 0; i < 1200; i += 2) {
    ends.push_back({static_cast<double>(dice.below(50)), static_cast<double>(dice.below(50))});
    ends.push_back({near(ends[i].x), near(ends[i].y)});
    lines.push_back({i, i + 1});
  }
  std::set<std::pair<std::uint32_t, std::uint32_t>> expected;
  for (std::uint32_t i = 0; i < lines.size(); ++i) {
    for (std::uint32_t j = 0; j < i; ++j) {
      if (segments_meet(ends[2 * i], ends[2 * i + 1], ends[2 * j], ends[2 * j + 1]))
        expected.emplace(j, i);
    }
  }
  const PreparedNetwork prepared = draw(ends, lines);
  std::set<std::pair<std::uint32_t, std::uint32_t>> found;
  for (const Contact& contact : crossing_lists(prepared).contacts) {
    found.emplace(index_of(contact.first), index_of(contact.second));
  }
  EXPECT_EQ(found, expected);
}

TEST(Embedding, OrdersDartsByTheirFirstRealSegments) {
  // Edge 0 ends in the west but leaves to the south.
  const PreparedNetwork star =
      draw({{0, 0}, {-5, 0}, {2, 1}, {-1, 1}}, {{0, 1, {{0, 0}, {0, -1}}}, {0, 2}, {0, 3}});
  const std::span<const Dart> darts = rotations(star).darts_around(Node{0});
  EXPECT_EQ(std::vector(darts.begin(), darts.end()), (std::vector{Dart{2}, Dart{4}, Dart{0}}));
}

TEST(Embedding, ListsCrossingsAlongEachEdgeAndRemovesTheFewestAndCheapest) {
  const PreparedNetwork comb =
      draw({{9, 0}, {0, 0}, {2, -1}, {2, 1}, {7, 1}, {7, -1}, {20, 0}, {22, 0}, {21, -1}, {21, 1}},
           {{0, 1, {}, 50}, {2, 3}, {4, 5}, {6, 7, {}, 9}, {8, 9, {}, 2}});
  const CrossingLists& lists = crossing_lists(comb);
  ASSERT_EQ(lists.along(Edge{0}).size(), 2);
  EXPECT_DOUBLE_EQ(lists[lists.along(Edge{0})[0].crossing].position.x, 7);
  EXPECT_DOUBLE_EQ(lists[lists.along(Edge{0})[1].crossing].position.x, 2);
  EXPECT_EQ(planar_part(comb).crossing_edges, (std::vector{Edge{0}, Edge{4}}));
  EXPECT_EQ(planarization(comb).pieces(Edge{0}).size(), 3);
  for (const Edge piece : planarization(comb).pieces(Edge{0})) {
    EXPECT_EQ(planarization(comb).original[piece], Edge{0});
  }
}

TEST(Embedding, HasTheOuterFaceRightOfACounterClockwiseCycle) {
  const PreparedNetwork triangle = draw({{0, 0}, {1, 0}, {0, 1}}, {{0, 1}, {1, 2}, {2, 0}});
  const Embedding& embedding = rotations(triangle);
  EXPECT_EQ(outer_faces(embedding, triangle.drawing()).front(), embedding.right_face(Dart{0}));
  EXPECT_EQ(embedding.dual().node_count(), 2);
}

Network complete_graph(std::uint32_t node_count) {
  std::vector<EdgeSpec> edges;
  for (std::uint32_t i = 0; i < node_count; ++i) {
    for (std::uint32_t j = 0; j < i; ++j) edges.push_back({Node{j}, Node{i}, 1, 1});
  }
  return {node_count, edges};
}

TEST(Embedding, FindsAPlanarSubgraphWithoutCoordinates) {
  for (const std::uint32_t node_count : {4, 5, 6}) {
    const PreparedNetwork prepared(complete_graph(node_count));
    EXPECT_TRUE(is_plane(planar_part(prepared).embedding));
    EXPECT_EQ(planar_part(prepared).embedding.edge_count(), 3 * node_count - 6);
    EXPECT_EQ(fault_of([&] { crossing_lists(prepared); }), Fault::not_applicable);
  }
}

TEST(Embedding, TakesTheCallersRotations) {
  const Network network = complete_graph(6);
  std::vector<Dart> darts;
  for (const Dart dart : network.darts()) darts.push_back(dart);
  const PreparedNetwork prepared = with_embedding(network, darts);
  EXPECT_EQ(rotations(prepared).darts_around(Node{0})[1], Dart{2});
  EXPECT_FALSE(is_plane(rotations(prepared)));
  EXPECT_TRUE(is_plane(planar_part(prepared).embedding));
  darts.back() = darts.front();
  EXPECT_EQ(fault_of([&] { rotations(with_embedding(network, darts)); }), Fault::bad_input);
}

TEST(Embedding, TakesBackItsOwnRotationsOfAnyDrawing) {
  for (std::uint64_t seed = 0; seed < cases(2000); ++seed) {
    Dice dice(seed);
    const PreparedNetwork drawn = scribble(2 + dice.below(4), 3, dice);
    const std::span<const Dart> darts = rotations(drawn).rotations();
    const PreparedNetwork stored =
        with_embedding(drawn.network(), {darts, nullptr}, drawn.drawing());
    ASSERT_TRUE(std::ranges::equal(rotations(stored).rotations(), darts)) << seed;
  }
}

TEST(TwistedFaces, ShowWhereOverpassesAreCommonButNeverInThePlane) {
  constexpr std::uint32_t side = 40;
  std::vector<Point> nodes;
  std::vector<Line> lines;
  for (std::uint32_t node = 0; node < side * side; ++node) {
    const std::uint32_t row = node / side;
    nodes.push_back({static_cast<double>(node % side), static_cast<double>(row)});
    if (node % side > 0) lines.push_back({node - 1, node});
    if (row > 0) lines.push_back({node - side, node});
    if (row > 0 && node % side > 1 && node % 7 == 0) lines.push_back({node - side - 2, node});
  }
  const PreparedNetwork roads = draw(nodes, lines);
  EXPECT_TRUE(finds_self_crossing_face(roads.network(), roads.drawing()));
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const PreparedNetwork plane =
        random_network(Requirement::plane, 2000, Capacities::varied, dice);
    EXPECT_FALSE(finds_self_crossing_face(plane.network(), plane.drawing())) << "seed " << seed;
  }
}

}  // namespace
}  // namespace planar::test
