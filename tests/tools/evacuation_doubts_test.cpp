// Evacuations whose time is true, and would mislead on its own.
#include "common/strings.hpp"
#include "support/osm_text.hpp"
#include "support/program_json.hpp"

namespace planarflow::test {
namespace {

/// Five by five junctions, a thousandth of a degree apart, with the ids 1 to 25 from the
/// south-west. Exit Road leads from 25 to 30. Depot Lane is one-way from 40 to 5, so nobody can
/// reach 40.
class GridTown : public testing::Test {
 protected:
  GridTown() {
    std::string xml = osm_node(30, 7, 4) + osm_node(40, 5.5, 0) +
                      osm_way(30, {25, 30}, "highway=secondary lanes=8 name=Exit") +
                      osm_way(40, {40, 5}, "highway=residential oneway=yes name=Depot");
    for (long line = 0; line < 5; ++line) {
      std::vector<long> row;
      std::vector<long> column;
      for (long step = 0; step < 5; ++step) {
        row.push_back(1 + 5 * line + step);
        column.push_back(1 + 5 * step + line);
        xml += osm_node(row.back(), static_cast<double>(step), static_cast<double>(line));
      }
      xml +=
          osm_way(1 + line, row, "highway=residential name=Row") +
          osm_way(11 + line, column, line == 4 ? "highway=primary lanes=6" : "highway=residential");
    }
    folder_.write("town.osm", osm(xml));
  }

  Outcome evacuate(const std::string& options) const {
    return run_ok(folder_, "evacuate town.osm " + options);
  }
  const Folder& folder() const { return folder_; }

 private:
  Folder folder_;
};

TEST_F(GridTown, TheStrandedLeadOnceTheyAreMoreThanOneInAHundred) {
  const std::string question =
      "--population cars.csv --to node:30 --close node:1 -o map.svg --overwrite";
  folder().write("cars.csv", "node,vehicles\n1,10\n13,990\n");
  EXPECT_TRUE(evacuate(question).out.starts_with("Clearance: "));

  folder().write("cars.csv", "node,vehicles\n1,11\n13,989\n");
  const std::string text = evacuate(question).out;
  EXPECT_TRUE(
      text.starts_with("Stranded: 11 of 1000 vehicles (1%) cannot reach safety\n"
                       "Clearance of the other 989: "))
      << text;
  EXPECT_TRUE(mentions(contents(folder() / "map.svg"), "Stranded: 11 of 1,000 vehicles"));

  folder().write("cars.csv", "node,vehicles\n1,950\n30,50\n");
  const std::string flooded = evacuate(question).out;
  EXPECT_TRUE(mentions(flooded, "Nobody drives out. The other 50 start in safety."));
  EXPECT_FALSE(mentions(flooded, "Clearance"));
}

TEST_F(GridTown, TheHeadlineSaysIfTheStrandedLiveBeyondTheStreets) {
  folder().write("far.csv", "longitude,latitude,people\n9,52,20\n9.2,52,80\n");
  EXPECT_TRUE(
      evacuate("--population far.csv --to node:30")
          .out.starts_with("Stranded: 80 of 100 vehicles (80%), mostly with no street near them"));
}

TEST_F(GridTown, AShelterTakesANodeThatCanBeReached) {
  folder().write("points.csv", "name,longitude,latitude,room\nDepot,9.0055,52,2000\n");
  folder().write("halls.csv",
                 "name,room,wkt\nDepot,2000,\"POLYGON((9.0054 51.9999,9.0056 51.9999,"
                 "9.0056 52.0001,9.0054 52.0001,9.0054 51.9999))\"\n");
  for (const std::string shelter : {"9.0055,52", "point:9.0055,52@2000", "file:points.csv",
                                    "file:points.csv@room", "file:halls.csv@room"}) {
    SCOPED_TRACE(shelter);
    const auto result = json_of(folder(), "evacuate town.osm --vehicles 1000 --to " + shelter);
    EXPECT_EQ(result["sinks"][0]["vehicles"], 1000);
    EXPECT_TRUE(mentions(result["warnings"].dump(), "so node 5 stands in, 103 m away"));
  }
}

TEST_F(GridTown, WarnsOfSafetyThatNobodyCanReach) {
  folder().write("cars.csv", "node,vehicles\n13,99\n");
  EXPECT_TRUE(mentions(evacuate("--population cars.csv --to node:30 --to node:40@50").err,
                       "nobody can reach 'node:40@50'"));
  EXPECT_TRUE(mentions(evacuate("--vehicles 99 --to node:1 --to node:30 --close edge:30").err,
                       "vehicles can reach 'node:30'"));
  EXPECT_EQ(evacuate("--vehicles 99 --to node:25 --to node:30@50").err,
            "");  // It is only not needed.
}

TEST_F(GridTown, AQueueAtASheltersDoorIsNamedAndDrawnThere) {
  folder().write("shelters.csv", "name,node,room\nSchool,1,5000\nChapel,21,100\n");
  const std::string question = "--vehicles 3000 --to file:shelters.csv@room ";
  EXPECT_TRUE(mentions(evacuate(question + "-o r.geojson").out, "1. the door of School: "));
  const auto pockets = nlohmann::json::parse(contents(folder() / "r.geojson"))["features"];
  EXPECT_EQ(pockets[0]["properties"]["place"], "School");
  for (const auto& corner : pockets[0]["geometry"]["coordinates"][0]) EXPECT_LT(corner[0], 9.002);
  EXPECT_FALSE(mentions(evacuate("--vehicles 3000 --to node:30").out, "door"));
}

TEST_F(GridTown, WarnsWhereOneCrowdedStreetSetsTheTime) {
  const auto is_called_coarse = [&](const std::string& options) {
    return contains(evacuate("--to node:30 " + options).err, "coarse");
  };
  folder().write("west.csv", "longitude,latitude,people\n9,52,2000\n9.003,52.0031,90\n");
  EXPECT_TRUE(is_called_coarse("--population west.csv"));
  EXPECT_FALSE(is_called_coarse("--population west.csv --set edge:30=100"));  // That sets it.
  EXPECT_FALSE(is_called_coarse("--vehicles 20000"));
  folder().write("exact.csv", "node,people\n1,2000\n");
  EXPECT_FALSE(is_called_coarse("--population exact.csv"));
}

}  // namespace
}  // namespace planarflow::test
