#include "rows/table_file.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

using Names = std::set<std::string>;

const std::string solve_town = "solve" + across_the_river;

TEST(Solve, NamesTheTownsBridges) {
  const Outcome outcome = run_ok(Folder(), solve_town);
  EXPECT_EQ(outcome.err, "");
  for (const auto* part : {"Capacity: 3100 veh/h", "Old Bridge", "Mill Bridge", "Station Bridge",
                           "600 veh/h of the cut (19%) rests on assumed"}) {
    EXPECT_TRUE(mentions(outcome.out, part));
  }
}

TEST(Solve, JsonIsExactBeyondDoublesAndEscapesText) {
  const Folder folder;
  folder.write("a.csv", "id,source,target,capacity,name\n7,s,t,9007199254740993,\"a\"\"\\\x1B\"\n");
  const std::string json = run_ok(folder, "solve a.csv --from node:s --to node:t --json").out;
  EXPECT_TRUE(mentions(json, "\"value\": 9007199254740993,"));
  EXPECT_TRUE(mentions(
      json, R"({"kind": "edge", "id": "7", "name": "a\"\\\u001b", "from": "s", "to": "t")"));
}

TEST(Solve, SaysWhyNothingFlowsAndWhenATerminalIsTheLimit) {
  const Folder folder;
  folder.write("a.csv", "id,source,target,capacity\n1,a,b,1\n2,b,c,0\n3,x,y,1\n");
  const auto warnings = [&](const std::string& from, const std::string& to) {
    return run_ok(folder, "solve a.csv --from node:" + from + " --to node:" + to).err;
  };
  EXPECT_TRUE(mentions(warnings("b", "a"), "edge 1 from node b to a, which is one-way"));
  EXPECT_TRUE(mentions(warnings("a", "c"), "edge 2 from node b to c, which is closed"));
  EXPECT_TRUE(mentions(warnings("a", "x"), "not connected"));
  EXPECT_TRUE(mentions(warnings("a", "b"), "just the edges at the source"));
  EXPECT_EQ(warnings("a", "x --quiet"), "");
}

TEST(Solve, ExitStatusTellsUsageFromData) {
  const Folder folder;
  for (const std::string& usage : std::vector<std::string>{
           "", "slove", "solve", "solve '" + town + "'", solve_town + "--solver none",
           solve_town + "--to plaec:Highfield", solve_town + "-o a.doc",
           solve_town + "--cut middle", solve_town + "--threads -1"}) {
    run_expecting(2, folder, usage);
  }
  for (const std::string& data :
       std::vector<std::string>{"info missing.osm", solve_town + "--to place:Nowhere",
                                solve_town + "--to place:Riverside",
                                solve_town + "-o missing/a.gpkg", solve_town + ">/dev/full"}) {
    run_expecting(1, folder, data);
  }
  run_ok(folder, "solve --help");
  EXPECT_EQ(folder.names(), Names{});
}

TEST(Output, EveryFormatHoldsTheCut) {
  for (const std::string extension : {".gpkg", ".geojson", ".fgb", ".shp", ".csv"}) {
    const Folder folder;
    run_ok(folder, solve_town + "-o a" + extension);
    Findings findings;
    const TableFile file(folder / (extension == ".gpkg" ? "a.gpkg" : "a_cut" + extension),
                         Reading::beside(Dataset(), findings));
    const auto cut = file.open_only(
        [](const Record& header) { return header.find({"kind"}).has_value(); }, "the cut");
    double total = 0;
    while (cut->next_row()) {
      total += cut->real(cut->find({"capacity"})).value_or(0);
      EXPECT_EQ(cut->shapes().lines.size(), 1U);
    }
    EXPECT_EQ(total, 3100) << extension;
  }
}

TEST(Output, IsReplacedOnlyOnRequestAndNeverByHalves) {
  for (const std::string name : {"a.gpkg", "a.geojson", "a.fgb", "a.shp", "a.csv"}) {
    const Folder folder;
    folder.write(name, "old");
    EXPECT_TRUE(mentions(run_expecting(1, folder, solve_town + "-o " + name).err, "--overwrite"));
    const Outcome full_disk =
        run_expecting(1, folder, solve_town + "--overwrite -o " + name, "ulimit -f 2;");
    EXPECT_TRUE(mentions(full_disk.err, "cannot be written"));
    EXPECT_EQ(contents(folder / name), "old");
    EXPECT_EQ(folder.names(), Names{name});
  }
}

TEST(Output, IsTheSameEveryTime) {
  const Folder folder;
  run_ok(folder, solve_town + "-o a.gpkg --threads 1");
  const std::string first = contents(folder / "a.gpkg");
  ASSERT_FALSE(first.empty());
  run_ok(folder, solve_town + "-o a.gpkg --threads 3 --overwrite");
  EXPECT_TRUE(contents(folder / "a.gpkg") == first);
}

TEST(Output, KeepsFormulasAsTextAndSparesTheInput) {
  const Folder folder;
  folder.write("a.csv", "id,source,target,capacity,name\n-7,s,t,1,=1+1\n");
  const std::string solve = "solve a.csv --from node:s --to node:t --overwrite -o ";
  run_ok(folder, solve + "b.csv");
  EXPECT_TRUE(mentions(contents(folder / "b.csv"), "\n-7,'=1+1,"));
  EXPECT_TRUE(mentions(run_expecting(1, folder, solve + "./a.csv").err, "is an input"));
}

TEST(Info, CountsWhatWasReadAndListsPlaces) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity,reverse_capacity\na,b,1,0\nb,c,0,0\nx,y,1,1\n");
  const std::string json = run_ok(folder, "info a.csv --json").out;
  for (const auto* part :
       {"\"nodes\": 5", "\"one_way_edges\": 1", "\"closed_edges\": 1", "\"components\": 2"}) {
    EXPECT_TRUE(mentions(json, part));
  }
  EXPECT_TRUE(mentions(run_ok(folder, "info '" + town + "' --places").out, "Alderford Central"));
}

}  // namespace
}  // namespace planarflow::test
