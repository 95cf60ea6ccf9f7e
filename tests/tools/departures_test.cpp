// Who leaves when: curves, staged orders, groups and shadow evacuees.
#include "tools/one_bridge.hpp"

namespace planarflow::test {
namespace {

class Departures : public OneBridge {
 protected:
  Departures() : OneBridge("evacuate") {}
};

TEST_F(Departures, StragglersSetTheTime) {
  const Document result = json("--depart 120");
  EXPECT_TRUE(encloses(result["clearance"], 125));
  EXPECT_TRUE(encloses(result["clearance_90"], 113));
  EXPECT_TRUE(encloses(result["safe"], 600));
  EXPECT_TRUE(result["spare"].is_null());
  EXPECT_EQ(result["verified"], true);
}

// The 99.5th percentile is 165.9, and the three vehicles that leave then need 0.3 minutes.
TEST_F(Departures, RayleighsCurveEnds) {
  EXPECT_TRUE(encloses(json("--depart rayleigh:60")["clearance"], 171.2));
}

// Half leave within 10 minutes, and the rest over the next 90.
TEST_F(Departures, ACurveIsTheSameHoweverItIsSaved) {
  for (const char* text :
       {"minutes,share\n0,0\n10,0.5\n100,1\n", "Minutes,Percent\r\n0,0\r\n10,50\r\n100,100\r\n",
        "minutes;share\n0;0\n10;0,5\n100;1\n", "seconds,share\n0,0%\n600,50%\n6000,100%\n",
        "\xEF\xBB\xBFshare\tminutes\n0\t0\n0.5\t10\n1\t100\n"}) {
    folder().write("curve.csv", text);
    const Document result = json("--depart curve.csv");
    EXPECT_TRUE(encloses(result["clearance"], 105)) << text;
    EXPECT_TRUE(encloses(result["clearance_90"], 87)) << text;
  }
}

TEST_F(Departures, ABadCurveIsRefusedWithItsPlace) {
  for (const auto& [text, words] :
       {std::pair("minutes,share\n0,0\n10,0.6\n20,0.4\n30,1\n", "line 4"),
        {"minutes,share\n0,0\n10,0.6\n20,0.4\n30,1\n", "makes the curve fall"},
        {"minutes,share\n0,0\n10,0.8\n", "must end at 1"},
        {"minutes,share\n10,0\n5,1\n", "back in time"},
        {"minutes,share\n0800,0\n0830,0.5\n0900,1\n", "clock time"},
        {"minutes,share\n8:00,0\n8:30,1\n", "clock time"},
        {"time,share\n0,0\n6300,1\n", "FILE@seconds"}}) {
    folder().write("curve.csv", text);
    EXPECT_TRUE(mentions(asked("--depart curve.csv", 1).err, words));
  }
  EXPECT_TRUE(encloses(json("--depart curve.csv@seconds")["clearance"], 110));
}

TEST_F(Departures, ClockTimesNeedTheClock) {
  for (const char* options : {"--order node:home=0830", "--deadline 8:30", "--close Bridge@0830"})
    EXPECT_TRUE(mentions(asked(options, 1).err, "--clock")) << options;
  EXPECT_TRUE(mentions(asked("--depart 0830", 2).err, "clock time"));
  EXPECT_TRUE(encloses(json("--clock 08:00 --order node:home=08:30")["clearance"], 95));
}

TEST_F(Departures, ALaterOrderMakesAZoneWithItsOwnRoutes) {
  folder().write("cars.csv", "node,vehicles\nhome,600\nfarm,100\n");
  const Document result = json("--from node:home --from node:farm --order node:farm=90 -o out.csv");
  EXPECT_TRUE(encloses(result["clearance"], 106));
  ASSERT_EQ(result["zones"].size(), 2U);
  for (const Document& zone : result["zones"]) {
    EXPECT_EQ(zone["vehicles"], zone["order_minute"] == 90 ? 100 : 600);
    EXPECT_FALSE(mentions(zone["name"].get<std::string>(), "the rest of"));
  }
  EXPECT_TRUE(mentions(contents(folder() / "out_routes.csv"), "Track"));
}

TEST_F(Departures, EachGroupHasItsOwnCarsAndCurve) {
  std::filesystem::create_directory(folder() / "study");
  folder().write("study/guests.csv", "node,people\nhome,400\n");
  folder().write("study/groups.csv",
                 "name,population,people_per_vehicle,depart\n"
                 "Residents,cars.csv,,rayleigh:1\nGuests,guests.csv,4,200\n");
  const Document result = json("--groups study/groups.csv");
  EXPECT_EQ(result["vehicles"], 700);
  EXPECT_TRUE(encloses(result["clearance"], 205));
  EXPECT_EQ(result["groups"][1]["name"], "Guests");
}

TEST_F(Departures, AGroupsNumberWithTwoReadingsIsRefused) {
  folder().write("groups.csv", "name;population\nAll;1.200\n");
  EXPECT_TRUE(mentions(asked("--from node:home --groups groups.csv", 2).err, "--decimal-mark"));
  EXPECT_EQ(json("--from node:home --groups groups.csv --decimal-mark comma")["vehicles"], 1200);
}

// The farm's 200 take the bridge too, for 20 of its minutes.
TEST_F(Departures, ShadowEvacueesLoadTheRoadsAndAreNotCounted) {
  folder().write("cars.csv", "node,vehicles\nhome,600\nfarm,400\n");
  const Document result = json("--from node:home --shadow node:farm=50%");
  EXPECT_EQ(result["vehicles"], 600);
  EXPECT_EQ(result["shadow"], 200);
  EXPECT_NEAR(result["clearance"]["at_most"].get<double>(), 85, 2);
  EXPECT_TRUE(mentions(asked("--from node:home --shadow node:farm=1.5", 2).err, "share"));
}

TEST_F(Departures, ASectorHoldsTheNodesBetweenItsBearings) {
  folder().write("cars.csv", "node,vehicles\nhome,600\nfarm,100\n");
  EXPECT_EQ(json("--from sector:500100,5300100,1500,300,30")["vehicles"], 100);
  EXPECT_EQ(json("--from sector:500100,5300100,1500,180,270")["vehicles"], 600);
  EXPECT_TRUE(mentions(asked("--from sector:500100,5300100,1500,90", 2).err, "bearings"));
}

}  // namespace
}  // namespace planarflow::test
