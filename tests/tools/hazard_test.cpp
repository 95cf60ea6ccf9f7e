// Roads that close at a minute, who is caught, and how late the order may come.
#include <fmt/format.h>

#include "tools/one_bridge.hpp"

namespace planarflow::test {
namespace {

class Hazard : public OneBridge {
 protected:
  Hazard() : OneBridge("evacuate") {}

  /// The bridge is lost at minute 35, so only those who enter it by minute 30 get over.
  void expect_half_caught(const std::string& options) const {
    const Document result = json(options);
    EXPECT_TRUE(encloses(result["safe"], 300)) << options;
    EXPECT_TRUE(encloses(result["caught"], 300)) << options;
    EXPECT_TRUE(encloses(result["spare"], -30)) << options;
    EXPECT_EQ(result["verified"], true);
  }

  /// One row of three cells along the middle of the bridge.
  void write_raster(std::string_view cells, int west = 500700) const {
    folder().write("fire.asc", fmt::format("ncols 3\nnrows 1\nxllcorner {}\nyllcorner 5299900\n"
                                           "cellsize 200\nNODATA_value -9999\n{}\n",
                                           west, cells));
  }

  /// Squares over the bridge.
  void write_polygons(std::string_view field, const std::vector<std::string>& times) const {
    std::string text = fmt::format("{},WKT\n", field);
    for (const std::string& time : times) {
      text += time +
              ",\"POLYGON((500900 5299900,501100 5299900,501100 5300100,500900 5300100,"
              "500900 5299900))\"\n";
    }
    folder().write("fire.csv", text);
  }
};

TEST_F(Hazard, EveryWayToCloseTheBridgeGivesTheSame) {
  expect_half_caught("--close Bridge@35");
  expect_half_caught("--deadline 35");
  folder().write("changes.csv", "where,capacity,from_minute\nBridge,0,35\n");
  expect_half_caught("--changes changes.csv");
  write_raster("-9999 50 35");
  expect_half_caught("--hazard fire.asc");
  write_polygons("minute", {"50", "35"});
  expect_half_caught("--hazard fire.csv");
  write_polygons("arrival", {"08:35", "09:00"});
  expect_half_caught("--hazard fire.csv@arrival --clock 08:00");
  folder().write("spots.csv", "x,y,minute\n501000,5300080,35\n501000,5300150,1\n");
  expect_half_caught("--hazard spots.csv");
  EXPECT_TRUE(encloses(json("--hazard spots.csv --hazard-reach 200")["safe"], 0));
}

TEST_F(Hazard, SaysWhoIsCaughtAndWhere) {
  const std::string text = asked("--close Bridge@35 -o out.csv").out;
  for (const char* part : {"Caught: ", "Who is caught", "minutes earlier", "best case"})
    EXPECT_TRUE(mentions(text, part));
  EXPECT_TRUE(mentions(contents(folder() / "out_caught.csv"), "home"));
  EXPECT_TRUE(mentions(contents(folder() / "out_closing.csv"), "Bridge"));
}

TEST_F(Hazard, TheOrderMayComeLaterWhileThereIsTime) {
  const Document result = json("--close Bridge@100");
  EXPECT_TRUE(encloses(result["spare"], 35));
  EXPECT_EQ(result["caught"]["at_most"], 0);
  EXPECT_TRUE(json("--close Track@10")["spare"].is_null());
}

TEST_F(Hazard, ANewCapacityHoldsForThoseWhoEnterFromThenOn) {
  EXPECT_TRUE(encloses(json("--set Bridge=300@30")["clearance"], 95));
}

TEST_F(Hazard, ARoadThatIsSetToZeroMayOpenAgain) {
  EXPECT_TRUE(encloses(json("--set Bridge=0@10 --set Bridge=600@30")["clearance"], 85));
  for (const std::string closing : {"--close Bridge@10", "--close Bridge"})
    EXPECT_TRUE(mentions(asked(closing + " --set Bridge=600@30").err, "closed stays so"));
}

TEST_F(Hazard, AFieldOfMinutesHoldsMinutesBesideAClock) {
  write_polygons("minute", {"100", "120", "130", "140", "150", "200", "210", "220", "230", "240"});
  const Document result = json("--hazard fire.csv --clock 14:00");
  EXPECT_TRUE(encloses(result["spare"], 35));
  EXPECT_TRUE(mentions(result["warnings"].dump(), "could be clock times"));
}

TEST_F(Hazard, AFewWhoAreCaughtComeBeforeTheTime) {
  EXPECT_TRUE(asked("--close Bridge@64.5").out.starts_with("Caught: "));
}

TEST_F(Hazard, WarnsOfWhatItAssumes) {
  write_raster("35 35 35", 501900);
  const std::string warnings = asked("--hazard fire.asc").err;
  EXPECT_TRUE(mentions(warnings, "names no CRS"));
  EXPECT_TRUE(mentions(warnings, "safety"));
}

TEST_F(Hazard, RefusesWhatItWouldMisread) {
  write_raster("35 35 35", 700000);
  EXPECT_TRUE(mentions(asked("--hazard fire.asc", 1).err, "misses the network"));
  write_raster("-1 35 35");
  EXPECT_TRUE(mentions(asked("--hazard fire.asc", 1).err, "negative"));
  write_polygons("minute", {"0830", "0845", "0900"});
  EXPECT_TRUE(mentions(asked("--hazard fire.csv", 1).err, "--clock"));
  write_polygons("minute", {""});
  EXPECT_TRUE(mentions(asked("--hazard fire.csv", 1).err, "none of its features has a time"));
  write_polygons("minute", {"2018-11-08T10:15:00"});
  EXPECT_TRUE(mentions(asked("--hazard fire.csv", 1).err, "without a date"));
  write_polygons("burnt", {"35"});
  EXPECT_TRUE(mentions(asked("--hazard fire.csv", 1).err, "FILE@FIELD"));
}

TEST_F(Hazard, AQuestionWithoutAClockRefusesAMinute) {
  const Outcome outcome =
      run(folder(), "solve roads.csv --from node:home --to node:school --close Bridge@35");
  EXPECT_NE(outcome.status, 0);
  EXPECT_TRUE(mentions(outcome.err, "evacuate"));
}

// Old Bridge is a tertiary road, and now the only way out of Riverside.
TEST(OpenRoadRates, AreThoseOfTheProfileCarEvacuation) {
  const Folder folder;
  const std::string question = "evacuate" + across_the_river +
                               "--vehicles 1700 --close 'Mill Bridge' --close 'Station Bridge' ";
  const auto report = [&](const std::string& more) {
    return Document::parse(run_ok(folder, question + more + " --json").out);
  };
  const Document open_road = report("--profile car-evacuation");
  EXPECT_EQ(open_road["pockets"][0]["minutes"], 60);
  EXPECT_EQ(report("--depart 1 --lane-range yes")["car_evacuation"]["clearance"],
            report("--depart 1 --profile car-evacuation")["clearance"]);
  EXPECT_TRUE(mentions(run_ok(folder, question).out, "--profile car-evacuation"));
}

}  // namespace
}  // namespace planarflow::test
