#include <utility>

#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

const std::string three_nodes = osm_node(1, 0, 0) + osm_node(2, 1, 0) + osm_node(3, 2, 1);

/// A way from 1 to 2, and others that keep both nodes in the network if it is left out.
Dataset one_way_tagged(const std::string& tags, const ReadOptions& options = {}) {
  return read_text(
      "a.osm",
      osm(three_nodes + osm_node(4, 0, 1) + osm_way(10, {1, 2}, tags) +
          osm_way(11, {2, 3}, "highway=primary") + osm_way(12, {1, 4}, "highway=primary")),
      options);
}

TEST(CarProfile, RatesWaysByTheirTags) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"highway=motorway", "4000/0"},
      {"highway=motorway oneway=no", "4000/4000"},
      {"highway=motorway_link", "1500/0"},
      {"highway=trunk", "2000/2000"},
      {"highway=living_street", "300/300"},
      {"highway=service", "0/0"},
      {"highway=residential area=yes", "0/0"},
      {"highway=residential smoothness=very_horrible", "0/0"},
      {"highway=residential smoothness=horrible", "600/600"},
      {"highway=primary oneway=yes turn:lanes=left||right", "4500/0"},
      {"highway=primary oneway=-1 change:lanes=no|yes", "0/3000"},
      {"highway=primary oneway=yes lanes=2 turn:lanes=left||right", "3000/0"},
      {"highway=primary turn:lanes:forward=left|through", "3000/1500"},
      {"highway=primary lanes:forward=1 turn:lanes:backward=left|through|right", "1500/4500"},
      {"highway=primary turn:lanes=left", "1500/1500"},
      {"highway=primary oneway=yes turn:lanes=left||right bus:lanes=||designated", "3000/0"},
      {"highway=primary oneway=yes turn:lanes=left||right cycleway:lanes=|lane|", "3000/0"},
      {"highway=primary oneway=yes lanes=4 busway=lane", "4500/0"},
      {"highway=primary oneway=yes lanes=4 busway:both=lane", "3000/0"},
      {"highway=primary oneway=yes lanes=4 busway:left=lane lanes:bus=1", "4500/0"},
      {"highway=primary oneway=yes lanes=2 busway:left=opposite_lane", "1500/0"},
      {"highway=primary oneway=yes lanes:forward=2 busway=opposite_lane", "3000/0"},
      {"highway=primary oneway=yes lanes=1 busway=lane", "1500/0"},
      {"highway=primary oneway=yes turn:lanes=left||right busway:right=lane", "3000/0"},
      {"highway=primary lanes=6 busway=lane", "3000/3000"},
      {"highway=primary lanes=2 busway=lane", "1500/1500"},
      {"highway=primary lanes=3 busway:right=lane", "1500/1500"},
      {"highway=primary lanes=5 lanes:forward=3 busway:left=lane", "4500/1500"},
      {"highway=primary lanes=3 lanes:forward=2 busway:left=lane", "1500/1500"},
      {"highway=primary lanes=4 busway=no", "3000/3000"},
      {"highway=secondary oneway=true", "1000/0"},
      {"highway=secondary oneway=-1 lanes=2", "0/2000"},
      {"highway=secondary junction=circular", "1000/0"},
      {"highway=secondary junction=roundabout oneway=no", "1000/1000"},
      {"highway=secondary oneway=reversible", "0/0"},
      {"highway=secondary oneway=alternating", "500/500"},
      {"highway=secondary oneway=alternating lanes=1", "500/500"},
      {"highway=secondary oneway=yes oneway:motor_vehicle=no", "1000/1000"},
      {"highway=secondary motor_vehicle=bus", "0/0"},
      {"highway=secondary access=psv", "0/0"},
      {"highway=secondary access=military", "0/0"},
      {"highway=secondary access=military motorcar=yes", "1000/1000"},
      {"highway=secondary oneway=yes lanes=3 access:lanes=yes|no|yes", "2000/0"},
      {"highway=secondary oneway=yes lanes=2 access:lanes=no|no motor_vehicle:lanes=yes|no",
       "1000/0"},
      {"highway=secondary oneway=yes lanes=2 vehicle:lanes=yes|no|yes "
       "bicycle:lanes=no|designated|no",
       "2000/0"},
      {"highway=secondary oneway=yes lanes=2 access:lanes=yes|no bus:lanes=yes|designated",
       "1000/0"},
      {"highway=secondary lanes=4 motorcar:lanes:backward=yes|no", "2000/1000"},
      {"highway=secondary lanes=3 access:lanes:forward=no", "0/2000"},
      {"highway=secondary lanes=2 bus:lanes:backward=designated", "1000/0"},
      {"highway=secondary lanes=3 bus:lanes:backward=designated", "1000/1000"},
      {"highway=secondary lanes=1", "500/500"},
      {"highway=secondary lanes=3", "1500/1500"},
      {"highway=secondary lanes=1.5", "750/750"},
      {"highway=secondary lanes=4;2", "1000/1000"},
      {"highway=secondary lanes=3 lanes:forward=2", "2000/1000"},
      {"highway=secondary lanes=3 lanes:backward=2", "1000/2000"},
      {"highway=secondary lanes:forward=3", "3000/1000"},
      {"highway=secondary lanes=5 lanes:both_ways=1", "2000/2000"},
      {"highway=secondary lanes=4 lanes:both_ways=1 lanes:forward=2", "2000/1000"},
      {"highway=secondary lanes=4 lanes:bus=2", "1000/1000"},
      {"highway=secondary lanes=3 lanes:forward=2 lanes:psv:forward=1", "1000/1000"},
      {"highway=secondary oneway=yes lanes=3 lanes:psv=1 lanes:bus=1", "2000/0"},
      {"highway=secondary oneway=yes lanes=3 bus:lanes=||designated", "2000/0"},
      {"highway=secondary oneway=yes lanes=3 lanes:backward=1 lanes:psv:backward=1", "2000/0"},
      {"highway=secondary oneway=yes lanes:bus=1", "1000/0"},
      {"highway=secondary access=private", "0/0"},
      {"highway=secondary access=destination", "1000/1000"},
      {"highway=secondary access=no motorcar=yes", "1000/1000"},
      {"highway=secondary vehicle=yes motor_vehicle=agricultural;forestry", "0/0"},
      {"highway=secondary motor_vehicle:backward=no", "1000/0"}};
  for (const auto& [tags, expected] : cases) {
    EXPECT_EQ(both_ways(one_way_tagged(tags), "1", "2"), expected) << tags;
  }
}

TEST(CarProfile, UnreadableTagsFallBackWithAWarning) {
  for (const std::string tags : {"lanes=two", "lanes=0", "lanes=-2", "lanes=999", "oneway=maybe"}) {
    const Dataset dataset = one_way_tagged("highway=secondary " + tags);
    EXPECT_EQ(both_ways(dataset, "1", "2"), "1000/1000") << tags;
    EXPECT_TRUE(mentions(dataset.findings.sentences().at(0), "way 10: " + tags));
  }
}

TEST(CarProfile, OnlyUntaggedLanesAreAssumed) {
  const Dataset dataset = one_way_tagged("highway=secondary lanes:forward=2");
  EXPECT_FALSE(dataset.assumed(forward_dart(planar::Edge{0})));
  EXPECT_TRUE(dataset.assumed(backward_dart(planar::Edge{0})));
}

TEST(CarProfile, BarriersCloseByKindUnlessAccessSaysOtherwise) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"barrier=bollard", "0/0"},
      {"barrier=block motorcar=yes", "600/600"},
      {"barrier=gate", "600/600"},
      {"barrier=gate access=private", "0/0"},
      {"barrier=toll_booth", "600/600"}};
  for (const auto& [tags, expected] : cases) {
    const Dataset dataset =
        read_text("a.osm", osm(osm_node(1, 0, 0) + osm_node(2, 1, 0, tags) + osm_node(3, 2, 0) +
                               osm_way(10, {1, 2, 3}, "highway=tertiary")));
    EXPECT_EQ(both_ways(dataset, "1", "3"), expected) << tags;
    EXPECT_EQ(dataset.network().node_count(), 3U);
  }
}

TEST(Profile, AnEditedCopyApplies) {
  std::string toml(built_in_profile("car"));
  toml.replace(toml.find("secondary = { rate = 1000"), 25, "secondary = { rate = 900.25");
  const Folder folder;
  const ReadOptions options{.profile = folder.write("mine.toml", "\xEF\xBB\xBF" + toml)};
  EXPECT_EQ(both_ways(one_way_tagged("highway=secondary lanes=1", options), "1", "2"),
            "450.125/450.125");
}

TEST(Profile, SlipsNameTheirLine) {
  const Folder folder;
  const auto error = [&](const std::string& toml) {
    return error_of(
        [&] { one_way_tagged("highway=primary", {.profile = folder.write("p.toml", toml)}); });
  };
  const std::string start = "class_key = 'highway'\n[classes]\n";
  EXPECT_TRUE(mentions(error(start + "primary = { rat = 1 }"), "line 3: the key 'rat' is unknown"));
  EXPECT_TRUE(mentions(error(start + "primary = { rate = -1 }"), "line 3: expected a number"));
  EXPECT_TRUE(mentions(error(start + "primary = { rate = nan }"), "line 3: expected a number"));
  EXPECT_TRUE(mentions(error(start + "primary = {"), "line 3: is not valid TOML"));
}

TEST(Osm, InnerNodesOfOneWayAreOnlyBends) {
  const Dataset dataset =
      read_text("a.osm", osm(three_nodes + osm_way(10, {1, 2, 2, 3}, "highway=primary")));
  EXPECT_EQ(dataset.network().edge_count(), 1U);
  EXPECT_EQ(dataset.drawing().bends(planar::Edge{0}).size(), 1U);
}

TEST(Osm, AWayIsSplitAtAMissingNode) {
  const Dataset dataset = read_text("a.osm", osm(three_nodes + osm_node(4, 3, 0) +
                                                 osm_way(10, {1, 2, 99, 3, 4}, "highway=primary")));
  EXPECT_EQ(both_ways(dataset, "1", "2"), "1500/1500");
  EXPECT_EQ(both_ways(dataset, "1", "4"), "0/0");
  EXPECT_EQ(count_of(dataset, "missing_nodes"), 1U);
}

TEST(Osm, ARoadGoesOnAcrossTheAntimeridian) {
  const auto across = [](const std::string& twin_latitude, const std::string& twin_tags,
                         const std::vector<long>& eastern_way) {
    const std::string nodes = fmt::format(
        "<node id='1' lon='179.9' lat='-16.8'/><node id='2' lon='180' lat='-16.8'/>"
        "<node id='3' lon='-180' lat='{}'>{}</node><node id='4' lon='-179.9' lat='-16.8'/>",
        twin_latitude, osm_tags(twin_tags));
    return both_ways(read_text("a.osm", osm(nodes + osm_way(10, {1, 2}, "highway=primary") +
                                            osm_way(11, eastern_way, "highway=secondary"))),
                     "1", "4");
  };
  EXPECT_EQ(across("-16.8", "", {3, 4}), "1000/1000");
  EXPECT_EQ(across("-16.8", "", {2, 3, 4}), "1000/1000");
  EXPECT_EQ(across("-16.8", "barrier=bollard", {3, 4}), "0/0");
  EXPECT_EQ(across("-16.9", "", {3, 4}), "0/0");
}

TEST(Osm, OrderSignAndSizeOfIdsDoNotMatter) {
  const long big = (1L << 32) + 1;
  const Dataset dataset =
      read_text("a.osm", osm(osm_way(-5, {-2, big}, "highway=primary") + osm_node(big, 1, 0) +
                             osm_node(1, 5, 5) + osm_way(-9, {1, 2}, "highway=primary") +
                             osm_node(2, 5, 6) + osm_node(-2, 0, 0)));
  EXPECT_EQ(both_ways(dataset, "-2", std::to_string(big)), "1500/1500");
  EXPECT_EQ(both_ways(dataset, "-2", "1"), "0/0");
}

TEST(Osm, ARepeatedWayCountsOnce) {
  const std::string way = osm_way(10, {1, 2}, "highway=primary");
  const Dataset dataset = read_text("a.osm", osm(three_nodes + way + three_nodes + way));
  EXPECT_EQ(both_ways(dataset, "1", "2"), "1500/1500");
  EXPECT_EQ(count_of(dataset, "repeated_ways"), 1U);
}

TEST(Osm, ReadsADeclaredCodePage) {
  std::string xml = osm(three_nodes + osm_way(10, {1, 2},
                                              "highway=primary name=Stra\xDF"
                                              "e"));
  xml.replace(xml.find("UTF-8"), 5, "windows-1252");
  EXPECT_EQ(read_text("a.osm", "\n" + xml).name(planar::Edge{0}), "Straße");
}

TEST(Osm, BadFilesSayWhatIsWrong) {
  const std::string whole = osm(three_nodes + osm_way(10, {1, 2}, "highway=primary"));
  EXPECT_TRUE(mentions(read_error("a.osm", whole.substr(0, whole.size() - 20)), "cut short"));
  EXPECT_TRUE(mentions(read_error("a.osm", osm(three_nodes)), "no way that the profile car uses"));
  EXPECT_TRUE(
      mentions(read_error("a.osm", osm(osm_way(1, {1, 2}, "highway=primary"))), "not their nodes"));
  EXPECT_TRUE(
      mentions(read_error("a.osm.pbf", "<html>Not found</html>"), "is not OpenStreetMap data"));
  EXPECT_TRUE(
      mentions(read_error("a.osc", "<osmChange version='0.6'></osmChange>"), "holds changes"));
  EXPECT_TRUE(mentions(read_error("a.osm", ""), "is empty"));
}

}  // namespace
}  // namespace planarflow::test
