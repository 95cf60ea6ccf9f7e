// Waters, and stations that are mapped by their stops.
#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

std::string square_of_nodes(long first, double low, double high) {
  return osm_node(first, low, low) + osm_node(first + 1, high, low) +
         osm_node(first + 2, high, high) + osm_node(first + 3, low, high);
}

/// Kind, name and the number of points in each line.
std::vector<std::string> waters_with(const std::string& objects, const ReadOptions& options = {}) {
  const Dataset dataset =
      read_text("a.osm",
                osm(osm_crossroads("highway=primary") + square_of_nodes(10, 2, 8) +
                    square_of_nodes(20, 4, 5) + objects),
                options);
  std::vector<std::string> found;
  for (const auto& [kind, name, lines] : dataset.waters) {
    constexpr std::array kinds{"area", "river", "coast", "shore"};
    found.push_back(kinds.at(static_cast<std::size_t>(kind)) + (" " + name));
    for (const Polyline& line : lines) found.back() += " " + std::to_string(line.size());
  }
  return found;
}

using Waters = std::vector<std::string>;

TEST(Waters, AreRiversLakesAndCoasts) {
  const std::string ways = osm_way(30, {10, 11, 12}, "waterway=river name=Alder") +
                           osm_way(31, {10, 11}, "waterway=stream") +
                           osm_way(32, {11, 12}, "waterway=canal tunnel=culvert") +
                           osm_way(33, {12, 13}, "natural=coastline name=Beach") +
                           osm_way(34, {20, 21, 22, 23, 20}, "natural=water name=Pond");
  EXPECT_EQ(waters_with(ways), (Waters{"river Alder 3", "coast  2", "area Pond 5"}));
  EXPECT_EQ(waters_with(ways, {.waters = false}), Waters());
  EXPECT_EQ(waters_with(ways, {.places = false}), Waters());
}

TEST(Waters, KeepTheirIslandsAndWhatAnExtractHasOfThem) {
  const std::string ways = osm_way(30, {10, 11, 12}, "") + osm_way(31, {12, 13, 10}, "") +
                           osm_way(32, {20, 21, 22, 23, 20}, "");
  const std::string tags = "type=multipolygon natural=water name=Lake";
  EXPECT_EQ(waters_with(ways + osm_relation(1, "outer:w30 outer:w31 inner:w32 label:n5", tags)),
            Waters{"area Lake 5 5"});
  EXPECT_EQ(waters_with(ways + osm_relation(1, "outer:w30 outer:w99", tags)),
            Waters{"shore Lake 3"});
  EXPECT_EQ(waters_with(osm_way(30, {10, 11, 99, 12, 13, 20}, "waterway=river")),
            (Waters{"river  2", "river  3"}));
}

Dataset line_with(const std::string& places) {
  std::string nodes;
  std::string ways;
  for (long node = 1; node <= 40; ++node) nodes += osm_node(node, 0, static_cast<double>(node));
  for (long node = 1; node < 40; ++node) ways += osm_way(node, {node, node + 1}, "railway=rail");
  return read_text("a.osm", osm(nodes + places + ways), {.profile = "rail"});
}

TEST(Stops, OfOneNameAreOneStationInTheirMiddle) {
  const Dataset dataset = line_with(osm_node(50, 0, 8, "railway=stop name=Halt") +
                                    osm_node(51, 0, 12, "railway=stop name=Halt"));
  ASSERT_EQ(dataset.places.size(), 1);
  EXPECT_EQ(select(dataset, "Halt").nodes, select(dataset, "node:8,9,10,11,12").nodes);
}

TEST(Stops, GiveWayToTheirStationButNotToOneElsewhere) {
  const std::string stop = osm_node(50, 0, 8, "railway=stop name=Halt");
  const Dataset near = line_with(stop + osm_node(51, 0, 12, "railway=station name=Halt"));
  ASSERT_EQ(near.places.size(), 1);
  EXPECT_TRUE(mentions(select(near, "Halt").description, "node 51"));
  const Selection far =
      select(line_with(stop + osm_node(51, 0, 35, "railway=station name=Halt")), "Halt");
  EXPECT_TRUE(mentions(far.description, "node 51"));
  EXPECT_TRUE(mentions(far.warnings.at(0), "another is node 50"));
}

}  // namespace
}  // namespace planarflow::test
