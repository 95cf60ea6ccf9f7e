// The sea that a map fills in from pieces of coastline.
#include "core/map/sea.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "support/osm_text.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// By the parity of the crossings above it, as a figure is filled.
bool is_wet(planar::Point point, const Polygon& sea) {
  bool is_inside = false;
  for (const Polyline& ring : sea) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const auto [from, to] = std::pair(ring[i - 1], ring[i]);
      if ((from.x < point.x) != (to.x < point.x) &&
          from.y + (to.y - from.y) * (point.x - from.x) / (to.x - from.x) > point.y)
        is_inside = !is_inside;
    }
  }
  return is_inside;
}

TEST(Sea, LiesRightOfAShoreOfAnyBearingInShuffledPieces) {
  std::mt19937 random(1);
  for (int degrees = 0; degrees < 360; degrees += 7) {
    const double angle = degrees * std::numbers::pi / 180;
    const auto at = [&](double along, double left) {
      return planar::Point{along * std::cos(angle) - left * std::sin(angle),
                           along * std::sin(angle) + left * std::cos(angle)};
    };
    std::vector<Polyline> coasts{{at(0, -4), at(2, -4), at(1, -2), at(0, -4)}};  // An island.
    Polyline dry;
    for (int step = -10; step < 10; ++step) {
      if (step != 3) coasts.push_back({at(step, 0), at(step + 1, 0)});  // With a gap.
      dry.push_back(at(0.7 * step, 1 + std::abs(step) % 3));
    }
    std::ranges::shuffle(coasts, random);
    const Polygon sea = sea_beyond(coasts, dry);
    for (const planar::Point wet : {at(-5, -1), at(3.5, -0.1), at(0, -3)})
      EXPECT_TRUE(is_wet(wet, sea)) << degrees;
    for (const planar::Point land : {at(-5, 1), at(3.5, 0.1), at(1, -3), at(0, -30)})
      EXPECT_FALSE(is_wet(land, sea)) << degrees;
  }
}

TEST(Sea, LiesOnBothSidesOfAnIsthmusAndBetweenTheShoresOfAStrait) {
  const std::vector<Polyline> isthmus{{{1, -9}, {1, 0}, {4, 9}}, {{-4, 9}, {-1, 0}, {-1, -9}}};
  const std::vector<Polyline> strait{{{1, 9}, {1, -9}}, {{-1, -9}, {-1, 9}}};
  const Polyline middle{{0, 0}, {0, 5}};
  const Polyline sides{{-8, 0}, {8, 0}};
  for (const double x : {-2, 0, 2}) {
    EXPECT_EQ(is_wet({x, 1}, sea_beyond(isthmus, middle)), x != 0);
    EXPECT_EQ(is_wet({x, 1}, sea_beyond(strait, sides)), x == 0);
  }
}

TEST(Sea, ReachesFarRoundAnIsland) {
  const Polygon sea =
      sea_beyond(std::vector<Polyline>{{{0, 0}, {4, 0}, {2, 4}, {0, 0}}}, Polyline{{2, 1}});
  EXPECT_TRUE(is_wet({-3, 7}, sea));
  EXPECT_FALSE(is_wet({2.5, 2}, sea));
}

TEST(Sea, IsLeftOutRatherThanFloodTheRoads) {
  const Polyline roads{{-5, 5}, {5, 5}};
  const std::vector<std::vector<Polyline>> doubtful{
      {{{9, 0}, {-9, 0}}},                       // Drawn the wrong way round.
      {{{0, 0}, {1, 0}, {1, 1}, {0, 0}}},        // An island, without the mainland's coast.
      {{{-9, 0}, {9, 0}}, {{-9, -1}, {9, -1}}},  // Two shores that face the same way.
      {{{0, 0}}}};
  for (const std::vector<Polyline>& coasts : doubtful)
    EXPECT_TRUE(sea_beyond(coasts, roads).empty());
}

TEST(Sea, IsInTheFigureOfAnExtractWithACoast) {
  const Folder folder;
  const auto has_sea = [&](const std::vector<long>& coast) {
    folder.write("a.osm", osm(osm_node(1, 0, 2) + osm_node(2, 5, 2) + osm_node(3, -1, 0) +
                              osm_node(4, 6, 0) + osm_way(1, {1, 2}, "highway=primary") +
                              osm_way(2, coast, "natural=coastline")));
    run_ok(folder, "solve a.osm --from node:1 --to node:2 -o a.svg --overwrite");
    return contents(folder / "a.svg").find(R"(fill="#d4e6f1")") != std::string::npos;
  };
  EXPECT_TRUE(has_sea({3, 4}));
  EXPECT_FALSE(has_sea({4, 3}));
}

}  // namespace
}  // namespace planarflow::test
