// Where nothing flows because of what the profile leaves out.
#include "support/osm_road.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// The warnings about the way from the first node of these ways to the last.
std::string warnings_along(const std::vector<std::string>& tags, const std::string& options = "") {
  const Folder folder;
  folder.write("a.osm", osm(osm_road(tags)));
  return run_ok(folder,
                "solve a.osm --from node:1 --to node:" + std::to_string(tags.size() + 1) + options)
      .err;
}

std::string warnings_over(const std::string& tags) {
  return warnings_along({"highway=primary", tags, "highway=primary"});
}

TEST(LeftOutWays, AreNamedWhereTheyJoinTheSides) {
  EXPECT_TRUE(mentions(warnings_over("route=ferry name=Gull"), "route=ferry (way 2 'Gull')"));
  EXPECT_TRUE(
      mentions(warnings_over("highway=track"), "highway=track (way 2), which the profile car"));
  EXPECT_TRUE(mentions(warnings_over("highway=primary access=private"), "access=private"));
  EXPECT_TRUE(mentions(warnings_over("railway=rail"), "--profile rail"));
  EXPECT_TRUE(mentions(warnings_along({"highway=primary", "highway=service", "route=ferry",
                                       "highway=primary", "highway=road", "highway=primary"}),
                       "highway=service (way 2) and route=ferry (way 3) and highway=road (way 5)"));
  EXPECT_TRUE(mentions(warnings_along({"railway=rail", "railway=rail service=yard", "railway=rail"},
                                      " --profile rail"),
                       "service=yard"));
  EXPECT_TRUE(
      mentions(warnings_along({"railway=rail", "highway=trunk", "railway=rail"}, " --profile rail"),
               "--profile car"));
}

TEST(LeftOutWays, AreNamedWhereTheyWouldSaveTheStranded) {
  const Folder folder;
  folder.write("a.osm", osm(osm_road({"highway=primary", "route=ferry", "highway=primary"})));
  EXPECT_TRUE(mentions(run_ok(folder, "evacuate a.osm --vehicles 80 --to node:4").err,
                       "For 40 of them, a route would lead over route=ferry"));
}

TEST(LeftOutWays, AreNamedForTheFirstPairOfAMatrixThatHasNoFlow) {
  const Folder folder;
  folder.write("a.osm", osm(osm_road({"highway=primary", "route=ferry", "highway=primary"})));
  const auto warnings_for = [&](const std::string& pairs, const std::string& options = "") {
    folder.write("pairs.csv", "from,to\n" + pairs);
    return run_ok(folder, "matrix a.osm --pairs pairs.csv -o m.csv --overwrite" + options).err;
  };
  const std::string warnings = warnings_for("node:1,node:2\nnode:1,node:4@0.125\nnode:3,node:2\n");
  EXPECT_TRUE(mentions(warnings, "'node:1' to 'node:4@0.125': nothing flows"));
  EXPECT_TRUE(mentions(warnings, "route=ferry (way 2)"));
  EXPECT_TRUE(mentions(warnings, "2 pairs have the value 0"));
  EXPECT_FALSE(mentions(warnings_for("node:1,node:2\n"), "nothing flows"));
  EXPECT_TRUE(mentions(warnings_for("node:1,node:2\n", " --close edge:1"), "is closed"));
}

TEST(ZeroInAMatrix, IsNotBlamedOnAOneWayStreetThatAContraflowOpens) {
  const Folder folder;
  folder.write("a.osm",
               osm(osm_road({"highway=primary oneway=-1", "highway=primary", "highway=primary"})));
  folder.write("pairs.csv", "from,to\nnode:1,node:4\n");
  EXPECT_TRUE(mentions(
      run_ok(folder, "matrix a.osm --pairs pairs.csv -o m.csv --contraflow edge:1 --close edge:3")
          .err,
      "by edge 3 from node 3 to 4, which is closed"));
}

TEST(ZeroInAMatrix, IsBlamedOnTheTurnRulesWhereTheyAloneCauseIt) {
  const Folder folder;
  folder.write("a.osm", osm(osm_road({"railway=rail gauge=1435", "railway=rail gauge=1000"})));
  folder.write("pairs.csv", "from,to\nnode:1,node:3\n");
  EXPECT_TRUE(mentions(run_ok(folder, "matrix a.osm --pairs pairs.csv -o m.csv --profile rail").err,
                       "under the turn rules: every route needs a train to change its gauge"));
}

TEST(LeftOutWays, AreNotBlamedWhereTheyWouldNotHelp) {
  for (const std::string tags :
       {"highway=footway", "route=ferry motor_vehicle=no", "highway=service oneway=-1"})
    EXPECT_FALSE(mentions(warnings_over(tags), "leaves out")) << tags;
  EXPECT_FALSE(mentions(warnings_along({"highway=primary", "route=ferry", "highway=primary",
                                        "waterway=river", "highway=primary"}),
                        "ferry"));
}

TEST(LeftOutWays, MayStartInTheMiddleOfARoadAndAreKnownToAPreparedFile) {
  const Folder folder;
  folder.write(
      "a.osm",
      osm(osm_node(1, 0, 0) + osm_node(2, 1, 0) + osm_node(3, 2, 0) + osm_node(4, 0, 5) +
          osm_node(5, 1, 5) + osm_node(6, 2, 5) + osm_way(1, {1, 2, 3}, "highway=primary") +
          osm_way(2, {4, 5, 6}, "highway=primary") + osm_way(3, {2, 5}, "route=ferry")));
  run_ok(folder, "convert a.osm -o a.pfn");
  for (const std::string file : {"a.osm", "a.pfn"})
    EXPECT_TRUE(mentions(run_ok(folder, "solve " + file + " --from node:1 --to node:6").err,
                         "route=ferry"));
  folder.write(
      "a.csv",
      "WKT,highway\n\"LINESTRING (1 0,1 5)\",service\n\"LINESTRING (0 0,1 0,2 0)\",primary\n"
      "\"LINESTRING (0 5,1 5,2 5)\",primary\n");
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.csv --from point:0,0 --to point:2,5").err,
                       "highway=service"));
}

TEST(OtherProfile, IsAdvisedWhereItsNetworkJoinsTheTerminals) {
  const Folder folder;
  folder.write("a.osm", osm(osm_road({"highway=primary", "waterway=river", "highway=primary"}, 20) +
                            osm_node(11, 20, 1) + osm_node(12, 80, 1) +
                            osm_way(9, {11, 12}, "railway=rail")));
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.osm --from point:9.02,52 --to point:9.08,52").err,
                       "--profile rail"));
  EXPECT_FALSE(mentions(run_ok(folder, "solve a.osm --from point:9.04,52 --to point:9.08,52").err,
                        "--profile rail"));
  EXPECT_TRUE(mentions(run_expecting(1, folder, "solve a.osm --from node:11 --to node:12").err,
                       "--profile rail"));
  EXPECT_TRUE(
      mentions(run_expecting(1, folder, "solve a.osm --profile rail --from node:1 --to node:2").err,
               "--profile car"));
}

TEST(OtherProfile, NormalRunningIsNotAdvisedUnderNormalRunning) {
  const Folder folder;
  folder.write("a.osm",
               osm(osm_road({"railway=rail tracks=2 railway:preferred_direction=forward"})));
  folder.write("own.toml", run_ok(folder, "profile rail-normal").out);
  const auto report = [&](const std::string& profile) {
    return run_ok(folder, "solve a.osm --from node:1 --to node:2 --profile " + profile).out;
  };
  EXPECT_TRUE(mentions(report("rail"), "use --profile rail-normal"));
  EXPECT_FALSE(mentions(report("rail-normal"), "use --profile"));
  EXPECT_FALSE(mentions(report("own.toml"), "use --profile"));
}

}  // namespace
}  // namespace planarflow::test
