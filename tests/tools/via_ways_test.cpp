// Turn restrictions over a via way, in each command.
#include <fmt/format.h>

#include "support/osm_text.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// From node 1 over 2 and 3 to 4, by the ways 1, 2 and 3. Other streets leave node 2 for 5, and
/// node 3 for 6.
class ViaWays : public testing::Test {
 protected:
  void write(const std::string& others = "", const std::string& kind = "no_u_turn") const {
    folder_.write(
        "a.osm",
        osm(osm_node(1, 0, 0) + osm_node(2, 2, 0) + osm_node(3, 2, 1) + osm_node(4, 0, 1) +
            osm_node(5, 4, 0) + osm_node(6, 4, 1) + osm_node(7, 2, 4) +
            street(1, {1, 2}, "secondary name=Quay") + street(2, {2, 3}, "primary") +
            street(3, {3, 4}, "primary") + street(4, {2, 5}, "primary") +
            street(5, {3, 6}, "primary") + others +
            osm_relation(9, "from:w1 via:w2 to:w3", "type=restriction restriction=" + kind)));
  }

  static std::string street(long id, const std::vector<long>& nodes, const std::string& rest) {
    return osm_way(id, nodes, "oneway=yes highway=" + rest);
  }

  std::string warnings(const std::string& arguments) const {
    return run_ok(folder_, arguments).err;
  }
  bool warns(const std::string& arguments) const {
    return mentions(warnings(arguments), "restriction");
  }

  Folder folder_;
};

TEST_F(ViaWays, OnlyAFlowThatMayBreakOneIsWarnedOf) {
  write();
  run_ok(folder_, "convert a.osm -o a.pfn");
  run_ok(folder_, "convert a.osm -o a.gpkg");
  for (const std::string file : {"a.osm", "a.pfn", "a.gpkg"}) {
    for (const std::string command : {"solve ", "critical "}) {
      EXPECT_TRUE(mentions(warnings(command + file + " --from node:1 --to node:4"),
                           "relation 9: from edge 1 'Quay' over edge 2 onto edge 3"));
      EXPECT_FALSE(warns(command + file + " --from node:1 --to node:6"));
    }
    EXPECT_TRUE(
        mentions(run_ok(folder_, "info " + file + " --json").out, "restrictions with a via way"));
  }
  EXPECT_FALSE(warns("solve a.osm --from node:2 --to node:4"));
  EXPECT_FALSE(warns("solve a.osm --from node:1 --to node:4 --turns ignore"));
  EXPECT_FALSE(warns("exits a.osm --to node:4"));
  EXPECT_TRUE(warns("convert a.osm -o a.csv"));
}

TEST_F(ViaWays, TheFlowAndItsRoutesGoRoundWhereThatIsFree) {
  write(street(6, {5, 7, 4}, "primary"));
  for (const std::string options : {"-o f.geojson", "--routes -o r.geojson", "--set node:2=900"})
    EXPECT_FALSE(warns("solve a.osm --from node:1 --to node:4 " + options)) << options;
  const std::string answer =
      run_ok(folder_, "solve a.osm --from node:1 --to node:4 --json -o f.csv").out;
  EXPECT_TRUE(mentions(answer, "\"value\": 1000"));
  EXPECT_TRUE(mentions(answer, "\"verified\": true"));
  EXPECT_TRUE(mentions(contents(folder_ / "f.csv"), "\n6,"));
  EXPECT_TRUE(warns("solve a.osm --from node:1 --to node:4 --set edge:6=400"));
}

TEST_F(ViaWays, TwoStreamsMayShareTheViaWay) {
  write(street(6, {7, 2}, "living_street"));
  EXPECT_FALSE(
      warns("solve a.osm --from node:1,7 --to node:4@300 --to node:6@1000 --close edge:4"));
  EXPECT_TRUE(warns("solve a.osm --from node:1,7 --to node:4@301 --to node:6@999 --close edge:4"));
}

TEST_F(ViaWays, TheOnlyWayMayNotBeLeft) {
  write("", "only_u_turn");
  EXPECT_FALSE(warns("solve a.osm --from node:1 --to node:4"));
  EXPECT_TRUE(warns("solve a.osm --from node:1 --to node:5"));
  EXPECT_TRUE(warns("solve a.osm --from node:1 --to node:6"));
}

TEST_F(ViaWays, TheRoutesOfAnEvacuationAreChecked) {
  write();
  folder_.write("people.csv", "node,vehicles\n1,40\n");
  EXPECT_TRUE(warns("evacuate a.osm --population people.csv --to node:4"));
  EXPECT_FALSE(warns("evacuate a.osm --population people.csv --to node:6"));
}

TEST_F(ViaWays, ADistributionIsChecked) {
  write();
  folder_.write("back.csv", "node,supply\n1,70\n4,-70\n");
  folder_.write("on.csv", "node,supply\n1,70\n6,-70\n");
  EXPECT_TRUE(warns("distribute a.osm --supplies back.csv"));
  EXPECT_FALSE(warns("distribute a.osm --supplies on.csv"));
}

TEST_F(ViaWays, OverturesSequencesAndClassesCountAsOpenStreetMapsDo) {
  const auto segment = [](int from, int to, const std::string& road_class,
                          const std::string& rest = "") {
    return fmt::format(
        R"({{"type":"Feature","geometry":{{"type":"LineString","coordinates":[[9.0{0},52],[9.0{1},52]]}},)"
        R"("properties":{{"id":"s{0}{1}","subtype":"road","class":"{2}"{3},)"
        R"("connectors":[{{"connector_id":"{0}","at":0}},{{"connector_id":"{1}","at":1}}]}}}})",
        from, to, road_class, rest);
  };
  const std::string rule =
      R"(,"prohibited_transitions":[{"sequence":[{"connector_id":"2","segment_id":"s32"},)"
      R"({"connector_id":"3","segment_id":"s34"}],"final_heading":"forward"}])";
  folder_.write(
      "a.geojson",
      fmt::format(R"({{"type":"FeatureCollection","features":[{},{},{},{},{}]}})",
                  segment(1, 2, "primary", rule), segment(3, 2, "primary"),
                  segment(3, 4, "primary"), segment(4, 5, "track"), segment(5, 6, "primary")));
  EXPECT_TRUE(warns("solve a.geojson --from node:1 --to node:4"));
  EXPECT_FALSE(warns("solve a.geojson --from node:4 --to node:1"));
  EXPECT_TRUE(mentions(warnings("solve a.geojson --from node:1 --to node:6"), "highway=track"));
}

TEST_F(ViaWays, AMatrixNamesThePair) {
  folder_.write("pairs.csv", "from,to\nnode:1,node:6\nnode:1,node:4\nnode:1@500,node:4\n");
  write();
  EXPECT_TRUE(mentions(warnings("matrix a.osm --pairs pairs.csv -o m.csv"),
                       "'node:1' to 'node:4' and 1 more: the flow may break a turn restriction"));
  write(street(6, {5, 7, 4}, "primary"));
  EXPECT_FALSE(warns("matrix a.osm --pairs pairs.csv -o n.csv"));
}

}  // namespace
}  // namespace planarflow::test
