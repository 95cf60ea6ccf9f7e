// Bottlenecks and terminals as people call them.
#include <fmt/format.h>

#include "support/osm_road.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// The JSON for a road whose second way is the narrowest.
std::string cut_between(const std::string& narrow, const std::string& after = "name=East",
                        const std::string& format = "") {
  const Folder folder;
  folder.write("a.osm", osm(osm_road({"highway=primary name=West", "highway=tertiary " + narrow,
                                      "highway=primary " + after, "highway=primary name=Far"})));
  if (!format.empty()) run_ok(folder, "convert a.osm -o a." + format);
  return run_ok(folder, fmt::format("solve a.{} --from node:1 --to node:5 --json",
                                    format.empty() ? "osm" : format))
      .out;
}

testing::AssertionResult is_labelled(const std::string& json, const std::string& label) {
  return mentions(json, R"("label": ")" + label + '"');
}

TEST(Names, OfBottlenecksPreferTheBridgeThenTheRoadThenItsEnds) {
  EXPECT_TRUE(is_labelled(cut_between("bridge:name=Stone name=Main ref=B1"), "Stone (B1)"));
  EXPECT_TRUE(is_labelled(cut_between("tunnel:name=Deep name=Main"), "Deep"));
  EXPECT_TRUE(is_labelled(cut_between("name=Main"), "Main"));
  EXPECT_TRUE(is_labelled(cut_between("ref=A1;E5"), "A1 / E5"));
  EXPECT_TRUE(is_labelled(cut_between(""), "road between West and East"));
  EXPECT_TRUE(is_labelled(cut_between("", ""), "road between West and Far"));
  EXPECT_TRUE(is_labelled(cut_between("", "name=West"), "road off West"));
  EXPECT_TRUE(is_labelled(cut_between("name=Main", "bridge=yes name=Iron"), "Main before Iron"));
  EXPECT_TRUE(mentions(cut_between("bridge:name=Stone name=Main"), R"("name": "Main")"));
}

TEST(Names, OfBridgesSurviveConversionAndCanBeClosed) {
  for (const char* format : {"pfn", "gpkg", "shp", "csv"})
    EXPECT_TRUE(is_labelled(cut_between("bridge:name=Stone name=Main", "", format), "Stone"))
        << format;
  const Folder folder;
  folder.write("a.csv", "source,target,highway,name,bridge:name\ns,t,primary,Main,Stone Bridge\n");
  EXPECT_TRUE(
      mentions(run_ok(folder, "solve a.csv --from node:s --to node:t --close 'stone bridge'").out,
               "Closed 1 edge: Stone Bridge."));
}

TEST(Names, OfTerminalsAreWords) {
  const Folder folder;
  const auto title_of = [&](const std::string& sides) {
    run_ok(folder, fmt::format("solve '{}' {} -o a.svg --overwrite", town, sides));
    const std::string figure = contents(folder / "a.svg");
    const std::size_t start = figure.find("<title>") + std::string_view("<title>").size();
    return figure.substr(start, figure.find("</title>") - start);
  };
  folder.write("north_gate.csv", "longitude,latitude\n9.008,52.008\n");
  EXPECT_EQ(title_of("--from place:riverside@900 --to HIGHFIELD"), "Riverside to Highfield");
  EXPECT_EQ(title_of("--from side:west,0.2 --to side:east"), "From the west to the east");
  EXPECT_EQ(title_of("--from node:1 --to file:north_gate.csv"),
            "Old Bridge near Alderford to north_gate");
  EXPECT_EQ(title_of("--from Riverside --from 'Old Town' --to class:motorway"),
            "Riverside and Old Town to the motorway roads");
  EXPECT_EQ(title_of("--from circle:8.995,52.005,400 --to outside:Alderford"),
            "From the area within 400 m of Alderford to outside Alderford");
  EXPECT_EQ(title_of("--from Riverside --to Highfield --title 'Plan <B>'"), "Plan &#60;B&#62;");
}

TEST(Names, OfChangedRoadsAndOfLimitsStandInTheReport) {
  const Folder folder;
  const auto told = [&](const std::string& command, const std::string& options, int status = 0) {
    const Outcome outcome = run_expecting(status, folder, command + across_the_river + options);
    return outcome.out + outcome.err;
  };
  EXPECT_TRUE(
      mentions(told("solve", "--set 'Station Bridge=700' --contraflow 'Old Bridge'"),
               "Set 1 edge: Station Bridge to 700 veh/h.\nContraflow on 1 edge: Old Bridge.\n"));
  EXPECT_TRUE(mentions(told("solve", "--set node:3=100"), "junction of Mill Bridge and Millgate"));
  EXPECT_TRUE(
      mentions(told("solve", "--close 'Old Bridge (B 1)'", 1), "Did you mean 'Old Bridge'?"));
  EXPECT_TRUE(
      mentions(told("critical", "--set node:3=100"),
               "The bottleneck includes junction of Mill Bridge and Millgate (100 veh/h)."));
  run_ok(folder, "critical '" + town + "' --from Riverside --to Highfield@500 -o a.svg");
  EXPECT_TRUE(mentions(contents(folder / "a.svg"), "the limit of Highfield"));
}

TEST(Exclaves, AreNamedWhereTheFlowOrAnEvacuationEndsInOne) {
  const auto ring = [](long first, double west, double east) {
    return osm_node(first, west, -1) + osm_node(first + 1, east, -1) +
           osm_node(first + 2, east, 1) + osm_node(first + 3, west, 1) +
           osm_way(first, {first, first + 1, first + 2, first + 3, first}, "");
  };
  const Folder folder;
  // The exclave is node 1, and the main part has the nodes 4 and 5.
  folder.write(
      "a.osm",
      osm(osm_road({"highway=tertiary", "highway=primary", "highway=primary", "highway=primary"}) +
          ring(10, -9, 1.5) + ring(20, 3.5, 6) +
          osm_relation(1, "outer:w10 outer:w20",
                       "type=boundary boundary=administrative name=Vale")));
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.osm --from node:2 --to Vale").out,
                       "600 veh/h of the flow ends in an exclave of Vale"));
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.osm --from Vale --to node:2 --json").out,
                       R"("exclave_flow": 600)"));
  EXPECT_FALSE(mentions(run_ok(folder, "solve a.osm --from node:2 --to Vale --close edge:1").out,
                        "exclave"));
  for (const std::string pair : {"Vale,node:2", "Vale@900,node:2", "outside:Vale,node:4"}) {
    folder.write("pairs.csv", "from,to\n" + pair);
    const std::string err =
        run_ok(folder, "matrix a.osm --pairs pairs.csv -o m.csv --overwrite").err;
    EXPECT_EQ(static_cast<bool>(mentions(err, "has exclaves")), pair.starts_with("Vale")) << pair;
  }
  folder.write("cars.csv", "node,vehicles\n2,70\n");
  EXPECT_TRUE(
      mentions(run_ok(folder, "evacuate a.osm --population cars.csv --to Vale --close edge:2").out,
               "An exclave of Vale counts as safety too, and takes 70 vehicles."));
}

}  // namespace
}  // namespace planarflow::test
