// `evacuate`, as a user asks for it.
#include "tools/one_bridge.hpp"

namespace planarflow::test {
namespace {

const std::string town_people =
    " '" + town + "' --population '" PLANARFLOW_SOURCE_DIR "/samples/people.csv' ";

/// 600 vehicles at home. A bridge of 10 a minute leads to the school in 5 minutes, and a lane of 5
/// a minute to the hall in 20. Nothing leads away from the island.
class Evacuate : public testing::Test {
 protected:
  Evacuate() {
    folder_.write("roads.csv",
                  "id,name,source,target,capacity,reverse_capacity,seconds\n"
                  "1,Bridge,home,school,600,600,300\n2,Lane,home,hall,300,0,1200\n"
                  "3,Ferry,home,island,60,0,60\n");
    folder_.write("cars.csv", "node,vehicles\nhome,600\nisland,7\n");
  }

  Outcome asked(const std::string& options, int status = 0) const {
    return run_expecting(status, folder_, "evacuate roads.csv --population cars.csv " + options);
  }
  Document json(const std::string& options) const {
    return Document::parse(asked(options + " --json").out);
  }
  const Folder& folder() const { return folder_; }

 private:
  Folder folder_;
};

TEST_F(Evacuate, TakesTheDetourAsSoonAsItPays) {
  const Document result = json("--to node:school --to node:hall");
  EXPECT_TRUE(encloses(result["clearance"], 50));  // 10 (T - 5) + 5 (T - 20) = 600
  EXPECT_TRUE(encloses(result["clearance_90"], 46));
  EXPECT_EQ(result["vehicles"], 607);
  EXPECT_EQ(result["stranded_by_reason"]["no_route"], 7);
  EXPECT_EQ(result["curve"].back()["vehicles"], 600);
  EXPECT_EQ(result["pockets"][0]["minutes"], 40);
  EXPECT_EQ(result["pockets"][0]["cut"][0]["name"], "Bridge");
}

TEST_F(Evacuate, SheltersFillUp) {
  folder().write("shelters.csv", "name,node,beds\nSchool,school,100\nHall,hall,400\n");
  const Document result = json("--to file:shelters.csv@beds");
  EXPECT_TRUE(encloses(result["clearance"], 100));
  EXPECT_EQ(result["stranded_by_reason"]["no_room"], 100);
  const std::string text = asked("--to file:shelters.csv@beds").out;
  for (const char* part : {"School: 100 vehicles, which fills it", "Hall: 400 vehicles",
                           "7 with no route and 100 with no room", "best case"})
    EXPECT_TRUE(mentions(text, part));
}

TEST_F(Evacuate, GivesTheTimeBeforeAndAfterAChange) {
  const Document closed = json("--to node:school,hall --close road:Bridge");
  EXPECT_TRUE(encloses(closed["before"]["clearance"], 50));
  EXPECT_TRUE(encloses(closed["clearance"], 140));
  EXPECT_TRUE(encloses(json("--to node:school --contraflow edge:1")["clearance"], 35));
  EXPECT_TRUE(encloses(json("--to node:school --set node:school=300")["clearance"], 125));
  EXPECT_EQ(json("--to node:school --contraflow all")["stranded"], 0);
}

TEST_F(Evacuate, WritesEachStreetsLoadAndTheStranded) {
  asked("--to node:school -o r.csv");
  EXPECT_TRUE(mentions(contents(folder() / "r_streets.csv"), "1,Bridge,,home,school,600,600,60,"));
  EXPECT_EQ(contents(folder() / "r_stranded.csv"), "reason,node,vehicles\nno_route,island,7\n");
  EXPECT_TRUE(mentions(contents(folder() / "r_pocket_exits.csv"), "1,edge,1,Bridge,600"));
  asked("--to node:school -o cars.csv --overwrite", 1);
}

TEST_F(Evacuate, WrongUsageSaysWhatIsMissing) {
  for (const auto& [options, remedy] : {std::pair("", "Name the zone"),
                                        {"--to node:hall --vehicles 5", "Keep one"},
                                        {"--to node:hall --people-per-vehicle 0", "above 0"},
                                        {"--to node:hall --budget 0", "above 0"}}) {
    EXPECT_TRUE(mentions(asked(options, 2).err, remedy));
  }
  EXPECT_TRUE(mentions(run_expecting(2, folder(), "evacuate roads.csv --to node:hall").err,
                       "nobody leaves"));
}

TEST(EvacuateTown, NamesThePocketAndItsWayOut) {
  const std::string text = run_ok({}, "evacuate" + town_people + "--to class:primary").out;
  EXPECT_TRUE(mentions(text, "1. Riverside, around"));
  EXPECT_TRUE(mentions(text, "through its only way out, South Road"));
}

TEST(EvacuateTown, ADeadEndIsNoWayOutOfTheNextPocket) {
  const std::string text =
      run_ok({}, "evacuate" + town_people +
                     "--from place:Riverside --to place:Highfield --close 'road:Station Bridge'")
          .out;
  EXPECT_TRUE(mentions(text,
                       "2813 vehicles need 105 minutes at 1600 veh/h through its 2 ways out, "
                       "Mill Bridge and Old Bridge. Another 1901 from behind"));
}

TEST(EvacuateTown, ASmallShelterHidesNoPocket) {
  const std::string ends = "--to class:primary --to point:8.9871,51.9868@";
  const std::string text = run_ok({}, "evacuate" + town_people + ends + "5").out;
  EXPECT_TRUE(mentions(text, "1. Riverside, around Moorhen Road: 1896 vehicles need 190 minutes"));
  EXPECT_TRUE(mentions(text, "Its own shelters hold only 5."));
  EXPECT_TRUE(mentions(run_ok({}, "exits" + town_people + ends + "0").out, "Meadow Road"));
  EXPECT_TRUE(mentions(run_ok({}, "evacuate" + town_people + "--to class:primary@0").out,
                       "Clearance: never"));
}

TEST(EvacuateTown, APocketIsNotNamedForItsStranded) {
  const std::string text =
      run_ok({},
             "evacuate" + town_people +
                 "--from place:Riverside --to place:Highfield@900 --close 'road:Station Bridge'")
          .out;
  EXPECT_TRUE(mentions(text, "1. Riverside, around"));
  EXPECT_FALSE(mentions(text, "1. Riverside, around Moorhen Road"));
}

TEST(EvacuateTown, AShelterMayBeABuildingBesideTheStreet) {
  const Folder folder;
  folder.write("halls.csv",
               "name,spaces,wkt\nGym,70,\"POLYGON((9.0101 52.0101,9.01011 52.0101,9.01011 52.01011,"
               "9.0101 52.0101))\"\n");
  const std::string text =
      run_ok(folder, "evacuate" + town_people + "--to file:halls.csv@spaces").out;
  EXPECT_TRUE(mentions(text, "Gym: 70 vehicles, which fills it"));
}

TEST(EvacuateTown, APreparedNetworkKeepsItsProfilesSpeeds) {
  const Folder folder;
  const std::string question = " --from place:Riverside --vehicles 10 --json";
  const auto clearance = [&](const std::string& input) {
    return Document::parse(run_ok(folder, "evacuate " + input + question).out)["clearance"];
  };
  run_ok(folder, "profile car > car.toml && sed 's/kmh = [0-9]*/kmh = 1/' car.toml > slow.toml");
  run_ok(folder, "convert '" + town + "' --profile slow.toml -o slow.pfn");
  EXPECT_EQ(clearance("slow.pfn"), clearance("'" + town + "' --profile slow.toml"));
  EXPECT_GT(clearance("slow.pfn")["at_least"], clearance("'" + town + "'")["at_most"]);
}

TEST(EvacuateTown, FilesOfEarlierReleasesHaveTheUsualSpeeds) {
  const Outcome outcome =
      run_ok({}, "evacuate '" PLANARFLOW_SOURCE_DIR
                 "/tests/importers/formats/town-v1.pfn' --from side:west --vehicles 99");
  EXPECT_TRUE(mentions(outcome.out, "Verified")) << outcome.err;
}

}  // namespace
}  // namespace planarflow::test
