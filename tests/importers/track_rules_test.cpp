// Where a train cannot pass from one track to the next.
#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

/// From node 1 in the west over node 2 to node 3, which lies at that place.
std::string trains_to(double x, double y, const std::string& others = "",
                      const std::string& profile = "rail") {
  const std::string tracks = osm_node(1, -1, 0) + osm_node(2, 0, 0) + osm_node(3, x, y) +
                             osm_node(4, 1, 0) + osm_way(1, {1, 2}, "railway=rail") +
                             osm_way(2, {2, 3}, "railway=rail");
  return value(read_text("a.osm", osm(tracks + others), {.profile = profile}), "node:1", "node:3");
}

TEST(TrackRules, TwoTracksMayMeetAtARightAngleButNotInAHairpin) {
  EXPECT_EQ(trains_to(0, 1), "3");
  EXPECT_EQ(trains_to(-1, 0.2), "0");
}

TEST(TrackRules, ATrackThatIsLeftOutMakesASwitch) {
  for (const std::string tags :
       {"railway=rail service=spur", "railway=rail disused=yes", "railway=tram"})
    EXPECT_EQ(trains_to(0, 1, osm_way(3, {2, 4}, tags)), "0") << tags;
  for (const std::string tags : {"railway=razed", "highway=residential"})
    EXPECT_EQ(trains_to(0, 1, osm_way(3, {2, 4}, tags)), "3") << tags;
  const Dataset layer =
      read_text("a.csv",
                "WKT,railway,service\n\"LINESTRING (0 0,5 0)\",rail,\n"
                "\"LINESTRING (5 0,5 5)\",rail,\n\"LINESTRING (5 0,9 0)\",rail,yard\n",
                {.profile = "rail"});
  EXPECT_EQ(value(layer, "point:0,0", "point:5,5"), "0");
}

TEST(TrackRules, ASwitchMayLieInsideAWay) {
  const auto trains_along = [](double x) {
    return value(read_text("a.osm",
                           osm(osm_node(1, -1, 0) + osm_node(2, 0, 0) + osm_node(3, x, 0.1) +
                               osm_node(4, 1, 0) + osm_way(1, {1, 2, 3}, "railway=rail") +
                               osm_way(2, {2, 4}, "railway=rail service=siding")),
                           {.profile = "rail"}),
                 "node:1", "node:3");
  };
  EXPECT_EQ(trains_along(1), "3");
  EXPECT_EQ(trains_along(-1), "0");
}

TEST(TrackRules, AProfileMayLiftTheLimitBetweenTwo) {
  const Folder folder;
  const std::string own =
      "class_key = 'railway'\n[classes]\nrail = { rate = 4 }\n[turns]\nmost_degrees = 60\n";
  EXPECT_EQ(trains_to(-1, 0.2, "", folder.write("a.toml", own)), "0");
  EXPECT_EQ(trains_to(-1, 0.2, "", folder.write("b.toml", own + "most_degrees_between_two = 180")),
            "4");
}

TEST(TrackRules, TracksMustShareAGauge) {
  const auto onto = [](const std::string& gauge) {
    const std::string in_osm =
        value(read_text("a.osm",
                        osm(osm_node(1, 0, 0) + osm_node(2, 1, 0) + osm_node(3, 2, 0) +
                            osm_way(1, {1, 2}, "railway=rail gauge=1668") +
                            osm_way(2, {2, 3}, "railway=rail gauge=" + gauge)),
                        {.profile = "rail"}),
              "node:1", "node:3");
    const Dataset table =
        read_text("a.csv", "source,target,railway,gauge\na,b,rail,1668\nb,c,rail," + gauge + "\n",
                  {.profile = "rail"});
    return in_osm + " " + value(table, "node:a", "node:c");
  };
  EXPECT_EQ(onto("1000"), "0 0");
  for (const std::string gauge : {"1668", "1668.0", "1435;1668", "broad", ""})
    EXPECT_EQ(onto(gauge), "3 3") << gauge;
}

}  // namespace
}  // namespace planarflow::test
