#include "support/facts.hpp"
#include "support/networks.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

const std::array<std::string, 6> network_extensions{"gpkg", "geojson", "fgb", "shp", "csv", "pfn"};

/// In any order, since a spatial index may have its own.
Facts sorted_edge_facts(const Dataset& dataset) {
  Facts facts = edge_facts(dataset, 10);
  std::ranges::sort(facts);
  return facts;
}

TEST(Convert, ReadsBackToTheSameEdgesInEveryFormat) {
  const Folder folder;
  const Dataset source = planarflow::read(town);
  for (const std::string& extension : network_extensions) {
    const std::string file = "town_" + extension + "." + extension;
    SCOPED_TRACE(file);
    const std::string said = run_ok(folder, "convert '" + town + "' -o " + file).err;
    ASSERT_TRUE(said.ends_with("Wrote " + file + "\n")) << said;
    EXPECT_EQ(said.starts_with("warning"), extension == "shp") << said;
    const Dataset converted = planarflow::read(folder / file);
    EXPECT_TRUE(are_the_same(sorted_edge_facts(converted), sorted_edge_facts(source)));
    EXPECT_EQ(converted.network().node_count(), source.network().node_count());
    EXPECT_TRUE(converted.crs.geographic);
    EXPECT_EQ(value(converted, "circle:9,52,300", "side:east"),
              value(source, "circle:9,52,300", "side:east"));
  }
}

// Node 1 is a zone, so 2 1 3 is no route, though both of its edges can be used.
TEST(Convert, KeepsZonesFractionsAndUnlimitedCapacities) {
  const Folder folder;
  folder.write("zones.tntp",
               "<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n2 1 9 1\n1 3 8 1\n2 4 "
               "inf 1\n4 3 0.125 1\n");
  folder.write("zones_node.tntp", "1 1000 0\n2 2000 0\n3 1000 50\n4 2000 50\n");
  for (const std::string& extension : network_extensions) {
    SCOPED_TRACE(extension);
    run_ok(folder, "convert zones.tntp -o zones." + extension);
    const Dataset converted = planarflow::read(folder / ("zones." + extension));
    EXPECT_EQ(both_ways(converted, "2", "3"), "0.125/0");
    EXPECT_EQ(both_ways(converted, "2", "1"), "9/0");
    EXPECT_EQ(both_ways(converted, "1", "3"), "8/0");
    EXPECT_EQ(std::ranges::count(converted.network().capacities(), planar::unlimited), 1);
  }
}

TEST(Convert, WritesEachOpenDirectionAndTheMergedTerminalsAsDimacs) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity,reverse_capacity\n1,3,5,2\n2,3,4,0\n3,7,6,0\n");
  run_ok(folder, "convert a.csv --from node:1,2 --to node:7 -o a.max");
  EXPECT_EQ(contents(folder / "a.max"),
            "p max 7 4\nn 1 s\nn 7 t\na 1 3 5\na 3 1 2\na 1 3 4\na 3 7 6\n");
  run_ok(folder, "convert" + across_the_river + "-o town.max");
  EXPECT_TRUE(mentions(run_ok(folder, "solve town.max").out, "Capacity: 3100\n"));
}

TEST(Convert, KeepsAFormulaAsTextAndReadsItBack) {
  for (const std::string name : {"=1+1", "+A1", "-A1", "@SUM(A1)"}) {
    const Folder folder;
    folder.write("a.csv", "source,target,capacity,name\na,b,1," + name + "\n");
    run_ok(folder, "convert a.csv -o b.csv");
    EXPECT_TRUE(mentions(contents(folder / "b.csv"), ",'" + name + ","));
    EXPECT_EQ(planarflow::read(folder / "b.csv").name(planar::Edge{0}), name);
  }
}

TEST(Input, ComesFromStandardInputAndZipFiles) {
  const Folder folder;
  for (const std::string file : {"a.shp", "b.geojson", "c.csv", "d.gpkg", "e.pfn"})
    run_ok(folder, "convert '" + town + "' -o " + file);
  const std::string expected =
      "Capacity: " + value(planarflow::read(town), "side:west", "side:east");
  const std::string zip =
      "'" PLANARFLOW_CMAKE "' -E tar cf z.zip --format=zip a.shp a.shx a.dbf a.prj;";
  for (const std::string input :
       {"z.zip", "- <z.zip", "- <b.geojson", "- <c.csv", "- <d.gpkg", "- <e.pfn"}) {
    const Outcome outcome = run_ok(folder, "solve --from side:west --to side:east " + input, zip);
    EXPECT_TRUE(mentions(outcome.out, expected + " ") || mentions(outcome.out, expected + "\n"))
        << input << ": " << outcome.out;
  }
}

TEST(Input, RefusesAnOptionThatCannotApply) {
  const Outcome outcome = run_expecting(2, Folder(), "info '" + town + "' --snap 1");
  EXPECT_TRUE(mentions(outcome.err, "do not apply"));
}

}  // namespace
}  // namespace planarflow::test
