// Line layers: noding, repairs and fields.
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

const std::string ten = R"("capacity":10)";
const std::string west_east = "[[-100,0],[0,0],[100,0]]";
const std::string south_north = "[[0,-100],[0,0],[0,100]]";

std::string west_to_north(const std::vector<std::string>& features,
                          const ReadOptions& options = {}) {
  return value(read_text("a.geojson", layer(features), options), "point:-100,0", "point:0,100");
}

TEST(Noding, JoinsSharedVerticesOnOneLevelAndEndsAlways) {
  const std::string bridge = ten + R"(,"bridge":"yes")";
  EXPECT_EQ(west_to_north({feature(ten, west_east), feature(ten, south_north)}), "10");
  EXPECT_EQ(west_to_north({feature(bridge, west_east), feature(ten, south_north)}), "0");
  EXPECT_EQ(west_to_north({feature(bridge, west_east), feature(ten, "[[0,0],[0,100]]")}), "10");
  // A ramp that ends there does not join the bridge to the road below.
  EXPECT_EQ(west_to_north({feature(bridge, west_east), feature(ten, south_north),
                           feature(ten, "[[0,0],[50,50]]")}),
            "0");
}

TEST(Noding, JoinsCrossingsOnRequestEvenThreeInOnePoint) {
  const std::vector lines{feature(ten, "[[-100,0],[100,1]]"), feature(ten, "[[0,-100],[0,100]]"),
                          feature(ten, "[[-30,-9.5],[60,20.5]]")};
  EXPECT_EQ(west_to_north(lines), "0");
  EXPECT_EQ(west_to_north(lines, {.join_crossings = true}), "10");
  EXPECT_EQ(read_text("a.geojson", layer(lines), {.join_crossings = true}).network().node_count(),
            7);
}

TEST(Noding, SnapsLooseEndsNoFartherThanAsked) {
  for (const std::string gap : {"0.4", "-0.4", "0"}) {
    const std::vector lines{feature(ten, "[[-100,0],[100,0]]"),
                            feature(ten, "[[0," + gap + "],[0,100]]")};
    EXPECT_EQ(count_of(read_text("a.geojson", layer(lines)), "near_misses"), 1);
    EXPECT_EQ(west_to_north(lines, {.snap_metres = 0.5}), "10");
    EXPECT_EQ(west_to_north(lines, {.snap_metres = 0.3}), gap == "0" ? "10" : "0");
  }
  const std::vector facing{feature(ten, "[[-100,0],[0,0]]"), feature(ten, "[[0.4,0],[0,100]]")};
  EXPECT_EQ(west_to_north(facing, {.snap_metres = 0.5}), "10");
  const Dataset feet = read_text("a.geojson",
                                 layer({feature(ten, "[[1e6,2e5],[1000100,2e5]]"),
                                        feature(ten, "[[1000050,200003],[1000050,200090]]")},
                                       "EPSG:2263"),
                                 {.snap_metres = 1});
  EXPECT_EQ(feet.network().edge_count(), 3);
}

TEST(Fields, ReadEverySpellingOfADirection) {
  const std::map<std::string, std::string> expected{
      {"yes", "10/0"}, {"F", "10/0"},  {"FT", "10/0"}, {"1", "10/0"},
      {"T", "0/10"},   {"TF", "0/10"}, {"-1", "0/10"}, {"B", "10/10"},
      {"0", "10/10"},  {"", "10/10"},  {"N", "0/0"},   {"alternating", "5/5"}};
  const auto table = [](const std::string& direction) {
    return "wkt,capacity,oneway\n\"LINESTRING(0 0,9 0)\",10," + direction + "\n";
  };
  for (const auto& [spelling, capacities] : expected) {
    EXPECT_EQ(both_ways(read_text("a.csv", table(spelling)), "1", "2"), capacities) << spelling;
  }
  EXPECT_EQ(both_ways(read_text("a.csv", table("N") + "\"LINESTRING(5 5,9 9)\",1,Y\n"), "1", "2"),
            "10/10");
  EXPECT_TRUE(mentions(read_error("a.csv", table("SW")), "--direction none"));
  EXPECT_EQ(both_ways(read_text("a.csv", table("SW"), {.fields = {.direction = "none"}}), "1", "2"),
            "10/10");
}

TEST(Fields, GiveCapacitiesByOptionOrProfile) {
  const std::string text = layer(
      {feature(R"("fclass":"primary","cap":7,"n":3,"other_tags":"\"lanes\"=>\"4\"")", west_east)});
  const auto read = [&](const FieldNames& fields) {
    return both_ways(read_text("a.geojson", text, {.fields = fields}), "1", "2");
  };
  EXPECT_EQ(read({}), "3000/3000");
  EXPECT_EQ(read({.capacity = "CAP"}), "7/7");
  EXPECT_EQ(read({.capacity = "2.5"}), "2.5/2.5");
  EXPECT_EQ(read({.capacity = "cap", .reverse_capacity = "n"}), "7/3");
  EXPECT_EQ(read({.capacity = "cap", .lanes = "n"}), "21/21");
  EXPECT_TRUE(
      mentions(read_error("a.geojson", text, {.fields = {.capacity = "kap"}}), "fclass, cap, n"));
  EXPECT_TRUE(mentions(read_error("a.geojson", text, {.profile = "rail"}), "leaves out all"));
}

TEST(Fields, CountOsmnxsTwoRowsForAStreetOnceAndWarnOfOtherCopies) {
  const auto both = [](const std::string& first, const std::string& second) {
    return read_text("a.geojson", layer({feature(ten + first, "[[0,0],[9,0]]"),
                                         feature(ten + second, "[[9,0],[0,0]]")}));
  };
  EXPECT_EQ(both_ways(both(R"(,"u":1,"v":2)", R"(,"u":2,"v":1)"), "1", "2"), "10/10");
  EXPECT_EQ(both_ways(both("", ""), "1", "2"), "10/10");
  EXPECT_EQ(count_of(both("", ""), "row_for_each_direction"), 1);
}

TEST(Noding, KeepsEndsOnDifferentLevelsApart) {
  for (const std::string field : {"ELEV", "ZLEV"}) {
    const auto line = [&](double from, double to, const std::string& points) {
      return feature(fmt::format(R"({},"F_{}":{},"T_{}":{})", ten, field, from, field, to), points);
    };
    const std::string ramp = line(0, 1, "[[-100,0],[0,0]]");
    EXPECT_EQ(west_to_north({ramp, line(0, 0, "[[0,0],[0,100]]")}), "0");
    EXPECT_EQ(west_to_north({ramp, line(1, 0, "[[0,0],[0,100]]")}), "10");
    EXPECT_EQ(west_to_north(
                  {line(410, 412.49, "[[-100,0],[0,0]]"), line(412.51, 415, "[[0,0],[0,100]]")}),
              "10");
  }
}

TEST(Noding, WarnsOfLinesThatOverlapInPart) {
  const auto overlaps = [](const std::string& other, const std::string& more = "") {
    return count_of(
        read_text("a.geojson", layer({feature(ten, west_east), feature(ten + more, other)})),
        "doubled_lines");
  };
  EXPECT_EQ(overlaps("[[0,50],[0,0],[100,0]]"), 1);
  EXPECT_EQ(overlaps("[[0,0],[40,0],[40,50]]"), 1);
  EXPECT_EQ(overlaps("[[0,0],[100,5]]"), 0);
  EXPECT_EQ(overlaps("[[0,0],[100,0]]", R"(,"layer":1)"), 0);
}

TEST(Noding, JoinsALineThatWasCutAtTheAntimeridian) {
  const Dataset dataset =
      read_text("a.geojson",
                layer({feature(ten, "[[[179.9,-16.8],[180,-16.8]],[[-180,-16.8],[-179.9,-16.8]]]",
                               "MultiLineString")},
                      "EPSG:4326"));
  EXPECT_EQ(value(dataset, "point:179.9,-16.8", "point:-179.9,-16.8"), "10");
}

TEST(Layers, WithoutACrsAreNotMeasuredInSilence) {
  const std::string degrees =
      "wkt;capacity\nLINESTRING (9 52,9.001 52);1\nLINESTRING (9.002 52,9.003 52);1\n";
  EXPECT_EQ(count_of(read_text("a.csv", degrees), "no_crs"), 1);
  EXPECT_TRUE(mentions(read_error("a.csv", degrees, {.snap_metres = 1}), "--crs"));
  const Dataset placed = read_text("a.csv", degrees, {.crs = "EPSG:4326", .snap_metres = 1});
  EXPECT_EQ(count_of(placed, "no_crs"), 0);
  EXPECT_EQ(placed.network().node_count(), 4);
}

TEST(Layers, TakeCurvesHeightsAndOtherShapesInBetween) {
  const Dataset dataset =
      read_text("a.csv",
                "WKT;capacity\nCIRCULARSTRING (0 0,5 5,10 0);4\nPOINT (3 3);\nMULTILINESTRING ZM "
                "((10 0 1 1,20 0 1 1),(20 0 2 2,30 0 1 1));3\n"
                "POLYGON ((0 0,1 0,1 1,0 0));\n;5\n");
  EXPECT_EQ(value(dataset, "point:0,0", "point:30,0"), "3");
  EXPECT_EQ(count_of(dataset, "rows_without_lines"), 1);
}

TEST(Layers, SnapFindsTheRightOneOfManyLongSlantedLines) {
  std::string table = "id;capacity;wkt\nspur;1000;LINESTRING(5001 5000,5020 5000)\n";
  for (int line = 0; line < 100; ++line)
    table += fmt::format("{0};{1};LINESTRING(0 {0},10000 {2})\n", 20 * line, line + 1,
                         10000 + 20 * line);
  const Dataset dataset = read_text("a.csv", table, {.snap_metres = 1});
  EXPECT_EQ(dataset.network().edge_count(), 102);
  EXPECT_EQ(value(dataset, "point:5020,5000", "point:0,0"), "1");
}

TEST(Layers, ReadGeoJsonInUtf16AndWithoutACrs) {
  std::string wide = "\xFF\xFE";
  for (const char letter : R"({"type":"FeatureCollection","features":[)" +
                               feature(ten, "[[500,500],[900,900]]") + "]}") {
    wide += {letter, '\0'};
  }
  const Dataset dataset = read_text("a.geojson", wide);
  EXPECT_EQ(both_ways(dataset, "1", "2"), "10/10");
  EXPECT_FALSE(dataset.crs.known());
}

TEST(Rail, GoesStraightOnAtADiamond) {
  const std::string track = R"("railway":"rail","usage":"main","tracks":"2")";
  std::vector lines{feature(track, west_east), feature(track, south_north)};
  EXPECT_EQ(west_to_north(lines, {.profile = "rail", .turns = Turns::ignore}), "12");
  lines.push_back(feature(R"("railway":"railway_crossing")", "[0,0]", "Point"));
  EXPECT_EQ(west_to_north(lines, {.profile = "rail", .turns = Turns::ignore}), "0");
  EXPECT_EQ(value(read_text("a.geojson", layer(lines), {.profile = "rail", .turns = Turns::ignore}),
                  "point:-100,0", "point:100,0"),
            "12");
  EXPECT_EQ(value(planarflow::read(town, {.profile = "rail", .turns = Turns::ignore}),
                  "place:Westbrook Halt", "place:Thornbury Parkway"),
            "12");
}

}  // namespace
}  // namespace planarflow::test
