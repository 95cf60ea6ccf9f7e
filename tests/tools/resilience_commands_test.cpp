// `critical --together` and `upgrade`, as a user asks for them.
#include "support/program_json.hpp"

namespace planarflow::test {
namespace {

using Ids = std::vector<std::string>;

const std::string across_the_alder = " '" + town + "' --from Riverside --to Highfield ";

TEST(Together, GivesTheCurveAndNamesTheBridges) {
  const Folder folder;
  const auto together =
      json_of(folder, "critical" + across_the_alder + "--together 4 -o out.csv")["together"];
  EXPECT_EQ(together["names"], (Ids{"Station Bridge", "Mill Bridge", "Old Bridge"}));
  EXPECT_EQ(together["curve"][1]["roads"], (Ids{"3", "2"}));
  EXPECT_EQ(together["curve"][1]["value"], 600);
  EXPECT_EQ(together["curve"][1]["at_least"], 600);
  EXPECT_EQ(together["curve"].size(), 4);
  EXPECT_TRUE(mentions(contents(folder / "out.csv"), "2,2,Mill Bridge,secondary,600,600"));
}

TEST(Together, ObeysChangesAndCandidates) {
  const Folder folder;
  const auto left = [&](const std::string& options) {
    return json_of(folder,
                   "critical" + across_the_alder + "--together 1 " + options)["together"]["value"];
  };
  EXPECT_EQ(left("--close 'Station Bridge'"), 600);
  EXPECT_EQ(left("--among class:secondary"), 2100);
  EXPECT_EQ(left("--among bridges --set 'Station Bridge=100'"), 700);
  EXPECT_EQ(left("--among 'Old Bridge' --among 'Meadow Road'"), 2500);
  EXPECT_EQ(json_of(folder, "critical" + across_the_alder + "--among bridges")["critical"].size(),
            3);
  EXPECT_TRUE(
      mentions(run_expecting(1, folder, "critical" + across_the_alder + "--among tunnels").err,
               "has no tunnels"));
  run_expecting(2, folder, "critical" + across_the_alder + "--together 0");
}

TEST(Together, CountsAWayThatCrossesTheCutTwiceOnce) {
  const Folder folder;
  folder.write("a.csv", "id,source,target,capacity\nring,s,t,4\nring,s,t,4\nwide,s,t,6\n");
  const auto together =
      json_of(folder, "critical a.csv --from node:s --to node:t --together 1")["together"];
  EXPECT_EQ(together["roads"], Ids{"ring"});
  EXPECT_EQ(together["value"], 6);
}

TEST(Together, UsesTheDualOfAPlaneGrid) {
  const Folder folder;
  run_ok(folder, "generate squaregrid -n 400 -o grid.pfn");
  EXPECT_EQ(json_of(folder, "critical grid.pfn --together 3")["together"]["method"], "planar-dual");
}

TEST(Together, SaysWhenTheTimeLimitLeavesAGap) {
  const Folder folder;
  const std::string command = "critical" + across_the_alder + "--together 3 --time-limit 0";
  const auto curve = json_of(folder, command)["together"]["curve"];
  EXPECT_EQ(curve[0]["proved"], true);  // The ranking of single roads has settled it.
  EXPECT_LT(curve[1]["at_least"], curve[1]["value"]);
  EXPECT_EQ(curve[1]["proved"], false);
  const auto outcome = run_ok(folder, command);
  EXPECT_TRUE(mentions(outcome.err, "--time-limit"));
  EXPECT_TRUE(mentions(outcome.out, "others leave at least 0"));
}

/// Two streets of 100 m run east, 100 m apart. Only the southern one has the end `t`, and only the
/// northern one the start `s`.
class Upgrade : public testing::Test {
 protected:
  Upgrade() {
    folder.write("a.csv", "id,source,target,capacity\n1,s,a,600\n2,a,t,600\n");
    folder.write("b.csv",
                 "id,source,target,capacity,reverse_capacity,x1,y1,x2,y2\n"
                 "north,s,n,500,500,0,100,100,100\nsouth,m,t,400,400,0,0,100,0\n");
  }
  std::string command(const std::string& network, const std::string& rows,
                      const std::string& options) const {
    folder.write("p.csv", rows);
    return "upgrade " + network + " --from node:s --to node:t --projects p.csv " + options;
  }
  nlohmann::json on_a(const std::string& rows, const std::string& options = "--budget 10") const {
    return json_of(folder, command("a.csv", header + rows, options));
  }
  std::string drawn(const std::string& rows, const std::string& options = "") const {
    return command("b.csv --crs EPSG:25832", "project,cost,capacity,wkt\n" + rows,
                   "--budget 10 " + options);
  }

  const std::string header = "project,cost,where,source,target,capacity\n";
  Folder folder;
};

TEST_F(Upgrade, FindsProjectsThatGainOnlyTogether) {
  const auto result = on_a("A,5,edge:1,,,2000\nB,5,edge:2,,,2000\nC,4,,s,t,700\n");
  EXPECT_EQ(result["projects"], (Ids{"A", "B"}));
  EXPECT_EQ(result["before"]["value"], 600);
  EXPECT_EQ(result["after"]["value"], 2000);
  EXPECT_EQ(result["bound"], 2000);
  EXPECT_EQ(result["frontier"][1]["projects"], Ids{"C"});
  EXPECT_EQ(result["frontier"][1]["gain"], 700);
  EXPECT_EQ(result["verified"], true);
}

TEST_F(Upgrade, AddsCostsAndCapacitiesExactly) {
  const auto result = on_a("A,0.1,edge:1,,,600.25\nB,0.2,edge:2,,,700\n", "--budget 0.3");
  EXPECT_EQ(result["after"]["value"], 600.25);
  EXPECT_EQ(result["cost"], 0.3);
}

TEST_F(Upgrade, BuildsTheRowsOfAProjectTogetherForItsFirstCost) {
  const auto result = on_a("A,7,edge:1,,,900\nB,1,edge:1,,,800\nA,6,edge:2,,,900\n");
  EXPECT_EQ(result["projects"], Ids{"A"});
  EXPECT_EQ(result["cost"], 7);
  EXPECT_TRUE(mentions(result["warnings"].dump(), "line 4"));
}

TEST_F(Upgrade, AnswersABudgetThatBuysNothing) {
  const auto outcome = run_ok(folder, command("a.csv", header + "C,4,,s,t,700\n", "--budget 3"));
  EXPECT_TRUE(mentions(outcome.out, "buys nothing: the cheapest project costs 4"));
}

TEST_F(Upgrade, WarnsOfRowsThatMayBeMeantOtherwise) {
  folder.write("c.csv", "id,source,target,capacity,reverse_capacity\n1,s,a,5,5\n2,t,a,5,5\n");
  for (const auto& [network, rows, doubt] : std::vector<std::array<std::string, 3>>{
           {"a.csv", header + "A,1,edge:1,,,300", "new total"},
           {"a.csv", header + "A,1,node:a,,,900", "has none"},
           {"a.csv", header + "A,1,,s,t,900\nA,,,s,t,900", "same two nodes"},
           {"a.csv", header + "A,1,edge:1,,,900\nSubtotal,1,,,,\nB,1,edge:2,,,900", "totals"},
           {"a.csv", "project,cost,where,capacity (added)\nA,1,edge:1,900", "(added)"},
           {"a.csv", "project,cost,where,capacity,oneway\nA,1,edge:1,900,-1", "passed over"},
           {"c.csv", "project,cost,from,to,capacity\nA,1,s,t,900", "one-way"},
           {"c.csv", "project,cost,where,capacity,reverse_capacity\nA,1,\"edge:1,2\",9,1",
            "towards each other"},
           {"b.csv --crs EPSG:25832",
            "project,cost,capacity,wkt\nA,1,900,\"LINESTRING (0 0, 100 0)\"", "second road"}}) {
    const std::string warnings = run_ok(folder, command(network, rows + "\n", "--budget 1")).err;
    EXPECT_TRUE(mentions(warnings, doubt)) << rows << warnings;
  }
}

TEST_F(Upgrade, DoesNotTakeATimeLimitForAnAnswer) {
  const auto outcome =
      run_ok(folder, command("a.csv", header + "C,4,,s,t,700\n", "--budget 4 --time-limit 0"));
  EXPECT_TRUE(outcome.out.starts_with("Nothing found in time")) << outcome.out;
  EXPECT_TRUE(mentions(outcome.out, "more than 1300"));
}

TEST_F(Upgrade, JoinsLinksAtANewNodeAndRaisesAJunctionsLimit) {
  EXPECT_EQ(on_a("A,1,,s,x,50\nB,1,,x,t,70\n")["after"]["value"], 650);
  EXPECT_EQ(on_a("A,1,node:a,,,500\n", "--budget 1 --set node:a=100")["after"]["value"], 500);
  EXPECT_EQ(on_a("A,1,,t,s,50\n")["after"]["value"], 600);
  EXPECT_EQ(on_a("A,1,,t,s,50\n", "--budget 1 --undirected")["after"]["value"], 650);
}

TEST_F(Upgrade, ReversesLanes) {
  folder.write("c.csv", "id,source,target,capacity,reverse_capacity\n1,t,s,900,300\n");
  const auto after = [&](const std::string& row) {
    return json_of(folder, command("c.csv", "project,cost,where,capacity,reverse_capacity\n" + row,
                                   "--budget 1"))["after"]["value"];
  };
  EXPECT_EQ(after("A,1,edge:1,contraflow,\n"), 1200);
  EXPECT_EQ(after("A,1,edge:1,400,800\n"), 800);
}

TEST_F(Upgrade, NamesTheRowOfAFault) {
  for (const auto& [row, cause] : std::vector<std::pair<std::string, std::string>>{
           {"B,1,edge:9,,,900", "no edge '9'"},
           {"B,1,Nowhere Lane,,,900", "no road named"},
           {"B,-1,edge:1,,,900", "negative"},
           {"B,,edge:1,,,900", "cost"},
           {"B,1,edge:1,,,", "capacity"},
           {"B,1,,s,x,900", "joins nothing"},
           {"B,1,,s,s,900", "joins nothing"},
           {"B,1,,x,y,900\nC,1,,y,x,900", "joins nothing"},
           {"B,1,,s,,900", "both a source and a target"},
           {"B,1,,,,900", "does not say"}}) {
    const std::string error =
        run_expecting(1, folder,
                      command("a.csv", header + "A,1,edge:1,,,900\n" + row + "\n", "--budget 1"))
            .err;
    EXPECT_TRUE(mentions(error, "line 3")) << error;
    EXPECT_TRUE(mentions(error, cause)) << error;
  }
}

TEST_F(Upgrade, JoinsALineToTheRoadsThatItEndsOn) {
  const auto result = json_of(folder, drawn("L,1,900,\"LINESTRING (50 0.5, 40 50, 50 100)\"\n"));
  EXPECT_EQ(result["before"]["value"], 0);
  EXPECT_EQ(result["after"]["value"], 400);
  EXPECT_EQ(result["after"]["cut"][0]["id"], "south");
  EXPECT_EQ(json_of(folder, drawn("L,1,900,\"LINESTRING (50 0, 50 100)\"\n",
                                  "--set edge:south=450"))["after"]["value"],
            450);
}

TEST_F(Upgrade, ReachesAsFarAsSnapSays) {
  const std::string row = "L,1,300,\"LINESTRING (50 20, 50 100)\"\n";
  const std::string error = run_expecting(1, folder, drawn(row)).err;
  EXPECT_TRUE(mentions(error, "line 2: the new link joins nothing at 50,20")) << error;
  EXPECT_EQ(json_of(folder, drawn(row, "--snap 25"))["after"]["value"], 300);
  EXPECT_EQ(json_of(folder, drawn(row, "--snap 1 --link-snap 25"))["after"]["value"], 300);
  EXPECT_TRUE(mentions(run_expecting(1, folder, drawn("L,1,3,\"LINESTRING (0 0, 5e6 9)\"\n")).err,
                       "far outside"));
}

TEST_F(Upgrade, JoinsLinesToEachOther) {
  const std::string first = "A,1,300,\"LINESTRING (50 100, 50 50)\"\n";
  EXPECT_EQ(
      json_of(folder, drawn(first + "B,1,200,\"LINESTRING (50 50, 50 0)\"\n"))["after"]["value"],
      200);
  EXPECT_EQ(json_of(folder,
                    drawn(first +
                          "B,1,200,\"LINESTRING (0 0, 0 50, 100 50, 100 0)\"\n"))["after"]["value"],
            300);
}

TEST_F(Upgrade, JoinsThePartsOfALineWhicheverWayTheyRun) {
  const std::string row =
      "A,1,300,\"MULTILINESTRING ((50 60, 50 40), (50 0, 50 40), (50 60, 50 100))\"\n";
  EXPECT_EQ(json_of(folder, drawn(row))["after"]["value"], 300);
}

TEST_F(Upgrade, KeepsTheTurnRulesOfARoadThatALineCuts) {
  folder.write("turn.osm", R"(<osm version="0.6">
    <node id="1" lon="9" lat="52"/><node id="2" lon="9.01" lat="52"/><node id="3" lon="9.02" lat="52"/>
    <node id="4" lon="9.005" lat="52.01"/><node id="5" lon="9.005" lat="52.02"/>
    <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>
    <way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/></way>
    <way id="3"><nd ref="4"/><nd ref="5"/><tag k="highway" v="primary"/></way>
    <relation id="1"><member type="way" ref="1" role="from"/><member type="node" ref="2" role="via"/>
      <member type="way" ref="2" role="to"/><tag k="type" v="restriction"/>
      <tag k="restriction" v="no_straight_on"/></relation></osm>)");
  folder.write("p.csv",
               "project,cost,capacity,wkt\nL,1,900,\"LINESTRING (9.005 52.01, 9.005 52)\"\n");
  const std::string ask = "upgrade turn.osm --from node:5 --to node:3 --projects p.csv --budget 1";
  EXPECT_EQ(json_of(folder, ask)["after"]["value"], 0);
  EXPECT_EQ(json_of(folder, ask + " --turns ignore")["after"]["value"], 900);
}

TEST_F(Upgrade, OffersALaneOnAnyRoadByItsLength) {
  const auto result =
      json_of(folder, "upgrade" + across_the_alder + "--budget 200 --lane-cost 2000");
  EXPECT_EQ(result["projects"], Ids{"3"});
  EXPECT_EQ(result["cost"], 194);
  EXPECT_EQ(result["after"]["value"], 4600);
}

TEST_F(Upgrade, ServesATripTableWithoutThePairsThatHaveNoRoute) {
  folder.write("t.csv", "origin,destination,trips\ns,t,300\ns,a,100\nt,s,50\n");
  folder.write("p.csv",
               header + "A,5,edge:1,,,2000\nB,5,edge:2,,,2000\nC,4,,s,t,700\nD,1,,t,s,9\n");
  const auto result = json_of(folder, "upgrade a.csv --trips t.csv --projects p.csv --budget 9");
  EXPECT_EQ(result["projects"], (Ids{"A", "C"}));
  EXPECT_NEAR(result["before"]["multiplier"]["at_least"], 1.5, 1e-6);
  EXPECT_NEAR(result["after"]["multiplier"]["at_least"], 1300 / 300.0, 1e-6);
  EXPECT_NEAR(result["bound"], 1300 / 300.0, 1e-5);
  EXPECT_EQ(result["trips_without_route"], 50);
  EXPECT_EQ(result["connecting"], Ids{"D"});
}

TEST_F(Upgrade, LetsNoTrafficThroughAZoneByANewLink) {
  folder.write(
      "z_net.tntp",
      "<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 4\n<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 4\n<END OF "
      "METADATA>\n"
      "~ init_node term_node capacity length free_flow_time b power ;\n"
      "1 4 100 1 1 0.15 4 ;\n4 2 100 1 1 0.15 4 ;\n3 2 500 1 1 0.15 4 ;\n4 3 500 1 1 0.15 4 ;\n");
  folder.write("t.csv", "origin,destination,trips\n1,2,100\n");
  folder.write("p.csv", header + "Through,1,,1,3,500\nDirect,2,,1,2,50\n");
  EXPECT_EQ(
      json_of(folder, "upgrade z_net.tntp --trips t.csv --projects p.csv --budget 3")["projects"],
      Ids{"Direct"});
}

}  // namespace
}  // namespace planarflow::test
