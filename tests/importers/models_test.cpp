// The networks of transport models: MATSim and GMNS.
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

std::string matsim(const std::string& period, const std::string& links) {
  return "<?xml version='1.0'?>\n<!DOCTYPE network SYSTEM 'network_v2.dtd'>\n<network><nodes><node "
         "id='a' x='0' y='0'/>"
         "<node id='b' x='9' y='0'/><node id='c' x='9' y='9'/></nodes><links capperiod='" +
         period + "'>" + links + "</links></network>";
}

TEST(Matsim, CapacitiesAreForTheWholeLinkAndPeriodAndForCarsAlone) {
  const Dataset dataset =
      read_text("network.xml",
                matsim("12:00:00",
                       "<link id='1' from='a' to='b' capacity='24000' permlanes='2' length='500' "
                       "freespeed='10'/>"
                       "<link id='2' from='a' to='b' capacity='1200' modes='bike, car'/>"
                       "<link id='3' from='b' to='a' capacity='9999' modes='pt,car_passenger'/>"));
  EXPECT_EQ(both_ways(dataset, "a", "b"), "2100/0");
  EXPECT_EQ(first_measure(dataset, "metres"), 500);
  EXPECT_EQ(first_measure(dataset, "speed_kmh"), 36);
}

TEST(Matsim, ObeysDisallowedNextLinks) {
  const std::string text = matsim(
      "01:00:00",
      R"(<link id='1' from='a' to='b' capacity='5'><attributes><attribute name='disallowedNextLinks'>{"car":[["2"]]}</attribute></attributes></link>)"
      "<link id='2' from='b' to='c' capacity='5'/><link id='3' from='b' to='c' capacity='2'/>");
  EXPECT_EQ(value(read_text("network.xml", text), "node:a", "node:c"), "2");
}

TEST(Matsim, RefusesWhatItCannotRead) {
  const auto error = [](const std::string& period, const std::string& link) {
    return read_error("network.xml", matsim(period, "<link id='1' from='a' " + link + "/>"));
  };
  EXPECT_TRUE(mentions(error("0", "to='b' capacity='1'"), "capperiod"));
  EXPECT_TRUE(mentions(error("1:00", "to='z' capacity='1'"), "node 'z'"));
  EXPECT_TRUE(mentions(error("1:00", "to='b'"), "capacity is missing"));
}

/// Link 1 leads from a to b, and links 2 and 3 on to c.
class GmnsTables : public testing::Test {
 protected:
  void SetUp() override {
    folder_.write("link.csv",
                  "link_id,from_node_id,to_node_id,capacity,lanes,allowed_uses,length\n"
                  "1,a,b,1000,3,all,2\n2,b,c,700,2,motor,1\n3,b,c,100,1,AUTO,1\n");
  }
  std::string carried() const { return value(planarflow::read(folder_ / ""), "node:a", "node:c"); }

  Folder folder_;
};

TEST_F(GmnsTables, UseGroupsSayWhoMayDrive) {
  EXPECT_EQ(count_of(planarflow::read(folder_ / ""), "unknown_uses"), 1);
  folder_.write("use_group.csv",
                "use_group,uses\nmotor,\"heavy, light\"\nheavy,\"bus, truck\"\nlight,sov\n");
  EXPECT_EQ(carried(), "1500");
  folder_.write("use_group.csv", "use_group,uses\nmotor,heavy\nheavy,\"bus, truck, motor\"\n");
  EXPECT_EQ(carried(), "100");
}

TEST_F(GmnsTables, TheNarrowestSegmentCounts) {
  const std::string header = "segment_id,link_id,lanes,capacity,r_lanes_added,allowed_uses\n";
  for (const auto& [rows, expected] : {std::pair("1,2,3,,,\n", "1500"),
                                       {"1,2,3,,,\n2,2,1,,,\n", "800"},
                                       {"1,2,,200,,\n", "500"},
                                       {"1,2,,,-1,\n", "800"},
                                       {"1,2,,,,bus\n", "100"}}) {
    folder_.write("segment.csv", header + rows);
    EXPECT_EQ(carried(), expected) << rows;
  }
}

TEST_F(GmnsTables, MovementsAreTheOnlyTurnsAtTheirNode) {
  folder_.write("movement.csv",
                "mvmt_id,node_id,ib_link_id,ob_link_id,allowed_uses\n1,b,1,3,\n2,b,1,2,bus\n");
  EXPECT_EQ(carried(), "100");
  EXPECT_EQ(value(planarflow::read(folder_ / "", {.turns = Turns::ignore}), "node:a", "node:c"),
            "1500");
}

TEST_F(GmnsTables, KeepTheirLanesAndSegmentsInAWorkbookOrAGeoPackage) {
  folder_.write("segment.csv", "segment_id,link_id,lanes\n1,2,1\n");
  const Folder elsewhere;
  for (const std::string name : {"model.xlsx", "model.ods", "model.gpkg"}) {
    const std::string path = saved_as(folder_ / "", elsewhere / name);
    EXPECT_EQ(value(planarflow::read(path), "node:a", "node:b"), "3000") << name;
    EXPECT_EQ(value(planarflow::read(path), "node:a", "node:c"), "800") << name;
  }
}

TEST_F(GmnsTables, KeepTheirLanesBesideFieldsOfOtherFormats) {
  folder_.write(
      "link.csv",
      "link_id,from_node_id,to_node_id,capacity,lanes,reverse_capacity,way\n1,a,b,1000,2,300,-1\n");
  EXPECT_EQ(first_edge(planarflow::read(folder_ / "")), "2000/600");
  EXPECT_EQ(first_edge(planarflow::read(folder_ / "", {.fields = {.direction = "way"}})), "0/600");
}

TEST_F(GmnsTables, LengthsHaveTheUnitOfTheConfiguration) {
  EXPECT_EQ(first_measure(planarflow::read(folder_ / ""), "length"), 2);
  folder_.write("config.csv", "dataset_name,long_length,speed\nx,km,kph\n");
  EXPECT_EQ(first_measure(planarflow::read(folder_ / ""), "metres"), 2000);
}

}  // namespace
}  // namespace planarflow::test
