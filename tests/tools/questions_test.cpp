// What-if, limits, critical, routes and matrix, as a user asks for them.
#include "support/program.hpp"

namespace planarflow::test {
namespace {

std::string in_town(const std::string& command, const std::string& options, int status = 0,
                    const Folder& folder = {}) {
  const Outcome outcome = run_expecting(status, folder, command + across_the_river + options);
  return outcome.out + outcome.err;
}

const std::string two_routes =
    "id,source,target,capacity,reverse_capacity\n1,s,a,5,5\n2,a,t,4,4\n3,s,b,3,3\n4,b,t,6,6\n";

TEST(WhatIf, ShowsBeforeAndAfter) {
  EXPECT_TRUE(mentions(in_town("solve", "--close edge:3"),
                       "Before the changes: 3100 veh/h. They take away 1500 veh/h."));
  EXPECT_TRUE(mentions(in_town("solve", "--close 'road:old bridge' --set edge:2=0.25"),
                       "Capacity: 1500.25 veh/h"));
  EXPECT_TRUE(
      mentions(in_town("solve", "--close node:5 --set edge:3=9000"), "Capacity: 1600 veh/h"));
  EXPECT_TRUE(
      mentions(in_town("solve", "--close 'road:Old Brigde'", 1), "Did you mean 'Old Bridge'?"));
  EXPECT_TRUE(mentions(in_town("solve", "--close edge:1,999", 1), "has no edge '999'"));
}

TEST(WhatIf, ClosingWinsAndElseTheLaterChange) {
  const Folder folder;
  folder.write("a.csv", "id,source,target,capacity\n1,s,m,40\n2,m,t,40\n");
  folder.write("shut.csv", "where,capacity\nnode:m,0\nnode:m,8\n");
  for (const auto& [changes, value] : {std::pair{"--set node:m=0 --set node:m=8", "0"},
                                       {"--set node:m=8 --set node:m=0", "0"},
                                       {"--set node:m=0 --set node:s,m=inf", "0"},
                                       {"--close node:m --set node:m=8", "0"},
                                       {"--changes shut.csv --set node:m=9", "0"},
                                       {"--junctions shut.csv", "0"},
                                       {"--set edge:1=0 --set edge:1=8", "0"},
                                       {"--set node:m=3 --set node:m=8", "8"},
                                       {"--set edge:1=3 --set edge:1=8", "8"},
                                       // The junctions are what is there, and no change.
                                       {"--junctions shut.csv --set node:m=9", "9"}}) {
    const std::string command =
        std::string("solve a.csv --from node:s --to node:t --json ") + changes;
    EXPECT_TRUE(mentions(run_ok(folder, command).out, std::string("\"value\": ") + value + ","))
        << changes;
  }
}

TEST(WhatIf, ClosesAnEdgeThatOnlyPassesThroughAnArea) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity,x1,y1,x2,y2\ns,t,5,0,0,100,0\n");
  folder.write("flood.csv", "wkt,depth\n\"POLYGON ((40 -5,60 -5,60 5,40 5,40 -5))\",2\n");
  folder.write("works.csv", "where;capacity\nedge:1;2,5\n");
  const auto with = [&](const std::string& change) {
    return run_ok(folder, "solve a.csv --from node:s --to node:t " + change).out;
  };
  for (const char* change : {"--close bbox:40,-5,60,5", "--close circle:50,3,4",
                             "--changes flood.csv", "--close file:flood.csv"}) {
    EXPECT_TRUE(mentions(with(change), "Capacity: 0\n")) << change;
  }
  EXPECT_TRUE(mentions(with("--changes works.csv"), "Capacity: 2.5\n"));
}

TEST(Limits, StandInTheCutAndTellWhatEachTerminalTakes) {
  const Folder folder;
  folder.write("a.csv", two_routes);
  folder.write("nodes.csv", "node,capacity\na,1.5\nb,\n");
  folder.write("shelters.csv", "name,node,intake\nSchool,a,2\nHall,b,6\n");
  EXPECT_TRUE(mentions(
      run_ok(folder, "solve a.csv --from node:s --to node:t --junctions nodes.csv --json").out,
      R"({"kind": "node", "id": "a", "name": "", "from": null, "to": null, "capacity": 1.5)"));
  const auto [status, text, warnings] =
      run_ok(folder, "solve a.csv --from node:s --to file:shelters.csv@intake --demand 20");
  EXPECT_EQ(warnings.find("evacuate"), std::string::npos);
  for (const char* part :
       {"Capacity: 8\n", "takes 2  limit 2", "takes 6  limit 6", "at least 2.50 hours"})
    EXPECT_TRUE(mentions(text, part));
  EXPECT_TRUE(mentions(in_town("solve", "--to node:4@-1", 2), "malformed"));
}

TEST(Limits, NamedLikeAStockPointToEvacuate) {
  const Folder folder;
  folder.write("a.csv", two_routes);
  folder.write("shelters.csv", "node,beds,Parking spaces,places,people_per_hour\nt,2,2,2,2\n");
  const auto warns_of = [&](const std::string& field) {
    const Outcome outcome =
        run_ok(folder, "solve a.csv --from node:s --to 'file:shelters.csv@" + field + "'");
    EXPECT_TRUE(mentions(outcome.out, "Capacity: 2\n"));
    return mentions(outcome.err, "use `planarflow evacuate`");
  };
  for (const char* field : {"beds", "Parking spaces", "places"}) EXPECT_TRUE(warns_of(field));
  EXPECT_FALSE(warns_of("people_per_hour"));
}

TEST(Critical, RanksLossesAndGains) {
  const Folder folder;
  folder.write("a.csv", two_routes);
  const std::string json =
      run_ok(folder, "critical a.csv --from node:s --to node:t --json -o r.csv").out;
  EXPECT_TRUE(mentions(
      json,
      R"("widen": [{"id": "3", "name": "", "gain": 3}, {"id": "2", "name": "", "gain": 1}])"));
  EXPECT_EQ(contents(folder / "r.csv"), "id,name,class,loss\n1,,,4\n2,,,4\n3,,,3\n4,,,3\n");
}

TEST(Routes, AreALayerAndACount) {
  const Folder folder;
  EXPECT_TRUE(mentions(in_town("solve", "--routes -o r.csv", 0, folder),
                       "At most 3 can share no edge, and 3 no junction"));
  EXPECT_TRUE(mentions(contents(folder / "r_routes.csv"), "Station Bridge"));
}

// The first edge of each route is drawn against it.
TEST(Routes, AreUnbrokenLinesFromASourceToASink) {
  const Folder folder;
  folder.write("a.csv",
               "source,target,capacity,reverse_capacity,x1,y1,x2,y2\n"
               "a,s,5,5,1300,1400,1000,1000\na,t,4,4,1300,1400,1600,1000\n"
               "b,s,3,3,1000,200,1000,1000\nb,t,6,6,1000,200,1600,1000\n");
  run_ok(folder, "solve a.csv --from node:s --to node:t --routes -o r.csv");
  EXPECT_EQ(contents(folder / "r_routes.csv"),
            "route,from,to,flow,metres,via,wkt\n"
            "1,s,t,4,1000,,\"LINESTRING (1000 1000,1300 1400,1600 1000)\"\n"
            "2,s,t,3,1800,,\"LINESTRING (1000 1000,1000 200,1600 1000)\"\n");
}

TEST(Matrix, KeepsTheOrderAndGoesOnPastABadPair) {
  const Folder folder;
  folder.write("a.csv", two_routes);
  std::string pairs =
      "from,to\nnode:s,node:x\nnode:s,node:a,b\nnode:s@0.5,node:t\n\"node:s,a\",node:t\n";
  std::string expected = "node:s@0.5,node:t,0.5,\n\"node:s,a\",node:t,7,\n";
  for (int i = 0; i < 12'000; ++i) {  // More than one block of the file.
    pairs += "node:s,node:t\nnode:s,node:a\n";
    expected += "node:s,node:t,7,\nnode:s,node:a,8,\n";
  }
  folder.write("pairs.csv", pairs);
  const Outcome outcome =
      run_expecting(1, folder, "matrix a.csv --pairs pairs.csv -o m.csv --threads 3 --json");
  EXPECT_TRUE(mentions(outcome.out, R"("failed": 2, "from_tree": 24000)"));
  EXPECT_TRUE(mentions(contents(folder / "m.csv").substr(0, 200), "has no node 'x'"));
  EXPECT_TRUE(contents(folder / "m.csv").ends_with(expected));
}

TEST(Matrix, PairsEachZoneWithEachOther) {
  const Folder folder;
  folder.write("zones.csv", "name,terminal\nWest,place:Riverside\nEast,place:Highfield\n");
  run_ok(folder, "matrix '" + town + "' --zones zones.csv -o m.csv");
  EXPECT_EQ(contents(folder / "m.csv"), "from,to,value,error\nWest,East,3100,\nEast,West,3100,\n");
}

}  // namespace
}  // namespace planarflow::test
