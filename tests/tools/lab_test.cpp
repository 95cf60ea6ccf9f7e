#include "planarflow/lab.hpp"

#include <cmath>

#include <fmt/format.h>

#include "planar/planarity.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

planar::Solution solved(const Recipe& recipe, const char* solver) {
  const Dataset dataset = generate(recipe);
  return solve(dataset.prepared, dataset.default_terminals, {solver});
}

TEST(Generate, MakesPlaneInstancesAndThenOverpasses) {
  for (const char* family : {"subdivision", "squaregrid", "triangulated"}) {
    EXPECT_EQ(solved({family, 900}, "hassin").value, solved({family, 900}, "boost-bk").value)
        << family;
    const Dataset crossed = generate({family, 900, 7, 3});
    EXPECT_EQ(crossed.network().edge_count(),
              generate({family, 900, 0, 3}).network().edge_count() + 7);
    EXPECT_FALSE(crossing_lists(crossed.prepared).contacts.empty());
    EXPECT_LE(planar_part(crossed.prepared).crossing_edges.size(), 7);
    EXPECT_NEAR(crossed.network().node_count(), 900, 2);
  }
}

TEST(Generate, MakesTheWorstCasesBehaveAsPublished) {
  EXPECT_EQ(
      solved({"ford-fulkerson", 500}, "ford-fulkerson:order=alternating").stat("augmentations"),
      1000);
  EXPECT_EQ(solved({"ford-fulkerson", 500}, "edmonds-karp").stat("augmentations"), 2);
  const planar::Solution tight = solved({"galil-naamad", 24 * 63}, "galil-naamad");
  EXPECT_EQ(tight.stat("phases"), 2 * 64);
  EXPECT_EQ(tight.stat("augmentations"), 2 * 64 * 64);
  EXPECT_GT(tight.stat("splices"), 2 * tight.stat("augmentations"));
  EXPECT_EQ(solved({"stubborn", 4, 3}, "dinic").value, 2 * 4 * 2 * 4 * 4);
}

TEST(Generate, MakesStubbornSearchesTakeAPowerOfTheWidth) {
  for (const std::size_t width : {4, 8}) {
    for (const std::size_t depth : {2, 3, 4}) {
      const double power = std::pow(width, depth);
      const Recipe woven{"woven", width, depth};
      const Dataset plane = generate(woven);
      EXPECT_TRUE(crossing_lists(plane.prepared).contacts.empty());
      EXPECT_GE(solved(woven, "left-first:search=leftmost,lists=given").stat("augmentations"),
                power);
      EXPECT_LE(solved(woven, "left-first:search=leftmost").stat("augmentations"),
                plane.network().edge_count());

      const planar::Solution seesaw =
          solved({"seesaw", width, depth}, "left-first:EnableFastForward=off");
      EXPECT_EQ(seesaw.stat("crossings"), depth - 1);
      EXPECT_GE(seesaw.stat("augmentations"), power);
    }
  }
}

TEST(Generate, MakesLeftmostPathsTurnOneEdgeRoundAgainAndAgain) {
  const char* leftmost = "left-first:search=leftmost,measure=pairs";
  for (const std::size_t pairs : {2, 5, 16}) {
    const planar::Solution tent = solved({"tent", 2 * pairs}, leftmost);
    EXPECT_EQ(tent.stat("crossings"), pairs);
    EXPECT_EQ(tent.stat("most_changes_on_an_edge"), 2 * pairs - 1);
    EXPECT_EQ(tent.stat("regressions"), pairs - 1);
    EXPECT_EQ(tent.stat("path_crossings"), pairs * (pairs - 1) / 2);

    const planar::Solution spiral = solved({"spiral", 4 * pairs}, leftmost);
    EXPECT_EQ(spiral.stat("crossings"), 1);
    EXPECT_EQ(spiral.stat("most_changes_on_an_edge"), 2 * pairs - 1);
    EXPECT_GE(spiral.stat("path_crossings"), pairs * (pairs - 1) / 2);
  }
  for (const std::size_t tents : {2, 5, 9}) {
    const planar::Solution nested = solved({"tent", 4, tents}, "left-first:search=leftmost");
    EXPECT_EQ(nested.stat("crossings"), 2 * tents);
    EXPECT_EQ(nested.stat("most_changes_on_an_edge"), (2 << tents) - 1);
    EXPECT_EQ(nested.stat("regressions"), (3 << tents) - 5);
  }
  // Only the spiral's source is off the sink's face.
  EXPECT_EQ(solved({"tent", 8, 2}, "no-turn-off").value, 64);
  EXPECT_THROW(solved({"spiral", 16}, "no-turn-off"), planar::Error);
}

TEST(Generate, MakesTheUppermostPathTakeAPhaseForEachLevel) {
  for (const std::size_t levels : {2, 10, 55}) {
    const Recipe recipe{"blocked", 3 * levels};
    EXPECT_EQ(solved(recipe, "repeated-uppermost").stat("phases"), levels + 1);
    // No two crossings share an edge, so the crossing edges are a second plane graph.
    EXPECT_EQ(crossing_graph(generate(recipe).prepared).largest_component, 2);
  }
}

TEST(Experiment, DrawsQueriesThatSolveRepeats) {
  const Folder folder;
  run_ok(folder, "generate road -n 2500 -o road.pfn");
  for (const auto between : {Experiment::Between::nodes, Experiment::Between::areas}) {
    const std::vector<Measurement> rows = run_experiment({.solvers = {"k-crossing"},
                                                          .files = {folder / "road.pfn"},
                                                          .repeats = 1,
                                                          .queries = 3,
                                                          .between = between,
                                                          .bounds = true});
    ASSERT_EQ(rows.size(), 3);
    EXPECT_NE(rows[0].from, rows[1].from);
    for (const Measurement& row : rows) {
      EXPECT_EQ(row.from.starts_with("bbox:"), between == Experiment::Between::areas);
      const std::string json =
          run_ok(folder, "solve road.pfn --json --bounds --from " + row.from + " --to " + row.to)
              .out;
      EXPECT_TRUE(mentions(json, "\"value\": " + row.value + ","));
      EXPECT_TRUE(mentions(json, fmt::format(R"({{"planar_part": {}, "planarization": {}}})",
                                             row.figure("lower_bound").value_or(-1),
                                             row.figure("upper_bound").value_or(-1))));
    }
  }
  run_expecting(2, folder, "experiment --solver dinic --file road.pfn --queries 2 --from node:1");
  run_expecting(2, folder, "experiment --solver dinic --file road.pfn --between areas");
}

TEST(Solve, ShowsThePlanarBoundsOnRequest) {
  // The network of planar_bounds_test.cpp.
  const Folder folder;
  folder.write("a.csv",
               "source,target,capacity,x1,y1,x2,y2\na,d,7,0,2,2,0\nb,c,4,0,0,2,2\n"
               "s,a,9,-1,1,0,2\ns,b,2,-1,1,0,0\nc,t,8,2,2,3,1\nd,t,3,2,0,3,1\n");
  const std::string question = "solve a.csv --from node:s --to node:t";
  EXPECT_FALSE(mentions(run_ok(folder, question + " --json").out, "bounds"));
  EXPECT_TRUE(mentions(run_ok(folder, question + " --bounds").out,
                       "Lower bound, without the crossing edges: 3.\n"
                       "Upper bound, with a junction at each crossing: 7.\n"));
  EXPECT_TRUE(mentions(run_ok(folder, question + " --bounds --set edge:5=2").out,
                       "with a junction at each crossing: 5 (tight)."));
}

TEST(Experiment, WritesATableAndAPlotAndKeepsItsTimeLimit) {
  const Folder folder;
  const Outcome outcome = run_ok(folder,
                                 "experiment --solver dinic --solver hassin --family squaregrid -n "
                                 "100,400 -k 2 --y edges -o r.csv --plot r.svg");
  EXPECT_TRUE(mentions(contents(folder / "r.csv"), "needs a plane network"));
  EXPECT_TRUE(mentions(contents(folder / "r.svg"), "dinic on squaregrid: exponent 1.0"));
  EXPECT_TRUE(mentions(run_ok(folder,
                              "experiment --solver ford-fulkerson:order=alternating --family "
                              "ford-fulkerson -n 1000000000 --time-limit 0.01")
                           .out,
                       "time limit"));
}

TEST(Applications, AnswerWithTheirProofs) {
  const Folder folder;
  folder.write("jobs.csv", "person,job\nAda,bus\nBo,bus\nCy,tram\nCy,bus\n");
  folder.write("a.csv", "id,source,target,capacity,reverse_capacity\n1,a,b,5,5\n2,b,c,1.5,0\n");
  folder.write("fits.csv", "node,supply\na,1\nc,-1\n");
  folder.write("least.csv", "edge,minimum\n1,-1\n");
  EXPECT_TRUE(mentions(run_ok(folder, "match jobs.csv --json").out,
                       R"("cover": {"left": ["Cy"], "right": ["bus"]})"));
  EXPECT_TRUE(mentions(run_ok(folder, "connectivity a.csv").out, "Edge connectivity: 1\n"));
  EXPECT_TRUE(mentions(run_ok(folder, "distribute a.csv --supplies fits.csv --json").out,
                       R"({"id": "2", "from": "b", "to": "c", "flow": 1})"));
  EXPECT_EQ(run_ok(folder, "distribute a.csv --supplies fits.csv --lower-bounds least.csv").out,
            "Not feasible: 2 must leave these nodes, but only 0 can.\n  a\n");
  EXPECT_EQ(run_ok(folder, "zero-one --rows 2,1 --columns 2,1").out, "1 1\n1 0\n");
  EXPECT_TRUE(mentions(run_ok(folder, "zero-one --rows 2,0 --columns 2,0").out,
                       "the rows {1} need 2 ones, but can have only 1"));
  EXPECT_TRUE(
      mentions(run_expecting(1, folder, "zero-one --rows 2 --columns 1").err, "the same total"));
}

TEST(Solvers, AreListedInTheManual) {
  const std::string table = run_ok(Folder(), "solvers --markdown").out;
  EXPECT_TRUE(mentions(table, "dinic"));
  EXPECT_TRUE(mentions(contents(PLANARFLOW_SOURCE_DIR "/docs/algorithms.md"), table));
}

TEST(Info, FindsTheManualsCounterexampleAndNoneInAScribbleThatSpans) {
  const Folder folder;
  EXPECT_TRUE(mentions(
      run_ok(folder, "info '" PLANARFLOW_SOURCE_DIR "/samples/kites.csv' --hyperfaces --json").out,
      R"("missing_cycles": 1, "undecided_cycles": 0, "counterexample": true)"));
  run_ok(folder, "generate scribble -n 8 -k 4 --seed 120 -o a.pfn");
  EXPECT_TRUE(
      mentions(run_ok(folder, "info a.pfn --hyperfaces --json").out, R"("counterexample": false)"));
}

TEST(Info, WritesHyperfacesOnRequest) {
  const Folder folder;
  EXPECT_TRUE(mentions(run_ok(folder, "info '" + town + "' --hyperfaces --json -o t.csv").out,
                       "\"missing_cycles\": 0"));
  EXPECT_TRUE(mentions(contents(folder / "t_hyperfaces.csv"), "POLYGON"));
}

}  // namespace
}  // namespace planarflow::test
