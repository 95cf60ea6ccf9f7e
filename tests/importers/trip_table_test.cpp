#include "planarflow/trip_table.hpp"

#include <gdal_priv.h>

#include "support/networks.hpp"

namespace planarflow::test {
namespace {

class TripFiles : public testing::Test {
 protected:
  /// "1>2=5 2>1=7.5", ascending.
  static std::string cells_of(const TripTable& table) {
    std::set<std::string> cells;
    for (const auto [from, to, trips] : table.pairs) {
      cells.insert(fmt::format("{}>{}={}", table.zones[from].id, table.zones[to].id,
                               planar::format_capacity(trips, table.decimals)));
    }
    return fmt::to_string(fmt::join(cells, " "));
  }
  TripTable table(std::string_view name, std::string_view text, const std::string& matrix = "") {
    return read_trips(folder.write(name, text) + matrix, roads, options);
  }
  std::string cells(std::string_view name, std::string_view text, const std::string& matrix = "") {
    return cells_of(table(name, text, matrix));
  }
  std::string error(std::string_view name, std::string_view text) {
    return error_of([&] { table(name, text); });
  }
  std::string warnings(std::string_view name, std::string_view text) {
    return fmt::to_string(fmt::join(table(name, text).warnings, "\n"));
  }
  void give_zones(std::string_view text) {
    Findings findings;
    options.zones =
        read_zones(folder.write("zones.csv", text), roads, {.is_referred_to = true}, findings);
  }

  Folder folder;
  Dataset roads = read_text("a.csv", "source,target,capacity\n1,2,9\n2,3,9\n3,1,9\n");
  TripOptions options;
  std::string usual = "1>2=5 2>1=7.5 3>1=1200";
};

TEST_F(TripFiles, GiveTheSameTripsInEveryTextFormat) {
  EXPECT_EQ(cells("t.csv", "origin,destination,trips\n1,2,5\n2,1,7.5\n3,1,1200\n3,2,0\n"), usual);
  EXPECT_EQ(
      cells("t.csv", "Peak hour\n\nd_zone_id;o_zone_id;volume\n2;1;5\n1;2;7,5\n1;3;1.200,0\n"),
      usual);
  EXPECT_EQ(cells("t.csv", "from,to,am,pm\n1,2,1,5\n2,1,1,7.5\n3,1,1,1200\n", "@pm"), usual);
  EXPECT_EQ(cells("t.csv", ",1,2,3\n1,,5,0\n2,7.5,-,0\n3,1200,0\n"), usual);
  EXPECT_EQ(cells("t.csv",
                  "Trips\nfrom/to,3,1,2,Total\n1,0,0,5,5\n2,0,7.5,0,7.5\n3,0,1200,0,1200\n"
                  "Total,0,1207.5,5,1212.5\n"),
            usual);
  EXPECT_EQ(cells("t.txt",
                  "<NUMBER OF ZONES> 3\n<END OF METADATA>\n~ note\nOrigin 1\n2:5;\n"
                  "Origin\t2\n 1 : 7.5; 3 : 0.0;\r\nOrigin 3\n1 : 1.2e3 ;"),
            usual);
  EXPECT_EQ(cells("t.fma",
                  "$OR;D2\n* From To\n7.00 8.00\n* Factor\n0.5\n*\n1 2 10\n2 1 15\n3 1 2400\n"
                  "$NAMES\n1 \"Old Town\"\n"),
            usual);
  EXPECT_EQ(cells("t.mtx",
                  "$VMR\n* Mode\n4\n7.30 8.30\n1.00\n* Zones\n3\n1 2\n3\n* Obj 1\n0 5 0\n"
                  "7.5 0 0\n1200\n0 0\n"),
            usual);
  EXPECT_EQ(cells("t.mtx", "$VN;Y5\n3\n1 2 3\n0 5 0 7.5 0 0 1200 0 0\n"), usual);
}

TEST_F(TripFiles, NameThePlaceAndTheCauseOfAFault) {
  const std::string head = "origin,destination,trips\n";
  EXPECT_TRUE(mentions(error("t.csv", head + "1,2,-5\n"),
                       "line 2: the trips from '1' to '2' are negative"));
  EXPECT_TRUE(mentions(error("t.csv", head + "1,2,inf\n"), "infinite"));
  EXPECT_TRUE(mentions(error("t.csv", head + "1,2,many\n"), "'many' is not a number"));
  EXPECT_TRUE(mentions(error("t.csv", head + "1,2,\n"), "is blank"));
  EXPECT_TRUE(
      mentions(error("t.csv", head + "1,2,5\n1,99,5\n"), "line 3: the zone '99' is no zone"));
  EXPECT_TRUE(mentions(error("t.csv", head + "01,2,5\n"), "but '1' is"));
  EXPECT_TRUE(mentions(error("t.csv", head + "1,1,5\n"), "no trips between two zones"));
  EXPECT_TRUE(mentions(error("t.csv", "from,to,am,pm\n1,2,1,5\n"), "FILE@COLUMN"));
  EXPECT_TRUE(mentions(error("t.csv", "a,b,c\nx,y,z\n"), "needs the columns origin"));
  EXPECT_TRUE(
      mentions(error("t.csv", ",1,2,3\n1,0,1,1\n2,1,0,1\n"), "'3' has a column but no row"));
  EXPECT_TRUE(
      mentions(error("t.csv", ",1,2\n1,0,1\n2,1,0\n3,1,1\n"), "line 4: the matrix is not square"));
  EXPECT_TRUE(mentions(error("t.csv", ",1,2,3\n1,0,1\n2,1,0,1\n3,1,1,0\n"), "ends early"));
  EXPECT_TRUE(mentions(error("t.mtx", "$VN\n2\n1 2\n0 5 7\n"), "not square"));
  EXPECT_TRUE(mentions(error("t.mtx", "$VN\n2\n1 2\n0 5 7 0 1\n"), "not square"));
  EXPECT_TRUE(mentions(error("t.mtx", "$VISION\n"), "Export the matrix"));
  EXPECT_TRUE(mentions(error("t.tntp", "Origin 1\n2 : -5;\n"), "line 2: the number of trips '-5'"));
}

TEST_F(TripFiles, GuessNothingInSilence) {
  EXPECT_TRUE(mentions(warnings("t.csv", "o,d,cars\n1,2,5\n"), "is a guess (the column 'cars')"));
  EXPECT_TRUE(mentions(error("t.csv", "o,d,travel_time\n1,2,5\n"), "no column trips"));
  EXPECT_TRUE(mentions(error("t.csv", "trip_id,o,d\n7,1,2\n"), "no column trips"));
  EXPECT_EQ(table("t.csv", "o,d,car,total\n1,2,4,5\n").source, "t.csv@total");
  EXPECT_TRUE(mentions(error("t.csv", "To\\From,1,2\n1,0,5\n2,7,0\n"), "rows are destinations"));
  EXPECT_TRUE(mentions(error("t.csv", ",1,2\n1,0,NA\n2,7,0\n"), "from '1' to '2' are 'NA'"));
  EXPECT_EQ(cells("t.csv", "origin,1,2,All\n1,0,5,5\n2,7,0,7\nAll,7,5,12\n"), "1>2=5 2>1=7");
  EXPECT_TRUE(mentions(error("t.fma", "$O\n1 2 100\n2 1 5\n"), "must stand alone"));
  EXPECT_TRUE(mentions(warnings("t.csv", "Daily trips, 2019\n,1,2\n1,0,5\n2,7,0\n"), "one hour"));
  EXPECT_TRUE(mentions(warnings("t.csv", "o,d,trips (15 min)\n1,2,5\n"), "one hour"));
  EXPECT_EQ(warnings("t.csv", "o,d,trips (weekday peak hour)\n1,2,5\n"), "");
  EXPECT_EQ(warnings("t.csv", "o,d,trips,day\n1,2,5,Monday\n"), "");
  EXPECT_EQ(warnings("t.fma", "$O\n23.00 0.00\n1\n1 2 5\n"), "");
  give_zones("id,TAZ2020,node\n1,2,1\n2,1,2\n");
  EXPECT_EQ(options.zones.at(0).name, "2");
}

TEST_F(TripFiles, AreFoundInAFolder) {
  folder.write("link.csv", "");
  folder.write("demand.csv", "o_zone_id,d_zone_id,volume\n1,2,5\n");
  EXPECT_EQ(cells_of(read_trips(folder / "", roads)), "1>2=5");
}

TEST_F(TripFiles, TellOfWhatTheyAddUpOrLeaveOut) {
  const TripTable read = table("t.csv", "origin,destination,trips\n1,2,5\n1,2,6\n3,3,4\n");
  EXPECT_EQ(cells_of(read), "1>2=11");
  EXPECT_EQ(read.total, 15);
  EXPECT_TRUE(mentions(read.warnings.at(0), "more than once"));
  EXPECT_TRUE(mentions(read.warnings.at(1), "4 of the 15 trips are within a zone"));
  EXPECT_TRUE(mentions(warnings("t.tntp", "<TOTAL OD FLOW> 9\nOrigin 1\n2 : 5;\n"), "cut short"));
  options.unknown_zones = TripOptions::UnknownZones::skip;
  EXPECT_TRUE(mentions(warnings("t.csv", "o,d,trips\n1,2,5\n1,x,3\n"),
                       "3 of the 8 trips have an unknown zone"));
}

TEST_F(TripFiles, DoubtADaysTripsUnlessTheyAreScaled) {
  const std::string daily = "origin,destination,trips (per day)\n1,2,55\n";
  EXPECT_TRUE(mentions(warnings("t.csv", daily), "not to be those of one hour"));
  EXPECT_TRUE(mentions(warnings("t.mtx", "$O\n0.00 24.00\n1\n1 2 55\n"), "24 hours"));
  options.scale = planar::parse_decimal("0.1");
  EXPECT_EQ(warnings("t.csv", daily), "");
  EXPECT_EQ(cells("t.csv", daily), "1>2=5.5");
}

TEST_F(TripFiles, TakeLodesFromHomeToWorkAndItsBlocksIntoTracts) {
  give_zones("NAME,GEOID,node\nA,06001400100,1\nB,6001400200,2\n");
  const std::string lodes =
      "w_geocode,h_geocode,S000,SA01\n060014001001007,060014002002001,3,1\n"
      "60014001001008,60014002001000,4,0\n";
  EXPECT_EQ(cells("od.csv", lodes), "6001400200>06001400100=7");
  EXPECT_EQ(cells("od.csv", lodes, "@SA01"), "6001400200>06001400100=1");
  EXPECT_TRUE(mentions(warnings("od.csv", lodes), "jobs"));
  EXPECT_TRUE(mentions(error("od.csv", "w_geocode,h_geocode,S000\n6.0014E+13,6.0014E+13,3\n"),
                       "spreadsheet"));
}

TEST_F(TripFiles, LeaveOutTripsBetweenZonesThatShareANode) {
  give_zones("zone,node\na,1\nb,2\nb,1\nc,3\n");
  const TripTable read = table("t.csv", "o,d,trips\na,b,5\nb,c,6\n");
  EXPECT_EQ(cells_of(read), "b>c=6");
  EXPECT_EQ(read.zones.at(1).nodes.size(), 2);
  EXPECT_TRUE(mentions(read.warnings.at(0), "share a node"));
}

TEST_F(TripFiles, FindTheZonesOfGmns) {
  const auto nodes_of_zone_1 = [&](std::string_view nodes) {
    folder.write("node.csv", std::string("node_id,zone_id,node_type\n").append(nodes));
    roads = planarflow::read(folder.write(
        "link.csv",
        "link_id,from_node_id,to_node_id,capacity,lanes\na,1,2,9,1\nb,2,3,9,1\nc,3,4,9,1\n"));
    std::string ids;
    const TripTable read = table("t.csv", "o,d,trips\n1,4,5\n");
    for (const planar::Node node : read.zones.at(0).nodes) ids += roads.id(node);
    return ids;
  };
  EXPECT_EQ(nodes_of_zone_1("1,,\n2,1.0,\n3,1.0,\n4,,\n"), "23");
  EXPECT_EQ(nodes_of_zone_1("1,1,\n2,1,centroid\n3,1,\n4,4,\n"), "2");
  EXPECT_EQ(nodes_of_zone_1("1,1,\n2,1,\n3,4,\n4,4,\n"), "1");
}

// The fixture has the float matrices am and pm, the lookups taz, name and district, and one matrix
// that is not square.
TEST_F(TripFiles, ReadOmxByItsLookup) {
  GDALAllRegister();
  if (GDALGetDriverByName("HDF5") == nullptr) GTEST_SKIP() << "this GDAL has no HDF5";
  const std::string omx = PLANARFLOW_SOURCE_DIR "/tests/importers/formats/three-zones.omx";
  const auto omx_error = [&](const std::string& matrix) {
    return error_of([&] { read_trips(omx + matrix, roads, options); });
  };
  EXPECT_EQ(cells_of(read_trips(omx + "@am", roads)), usual);
  EXPECT_EQ(cells_of(read_trips(omx + "@pm:taz", roads)), "3>1=0.1");
  EXPECT_TRUE(mentions(omx_error(""), "several matrices"));
  EXPECT_TRUE(mentions(omx_error("@wide"), "not square"));
  EXPECT_TRUE(mentions(error("cut.omx", contents(omx).substr(0, 900)), "cannot be read as OMX"));
  give_zones("zone,node\nnorth,1\nsouth,2\neast,3\n");
  EXPECT_EQ(cells_of(read_trips(omx + "@pm", roads, options)), "east>north=0.1");
}

}  // namespace
}  // namespace planarflow::test
