#include "support/osm_text.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

TEST(Info, CountsTheTownsCrossingsAndMarksItsMissingJunction) {
  const Folder folder;
  const Outcome outcome = run_ok(folder, "info '" + town + "' --json -o town.csv --map town.svg");
  EXPECT_TRUE(mentions(outcome.out, "\"crossings\": 7,"));
  EXPECT_TRUE(mentions(outcome.err, "56 'Rowan Road' and 59 'Orchard Way'"));
  EXPECT_TRUE(
      mentions(contents(folder / "town_crossings.csv"), "56,Rowan Road,0,59,Orchard Way,0,true"));
  EXPECT_TRUE(mentions(contents(folder / "town_faces.csv"), "POLYGON"));
  EXPECT_TRUE(mentions(contents(folder / "town.svg"), "Crossing on the ground"));
}

TEST(Info, DrawsAFaceWithoutTheDeadEndInIt) {
  const Folder folder;
  folder.write("a.csv",
               "source,target,capacity,x1,y1,x2,y2\n"
               "a,b,1,0,0,9,0\nb,c,1,9,0,0,9\nc,a,1,0,9,0,0\na,d,1,0,0,1,1\n");
  EXPECT_TRUE(mentions(run_ok(folder, "info a.csv --json -o b.csv").out, "\"faces\": 2,"));
  EXPECT_TRUE(mentions(contents(folder / "b_faces.csv"), ",5,\"POLYGON ((0 0,9 0,0 9,0 0))\"\n"));
}

TEST(Info, KnowsAPlanarGraphWithoutCoordinatesButHasNoMapOfIt) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity\na,b,1\n");
  EXPECT_TRUE(mentions(run_ok(folder, "info a.csv --json").out, "\"crossings\": 0,"));
  EXPECT_TRUE(
      mentions(run_expecting(1, folder, "info a.csv --map a.svg").err, "has no coordinates"));
}

TEST(Info, FindsABridgeThatSharesANodeWithTheRoadBelow) {
  const Folder folder;
  const auto report = [&](const std::vector<long>& bridge) {
    folder.write("a.osm", osm(osm_crossroads_nodes() + osm_way(1, {1, 5, 2}, "highway=primary") +
                              osm_way(2, bridge, "highway=primary bridge=yes")));
    return run_ok(folder, "info a.osm --json").out;
  };
  EXPECT_TRUE(mentions(report({3, 5, 4}), "joined_levels"));
  EXPECT_FALSE(mentions(report({3, 5}), "joined_levels"));
}

TEST(Info, FindsIslandsTrapsAndNearMisses) {
  const Folder folder;
  folder.write("a.csv",
               "id,source,target,capacity,reverse_capacity,x1,y1,x2,y2\n"
               "1,a,b,1,1,0,0,500,0\n2,b,c,1,0,500,0,900,0\n3,x,y,1,0,200,0.5,200,400\n");
  const std::string warnings = run_ok(folder, "info a.csv").err;
  for (const char* part : {"(2 at node x)", "(2 has no way back)", "(3 misses 1 by 0.5)"})
    EXPECT_TRUE(mentions(warnings, part));
}

}  // namespace
}  // namespace planarflow::test
