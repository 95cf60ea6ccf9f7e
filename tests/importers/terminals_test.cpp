#include <random>

#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

/// Nodes 0 to 9 along the x axis, one unit apart.
Dataset row_of_ten(const std::string& crs = "") {
  std::ostringstream table;
  table << "source,target,capacity,x1,y1,x2,y2\n";
  for (int i = 0; i < 9; ++i) table << i << ',' << i + 1 << ",1," << i << ",0," << i + 1 << ",0\n";
  return read_text("a.csv", table.str(), {.crs = crs});
}

std::string ids(const Dataset& dataset, std::string_view terminal) {
  std::string list;
  for (const planar::Node node : select(dataset, terminal).nodes) list += dataset.id(node);
  return list;
}

std::string select_error(const Dataset& dataset, std::string_view terminal) {
  return error_of([&] { select(dataset, terminal); });
}

TEST(Terminals, EachFormSelectsItsNodes) {
  const Dataset row = row_of_ten();
  EXPECT_EQ(ids(row, "node:7, 2,7"), "27");
  EXPECT_EQ(ids(row, "point:3.4,5"), "3");
  EXPECT_EQ(ids(row, "circle:5,0,2"), "34567");
  EXPECT_EQ(ids(row, "bbox:1,0,3,0"), "123");
  EXPECT_EQ(ids(row, "side:west"), "0");
  EXPECT_EQ(ids(row, "SIDE:East,0.3"), "789");
  EXPECT_EQ(select(row, "point:0,3").metres_away, 3.0);
}

TEST(Terminals, MetresAreOnTheGround) {
  // A degree along the equator is 111,319 m.
  EXPECT_EQ(ids(row_of_ten("EPSG:4326"), "circle:5,0,111300"), "5");
  EXPECT_EQ(ids(row_of_ten("EPSG:4326"), "circle:5,0,111340"), "456");
  EXPECT_EQ(ids(row_of_ten("EPSG:2263"), "circle:5,0,0.7"), "34567");  // In feet.
}

TEST(Terminals, AreasSpanTheAntimeridian) {
  const Dataset fiji =
      read_text("a.csv", "source,target,capacity,x1,y1,x2,y2\nw,e,1,179.999,-17,-179.999,-17\n",
                {.crs = "EPSG:4326"});
  EXPECT_EQ(ids(fiji, "circle:180,-17,200"), "we");
  EXPECT_EQ(ids(fiji, "bbox:179,-18,-179,-16"), "we");
  EXPECT_EQ(ids(fiji, "side:west"), "w");
}

TEST(Terminals, NearestAgreesWithAScanAlsoOnceIndexed) {
  const Dataset dataset = planarflow::read(town);
  TerminalSelector selector(dataset);
  std::mt19937 random(1);
  std::uniform_real_distribution<double> offset(-0.02, 0.02);
  for (int i = 0; i < 200; ++i) {
    const planar::Point point{9 + offset(random), 52 + offset(random)};
    double least = 1e9;
    for (const planar::Point node : dataset.drawing().positions())
      least = std::min(least, dataset.crs.metres(point, node));
    EXPECT_EQ(selector.select({"", TerminalSpec::Nearest{point}}).metres_away, least);
  }
}

TEST(Terminals, FilesAreFilteredAndReprojected) {
  const Folder folder;
  const std::string path = folder.write("a,b.geojson", R"({"type": "FeatureCollection",
    "crs": {"type": "name", "properties": {"name": "EPSG:3857"}}, "features": [
    {"type": "Feature", "properties": {"name": "Left, outer"}, "geometry": {"type": "Polygon", "coordinates": [
      [[-9, -9], [400000, -9], [400000, 9], [-9, 9], [-9, -9]],
      [[100000, -1], [120000, -1], [120000, 1], [100000, 1], [100000, -1]]]}},
    {"type": "Feature", "properties": {"name": "Port"},
     "geometry": {"type": "Point", "coordinates": [890556, 0]}}]})");
  const Dataset row = row_of_ten("EPSG:4326");
  EXPECT_EQ(ids(row, "file:" + path), "0238");
  EXPECT_EQ(ids(row, "file:" + path + ",name=Left, outer"), "023");
  EXPECT_TRUE(mentions(select_error(row, "file:" + path + ",name=Prt"), "Did you mean Port?"));
  EXPECT_TRUE(mentions(select_error(row, "file:" + path + ",zone=1"), "The fields are: name"));
}

TEST(Terminals, MistakesAreExplained) {
  const Dataset dataset = planarflow::read(town);
  EXPECT_TRUE(mentions(select_error(dataset, "place:Riversde"), "Did you mean Riverside?"));
  for (const auto* swapped : {"point:52,9", "circle:52,9,500", "bbox:51.99,8.99,52.01,9.01"}) {
    EXPECT_TRUE(mentions(select_error(dataset, swapped), "latitude and longitude look swapped"));
  }
  EXPECT_TRUE(mentions(select_error(dataset, "point:500000,5760000"), "not in the network's CRS"));
  EXPECT_TRUE(mentions(select_error(dataset, "circle:9.2,52,5"), "the selection is empty"));
  EXPECT_TRUE(mentions(select(dataset, "point:9.2,52").warnings.at(0), "m away"));
  for (const auto* malformed : {"", "point:9", "point:nan,1", "side:up", "side:west,2", "node:"}) {
    EXPECT_TRUE(mentions(select_error(dataset, malformed), "is malformed"));
  }
}

TEST(Places, AnAreaComesBeforeACircleAndNamesakesAreRefused) {
  const Dataset dataset = read_text(
      "a.osm", osm(osm_node(1, 0, 0) + osm_node(2, 4, 0) + osm_node(3, 100, 0) +
                   osm_way(1, {1, 2}, "highway=primary") + osm_way(2, {2, 3}, "highway=primary") +
                   osm_node(11, -1, -1) + osm_node(12, 1, -1) + osm_node(13, 0, 1) +
                   osm_way(3, {11, 12, 13, 11},
                           "boundary=administrative admin_level=8 name=Überau name:en=Overmead") +
                   osm_node(21, 0, 0, "place=town name=Überau") +
                   osm_node(22, 0, 0, "place=village name=Edge") +
                   "<relation id='1'><member type='way' ref='99' role='outer'/>" +
                   osm_tags("boundary=administrative name=Edge") + "</relation>" +
                   osm_node(23, 0, 0, "place=hamlet name=Twin") +
                   osm_node(24, 100, 0, "place=hamlet name=Twin")));
  for (const auto* name : {"place:ÜBERAU", "place:uberau", "place:Overmead"})
    EXPECT_EQ(ids(dataset, name), "1");
  EXPECT_EQ(ids(dataset, "place:Edge"), "12");
  EXPECT_TRUE(mentions(select(dataset, "place:Edge").warnings.at(0), "is not whole"));
  EXPECT_TRUE(mentions(select_error(dataset, "place:Twin"), "several places"));
}

}  // namespace
}  // namespace planarflow::test
