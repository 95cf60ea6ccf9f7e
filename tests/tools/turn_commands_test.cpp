// Turn rules and contraflow in each command.
#include "support/osm_text.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// No left turn from 1 to 4. A residential street from 2 to 3 offers a way round the block.
class NoLeftTurn : public testing::Test {
 protected:
  NoLeftTurn() {
    folder_.write("a.osm", osm(osm_crossroads("highway=secondary") +
                               osm_way(6, {2, 3}, "highway=residential oneway=yes") +
                               osm_relation(9, "from:w1 via:n5 to:w4",
                                            "type=restriction restriction=no_left_turn")));
  }

  std::string output(const std::string& arguments) const {
    const Outcome outcome = run_ok(folder_, arguments);
    return outcome.out + outcome.err;
  }
  std::string solved(const std::string& options, const std::string& file = "a.osm") const {
    return output("solve " + file + " --from node:1 --to node:4 " + options);
  }

  Folder folder_;
};

TEST_F(NoLeftTurn, TheReportSaysWhatTheRulesCost) {
  EXPECT_TRUE(
      mentions(solved(""), "The turn rules cost 400 veh/h: without them it would be 1000 veh/h."));
  EXPECT_TRUE(mentions(solved("--json"), "\"value_without_turns\": 1000"));
  EXPECT_TRUE(mentions(solved("--turns ignore"), "Capacity: 1000"));
  EXPECT_FALSE(mentions(output("solve a.osm --from node:4 --to node:1"), "cost"));
  EXPECT_TRUE(mentions(solved("--close edge:6"),
                       "restriction forbids, such as from edge 1 onto edge 4 at node 5"));
  EXPECT_TRUE(mentions(output("info a.osm"), "1 read, which forbid 1 turn; 0 passed over"));
}

TEST_F(NoLeftTurn, APlanarSolverAnswersWithoutTheRulesAndWarns) {
  EXPECT_TRUE(mentions(solved("--solver borradaile-klein"), "Capacity: 1000"));
  EXPECT_TRUE(mentions(solved("--solver borradaile-klein"), "cannot obey turn rules"));
  EXPECT_TRUE(mentions(solved("--solver dinic"), "Capacity: 600"));
}

TEST_F(NoLeftTurn, EveryQuestionObeys) {
  EXPECT_TRUE(mentions(output("critical a.osm --from node:1 --to node:4 --json"),
                       "{\"id\": \"6\", \"name\": \"\", \"loss\": 600}"));
  EXPECT_TRUE(mentions(solved("--routes -o r.csv"), "The flow takes 1 route."));
  folder_.write("pairs.csv", "from,to\nnode:1,node:4\nnode:1@900,node:4\n");
  output("matrix a.osm --pairs pairs.csv -o obeyed.csv");
  output("matrix a.osm --pairs pairs.csv -o ignored.csv --turns ignore");
  EXPECT_TRUE(
      mentions(contents(folder_ / "obeyed.csv"), "node:1,node:4,600,\nnode:1@900,node:4,600,"));
  EXPECT_TRUE(
      mentions(contents(folder_ / "ignored.csv"), "node:1,node:4,1000,\nnode:1@900,node:4,900,"));
  folder_.write("supplies.csv", "node,supply\n1,700\n4,-700\n");
  EXPECT_TRUE(mentions(output("distribute a.osm --supplies supplies.csv"),
                       "700 veh/h must leave these nodes, but only 600"));
  EXPECT_FALSE(
      mentions(output("distribute a.osm --supplies supplies.csv --turns ignore"), "Not feasible"));
}

TEST_F(NoLeftTurn, ALimitThatEachRoutePassesTwiceIsNotCalledVerified) {
  EXPECT_TRUE(mentions(solved("--set node:5=1200 --json"), "\"verified\": true"));
  EXPECT_TRUE(mentions(solved("--set node:5=1000 --json"), "\"verified\": false"));
  EXPECT_TRUE(mentions(solved("--set node:5=1000"), "only an upper bound: at junction 5"));
}

TEST_F(NoLeftTurn, WhatRestsOnAnUpperBoundSaysSo) {
  folder_.write("limits.csv", "node,capacity\n5,1000\n");
  EXPECT_TRUE(mentions(solved("--junctions limits.csv --close edge:1"),
                       "before the changes is only an upper bound"));
  EXPECT_TRUE(mentions(output("critical a.osm --from node:1 --to node:4 --contraflow all"),
                       "loss may then be greater"));
}

TEST_F(NoLeftTurn, AConversionKeepsTheRulesOrWarns) {
  for (const std::string file : {"b.pfn", "b.gpkg"}) {
    EXPECT_FALSE(mentions(output("convert a.osm -o " + file), "warning")) << file;
    EXPECT_TRUE(mentions(solved("", file), "Capacity: 600")) << file;
  }
  EXPECT_TRUE(mentions(solved("--where \"id <> '3'\" --json", "b.gpkg"), "\"value\": 0"));
  EXPECT_TRUE(mentions(solved("--id name", "b.gpkg"), "turn rules are not obeyed"));
  for (const std::string file : {"b.geojson", "b.csv", "b.max"})
    EXPECT_TRUE(mentions(output("convert a.osm -o " + file), "cannot keep turn rules")) << file;
}

TEST(Contraflow, SharesTheLanesThatTheOtherChangesLeave) {
  const Folder folder;
  folder.write("a.csv",
               "id,source,target,capacity,reverse_capacity\n1,s,t,5,3\n2,t,s,10,0\n3,s,t,0,0\n");
  const auto with = [&](const std::string& options) {
    const Outcome outcome = run_ok(folder, "solve a.csv --from node:s --to node:t " + options);
    return outcome.out + outcome.err;
  };
  EXPECT_TRUE(mentions(with("--contraflow all"), "Capacity: 18\n"));
  EXPECT_TRUE(mentions(with("--contraflow edge:1 --contraflow edge:1"),
                       "Before the changes: 5. They add 3."));
  EXPECT_TRUE(mentions(with("--contraflow all --close edge:2 --set edge:1=1"), "Capacity: 2\n"));
  EXPECT_TRUE(mentions(with("--set edge:3=7"), "edge 3 is closed"));
  EXPECT_TRUE(mentions(with("--set edge:1=7 --close edge:1"), "edge 1 is closed"));
}

TEST(Rail, TheReportSaysThatBothTracksRunOneWay) {
  const Folder folder;
  const std::string tags = "railway=rail railway:preferred_direction=forward";
  folder.write("a.osm", osm(osm_node(1, 0, 0) + osm_node(2, 9, 0) + osm_node(3, 4, 0.1) +
                            osm_way(1, {1, 2}, tags) + osm_way(2, {2, 3, 1}, tags)));
  const std::string question = " --from node:1 --to node:2";
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.osm --profile rail" + question).out,
                       "the same way.\n3 trains/h pass"));
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.osm --profile rail-normal" + question).out,
                       "Capacity: 3 trains/h"));
  // An attribute survives both kinds of conversion.
  run_ok(folder, "convert a.osm --profile rail -o b.pfn");
  run_ok(folder, "convert b.pfn -o c.csv");
  EXPECT_TRUE(mentions(run_ok(folder, "solve c.csv" + question).out, "the same way.\n3 pass"));
  EXPECT_TRUE(mentions(run_ok(folder, "solve c.csv --profile rail-normal" + question).out,
                       "Capacity: 3\n"));
  EXPECT_TRUE(mentions(run_ok(folder, "solve b.pfn --contraflow all" + question).err,
                       "counts a track twice"));
}

TEST(Applications, CountTheZoneOfAModelAsOneNode) {
  const Folder folder;
  folder.write(
      "a.tntp",
      "<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 5\n"
      "<END OF METADATA>\n1 2 9 1 ;\n2 1 9 1 ;\n2 3 9 1 ;\n3 2 9 1 ;\n2 3 9 1 ;\n");
  EXPECT_TRUE(mentions(run_ok(folder, "connectivity a.tntp").out, "Edge connectivity: 2\n"));
}

TEST(Applications, RefuseTwoLowerBoundsForOneEdge) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity\ns,t,9\n");
  folder.write("supplies.csv", "node,supply\ns,3\nt,-3\n");
  folder.write("bounds.csv", "edge,minimum\n1,5\n1,2\n");
  const Outcome outcome = run_expecting(
      1, folder, "distribute a.csv --supplies supplies.csv --lower-bounds bounds.csv");
  EXPECT_TRUE(
      mentions(outcome.err, "line 3: the edge '1' has a minimum already, in bounds.csv, line 2"));
}

}  // namespace
}  // namespace planarflow::test
