// The networks of transport models: MATSim and GMNS.
#include "planarflow/travel_times.hpp"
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

TEST(Matsim, KeepsALongerSequenceOfDisallowedLinks) {
  const Dataset dataset = read_text(
      "network.xml",
      matsim(
          "01:00:00",
          R"(<link id='1' from='a' to='b' capacity='5'><attributes><attribute name='disallowedNextLinks'>{"car":[["2","3"],["3","2"]]}</attribute></attributes></link>)"
          "<link id='2' from='b' to='c' capacity='5'/><link id='3' from='c' to='a' "
          "capacity='2'/>"));
  ASSERT_EQ(dataset.forbidden_sequences.size(), 1);
  EXPECT_EQ(dataset.id(edge_of(dataset.forbidden_sequences.front().darts.back())), "3");
  EXPECT_EQ(value(dataset, "node:a", "node:c"), "5");
}

TEST(Matsim, RefusesWhatItCannotRead) {
  const auto error = [](const std::string& period, const std::string& link) {
    return read_error("network.xml", matsim(period, "<link id='1' from='a' " + link + "/>"));
  };
  EXPECT_TRUE(mentions(error("0", "to='b' capacity='1'"), "capperiod"));
  EXPECT_TRUE(mentions(error("1:00", "to='z' capacity='1'"), "node 'z'"));
  EXPECT_TRUE(mentions(error("1:00", "to='b'"), "capacity is missing"));
}

TEST(Matsim, HasItsOwnNamesForSomeCrss) {
  const auto named = [](const std::string& name) {
    std::string text = matsim("01:00:00", "<link id='1' from='a' to='b' capacity='5'/>");
    text.insert(text.find("<nodes>"), "<attributes><attribute name='coordinateReferenceSystem'>" +
                                          name + "</attribute></attributes>");
    return read_text("network.xml", text);
  };
  EXPECT_EQ(named("CH1903_LV03_Plus").crs.definition, "EPSG:2056");
  EXPECT_EQ(named("WGS84_UTM35S").crs.definition, "EPSG:32735");
  EXPECT_TRUE(named("SA_Lo19").crs.known());
  EXPECT_EQ(count_of(named("Atlantis"), "unknown_crs"), 0);
  EXPECT_EQ(count_of(named("Lemuria"), "unknown_crs"), 1);
}

TEST(Matsim, AnInfiniteSpeedTakesNoTime) {
  const auto at = [](const std::string& speed) {
    return travel_times(
        read_text(
            "network.xml",
            matsim("01:00:00",
                   "<link id='1' from='a' to='b' capacity='Infinity' length='50' freespeed='" +
                       speed + "'/>")),
        18);
  };
  EXPECT_EQ(at("Infinity").seconds[planar::Dart{0}], 0);
  EXPECT_EQ(at("1.7976931348623157E308").seconds[planar::Dart{0}], 0);
  EXPECT_TRUE(mentions(at("brisk").warnings.at(0), "freespeed 'brisk'"));
}

TEST(Modes, OnlyLinksForCarsCount) {
  const auto beside_a_road = [](const std::string& column, const std::string& modes) {
    return read_text("a.csv",
                     fmt::format("source;target;capacity;{}\na;b;20;{}\na;b;1;\n", column, modes));
  };
  for (const char* modes : {"c", "tcwb", "bike,car", "['car', 'bus']", "auto"})
    EXPECT_EQ(value(beside_a_road("modes", modes), "node:a", "node:b"), "21") << modes;
  for (const char* modes : {"w", "btw", "pt,rail", "coach", "car_passenger", "bicycle"})
    EXPECT_EQ(value(beside_a_road("allowed_uses", modes), "node:a", "node:b"), "1") << modes;
  EXPECT_EQ(count_of(beside_a_road("modes", "t"), "other_modes"), 1);
  EXPECT_EQ(count_of(beside_a_road("allowed_uses", "walk"), "other_modes"), 0);
  EXPECT_EQ(count_of(beside_a_road("modes", "wz"), "unknown_uses"), 1);
  EXPECT_EQ(count_of(beside_a_road("link_type", "Tram"), "tracks_left_out"), 1);
}

TEST(Modes, HoldInLayersAndGraphs) {
  const Dataset lines =
      read_text("a.geojson", layer({feature(R"("capacity":2,"modes":"w")", "[[0,0],[9,9],[9,0]]"),
                                    feature(R"("capacity":3,"modes":"c")", "[[0,0],[9,0]]")}));
  EXPECT_EQ(value(lines, "point:0,0", "point:9,0"), "3");
  const Dataset graph =
      read_text("a.graphml",
                "<graphml><key id='c' for='edge' attr.name='capacity'/><key id='m' for='edge' "
                "attr.name='modes'/><graph>"
                "<edge source='a' target='b'><data key='c'>2</data><data key='m'>walk</data></edge>"
                "<edge source='a' target='b'><data key='c'>3</data></edge></graph></graphml>");
  EXPECT_EQ(value(graph, "node:a", "node:b"), "3");
}

TEST(Modes, AFilterMayChooseOthers) {
  const std::string text = layer({feature(R"("capacity":2,"modes":"w")", "[[0,0],[9,9],[9,0]]"),
                                  feature(R"("capacity":3,"modes":"cw")", "[[0,0],[9,0]]")});
  EXPECT_EQ(
      value(read_text("a.geojson", text, {.where = "modes LIKE '%w%'"}), "point:0,0", "point:9,0"),
      "5");
}

TEST(Modes, ANetworkWithoutCarsKeepsItsLinks) {
  const Dataset paths = read_text("a.csv", "source,target,capacity,modes\na,b,7,walk\n");
  EXPECT_EQ(first_edge(paths), "7/0");
  EXPECT_EQ(count_of(paths, "no_car_links"), 1);
}

TEST(CapacityPairs, TwoBlanksRuleOutNoDirection) {
  const auto with = [](const std::string& pair) {
    return first_edge(read_text("a.csv", "a_node,b_node,cap_ab,cap_ba\na,b," + pair + "\n",
                                {.fields = {.capacity = "6"}}));
  };
  EXPECT_EQ(with(","), "6/6");
  EXPECT_EQ(with("NA,NA"), "6/6");
  EXPECT_EQ(with("NA,40"), "0/6");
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

TEST_F(GmnsTables, SegmentsOverrideTheirLinkWhereTheyLie) {
  folder_.write("config.csv", "dataset_name,short_length,long_length\nx,m,km\n");
  const std::string header = "link_id,ref_node_id,start_lr,end_lr,lanes,capacity\n";
  for (const auto& [rows, expected] : {std::pair("3,b,0,1000,4,\n", "1800"),
                                       {"3,b,0,900,4,\n", "1500"},
                                       {"3,b,0,600,4,\n3,c,0,400,3,\n", "1700"},
                                       {"3,b,200,300,,50\n3,b,0,1000,4,\n", "1600"},
                                       {"3,b,0,3280,4,\n", "1500"}}) {
    folder_.write("segment.csv", header + rows);
    EXPECT_EQ(carried(), expected) << rows;
  }
}

TEST_F(GmnsTables, WithoutUnitsSegmentsArePlacedIfOneEndsWithItsLink) {
  folder_.write("segment.csv", "link_id,start_lr,end_lr,lanes\n3,0,1,4\n");
  EXPECT_EQ(carried(), "1800");
  folder_.write("segment.csv", "link_id,start_lr,end_lr,lanes\n3,0,1.2,4\n");
  EXPECT_EQ(carried(), "1500");
}

TEST_F(GmnsTables, ASegmentsSpeedHoldsOnItsStretch) {
  folder_.write("config.csv", "dataset_name,short_length,long_length,speed\nx,m,km,kph\n");
  folder_.write("link.csv",
                "link_id,from_node_id,to_node_id,capacity,length,free_speed\n1,a,b,9,2,60\n");
  const auto with = [&](const std::string& rows) {
    folder_.write("segment.csv", "link_id,ref_node_id,start_lr,end_lr,free_speed\n" + rows);
    return travel_times(planarflow::read(folder_ / ""));
  };
  EXPECT_NEAR(with("1,b,0,500,10\n").seconds[planar::Dart{0}], 180 + 90, 1e-6);
  EXPECT_TRUE(mentions(with("1,a,,,10\n").warnings.at(0), "segments with speeds of their own"));
}

TEST_F(GmnsTables, PenaltiesAndTracksGetAWarning) {
  folder_.write("movement.csv", "node_id,ib_link_id,ob_link_id,penalty\nb,1,3,25\nb,1,2,0\n");
  EXPECT_TRUE(mentions(planarflow::read(folder_ / "").time_findings.sentences().at(0), "penalty"));
  folder_.write("link.csv",
                "link_id,from_node_id,to_node_id,capacity,facility_type\n1,a,c,5,subway\n2,a,c,70,"
                "arterial\n");
  EXPECT_EQ(carried(), "70");
  EXPECT_EQ(count_of(planarflow::read(folder_ / ""), "tracks_left_out"), 1);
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
