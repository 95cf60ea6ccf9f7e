// What a value hides: the nodes without a route, and the roads that were closed.
#include <random>

#include "planar/certificate.hpp"
#include "planarflow/answer.hpp"
#include "support/networks.hpp"
#include "support/osm_text.hpp"
#include "support/program.hpp"
#include "support/random_turns.hpp"
#include "support/streets.hpp"

namespace planarflow::test {
namespace {

Answer answer_for(const Dataset& dataset, const std::string& from, const std::string& to,
                  std::vector<Change> changes = {}) {
  return solve(dataset, {.from = {TerminalSpec::parse(from)},
                         .to = {TerminalSpec::parse(to)},
                         .changes = std::move(changes)});
}

bool warns_of_reach(const Answer& answer) {
  return std::ranges::any_of(answer.warnings, [](const std::string& warning) {
    return warning.find("reach") != std::string::npos;
  });
}

Dataset random_streets(std::mt19937& random, unsigned nodes) {
  std::string table = "source,target,capacity,reverse_capacity\n";
  for (unsigned edge = 0; edge < nodes * 7 / 4; ++edge)
    table += fmt::format("{},{},{},{}\n", edge % nodes, (edge + random() % 8) % nodes, random() % 3,
                         random() % 2);
  Dataset dataset = read_text("a.csv", table);
  const std::vector<planar::Turn> forbidden = random_turns(dataset.network(), 5, random);
  if (random() % 4 > 0) dataset.turns = planar::TurnRules(dataset.network(), forbidden);
  return dataset;
}

TEST(CutOff, CountsTheNodesThatAloneWouldHaveNoFlow) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    std::mt19937 random(seed);
    const Dataset dataset = random_streets(random, 8 + seed % 40);
    std::vector<Change> changes;
    if (seed % 3 == 0) changes = {Change::setting("node:6=0")};
    const auto has_no_flow = [&](const std::string& from, const std::string& to) {
      return answer_for(dataset, from, to, changes).solution.value == 0;
    };
    const std::array<std::string, 3> sources{"node:0", "node:1", "node:2"};
    const std::array<std::string, 2> sinks{"node:4", "node:5"};
    const Answer answer = answer_for(dataset, "node:0,1,2", "node:4,5", changes);
    EXPECT_EQ(answer.sources[0].cut_off,
              std::ranges::count_if(
                  sources, [&](const auto& node) { return has_no_flow(node, "node:4,5"); }))
        << seed;
    EXPECT_EQ(answer.sinks[0].cut_off,
              std::ranges::count_if(
                  sinks, [&](const auto& node) { return has_no_flow("node:0,1,2", node); }))
        << seed;
  }
}

/// A street of 200 nodes from the sink t, with a one-way stub; and a hamlet on a road of its own.
Dataset town_with_hamlet(int metres_away) {
  std::string table =
      "id,source,target,capacity,reverse_capacity,x1,y1,x2,y2\nout,t,0,1,1,-100,0,0,0\nstub,5,yard,"
      "1,0,5,0,5,9\n";
  for (int node = 0; node < 199; ++node)
    table += fmt::format("s{0},{0},{1},1,1,{0},0,{1},0\n", node, node + 1);
  table +=
      fmt::format("lane,t,h0,1,1,-100,0,0,{0}\nh,h0,h1,1,1,0,{0},1,{0}\nh,h1,h2,1,1,1,{0},2,{0}\n",
                  metres_away);
  return read_text("a.csv", table, {.crs = "EPSG:25832"});
}

TEST(CutOff, WarnsOfARealPartAndNotOfAStub) {
  const std::string all = "bbox:0,0,9999,9999";
  const Answer whole = answer_for(town_with_hamlet(5000), all, "node:t");
  EXPECT_EQ(whole.sources[0].cut_off, 1);
  EXPECT_FALSE(warns_of_reach(whole));
  EXPECT_TRUE(warns_of_reach(
      answer_for(town_with_hamlet(5000), all, "node:t", {Change::closing("edge:lane")})));
  EXPECT_TRUE(warns_of_reach(
      answer_for(town_with_hamlet(5000), "node:t", all, {Change::closing("edge:out")})));
  EXPECT_TRUE(warns_of_reach(
      answer_for(town_with_hamlet(50), all, "node:t", {Change::closing("edge:s187")})));
  EXPECT_FALSE(warns_of_reach(
      answer_for(town_with_hamlet(50), all, "node:t", {Change::closing("edge:lane")})));
}

TEST(CutOff, AMapNamesTheSeveredPlace) {
  const Folder folder;
  folder.write("a.csv",
               "id,source,target,capacity,x1,y1,x2,y2\n"
               "main,a,t,5,0,0,9,0\nlane,b,t,1,0,9,9,0\n");
  const std::string solve = "solve a.csv --from node:a,b --to node:t ";
  for (const std::string kind : {".svg", ".html"}) {
    run_ok(folder, fmt::format("{} --map open{}", solve, kind));
    EXPECT_FALSE(mentions(contents(folder / ("open" + kind)), "Cut off"));
    run_ok(folder, fmt::format("{} --close edge:lane --map closed{}", solve, kind));
    EXPECT_TRUE(
        mentions(contents(folder / ("closed" + kind)), "Cut off: 1 of 2 nodes in nodes a and b."));
  }
}

TEST(CutOff, ATerminalWithALimitOfZeroStillHasItsRoutes) {
  const Answer answer = answer_for(town_with_hamlet(50), "node:yard,7,8@0", "node:t");
  EXPECT_EQ(answer.sources[0].cut_off, 1);
  EXPECT_EQ(answer.sinks[0].cut_off, 1);
}

TEST(CutOff, AContraflowOpensTheWayBack) {
  EXPECT_EQ(answer_for(town_with_hamlet(50), "node:yard,7", "node:t", {Change::contraflow("all")})
                .sources[0]
                .cut_off,
            0);
}

TEST(Answers, ListTheFlowByDart) {
  const Dataset dataset = streets(70);
  for (const auto* to : {"side:east", "point:9.031,52.03"}) {
    const Answer answer = answer_for(dataset, "point:9.03,52.03", to);
    EXPECT_FALSE(answer.solution.flow.empty());
    EXPECT_TRUE(std::ranges::is_sorted(answer.solution.flow, {}, &planar::DartFlow::dart));
    EXPECT_FALSE(find_violation(dataset.network(), {answer.sources[0].nodes, answer.sinks[0].nodes},
                                answer.solution));
  }
}

TEST(Answers, SayThatATerminalOnAnIslandIsNotConnected) {
  const Dataset dataset = read_text("a.csv", streets_table(110, {0, 0}) + "a,b,1,1,1,1,2,2\n");
  for (const auto& [from, to] :
       {std::pair("node:500", "node:a"), std::pair("node:a", "node:500")}) {
    const Answer answer = answer_for(dataset, from, to);
    ASSERT_FALSE(answer.warnings.empty());
    EXPECT_TRUE(mentions(answer.warnings.back(), "not connected"));
  }
}

TEST(WhatIf, ClosesARoadByAnyOfItsNumbersAndListsIt) {
  const Folder folder;
  std::string ways = osm_node(1, 0, 0) + osm_node(2, 1, 0);
  long id = 0;
  for (const std::string ref : {"A20", "A&#32;20", "IC23;&#32;a20", "A-20/E1", "A200", "A2;0"})
    ways += osm_way(++id, {1, 2}, "highway=living_street name=Ring ref=" + ref);
  folder.write("a.osm", osm(ways));
  run_ok(folder, "convert a.osm -o a.pfn");
  run_ok(folder, "convert a.osm -o a.gpkg");
  for (const std::string input : {"a.osm", "a.pfn", "a.gpkg"}) {
    const std::string solve = "solve " + input + " --from node:1 --to node:2 --close road:A20";
    EXPECT_TRUE(mentions(run_ok(folder, solve).out, "Capacity: 600"));
    EXPECT_TRUE(mentions(run_ok(folder, solve).out, "Closed 4 edges: Ring (A20), Ring (A 20)"));
    EXPECT_TRUE(mentions(run_ok(folder, solve + " --json").out,
                         R"({"id": "3", "name": "Ring", "ref": "IC23; a20", "edges": 1})"));
  }
}

}  // namespace
}  // namespace planarflow::test
