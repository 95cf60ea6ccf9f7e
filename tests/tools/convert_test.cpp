#include "support/networks.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

TEST(Convert, ReadsBackToTheSameValuesInEveryFormat) {
  const Folder folder;
  folder.write("zones.tntp",
               "<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n2 1 9 1\n1 3 8 1\n2 4 "
               "inf 1\n4 3 0.125 1\n");
  folder.write("zones_node.tntp", "1 1000 0\n2 2000 0\n3 1000 50\n4 2000 50\n");
  const std::string sides = value(planarflow::read(town), "circle:9,52,300", "side:east");
  for (const std::string extension : {"gpkg", "geojson", "fgb", "shp", "csv", "pfn"}) {
    SCOPED_TRACE(extension);
    const std::string said =
        run(folder, "convert '" + town + "' -o town_" + extension + "." + extension).err;
    ASSERT_TRUE(said.ends_with("Wrote town_" + extension + "." + extension + "\n")) << said;
    EXPECT_EQ(said.starts_with("warning"), extension == "shp") << said;
    EXPECT_EQ(value(planarflow::read(folder / ("town_" + extension + "." + extension)),
                    "circle:9,52,300", "side:east"),
              sides);
    ASSERT_EQ(run(folder, "convert zones.tntp -o zones." + extension).status, 0);
    EXPECT_EQ(both_ways(planarflow::read(folder / ("zones." + extension)), "2", "3"), "0.125/0");
  }
  run(folder, "convert" + across_the_river + "-o town.max");
  EXPECT_TRUE(mentions(run(folder, "solve town.max").out, "Capacity: 3100\n"));
}

TEST(Convert, KeepsAFormulaAsTextAndReadsItBack) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity,name\na,b,1,=1+1\n");
  run(folder, "convert a.csv -o b.csv");
  EXPECT_TRUE(mentions(contents(folder / "b.csv"), ",'=1+1,"));
  EXPECT_EQ(planarflow::read(folder / "b.csv").name(planar::Edge{0}), "=1+1");
}

TEST(Input, ComesFromStandardInputAndZipFiles) {
  const Folder folder;
  for (const std::string file : {"a.shp", "b.geojson", "c.csv", "d.gpkg", "e.pfn"})
    run(folder, "convert '" + town + "' -o " + file);
  const std::string expected =
      run(folder, "solve e.pfn --from side:west --to side:east").out.substr(0, 14);
  const std::string zip =
      "'" PLANARFLOW_CMAKE "' -E tar cf z.zip --format=zip a.shp a.shx a.dbf a.prj;";
  for (const std::string input :
       {"z.zip", "- <z.zip", "- <b.geojson", "- <c.csv", "- <d.gpkg", "- <e.pfn"}) {
    EXPECT_TRUE(
        mentions(run(folder, "solve --from side:west --to side:east " + input, zip).out, expected))
        << input;
  }
}

TEST(Input, RefusesAnOptionThatCannotApply) {
  const Outcome outcome = run(Folder(), "info '" + town + "' --snap 1");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(mentions(outcome.err, "do not apply"));
}

}  // namespace
}  // namespace planarflow::test
