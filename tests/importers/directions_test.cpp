// Which way a row may be driven.
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

/// Rows of the form "FIELDS" on a line from node 1 to node 2, or "<FIELDS" on that line reversed.
Dataset street_rows(const std::vector<std::string>& rows, const ReadOptions& options = {}) {
  std::vector<std::string> features;
  features.reserve(rows.size());
  for (const std::string& row : rows)
    features.push_back(row.starts_with('<') ? feature(row.substr(1), "[[9,0],[0,0]]")
                                            : feature(row, "[[0,0],[9,0]]"));
  return read_text("a.geojson", layer(features), options);
}

std::string eastwards_and_back(const Dataset& dataset) {
  return value(dataset, "point:0,0", "point:9,0") + "/" + value(dataset, "point:9,0", "point:0,0");
}

TEST(Direction, ARowForEachCountsOnceUnlessOverruled) {
  const std::vector<std::string> twins{R"("capacity":7)", R"(<"capacity":5)"};
  EXPECT_EQ(eastwards_and_back(street_rows(twins)), "7/5");
  EXPECT_EQ(count_of(street_rows(twins), "row_for_each_direction"), 1);
  EXPECT_EQ(eastwards_and_back(street_rows(twins, {.undirected = true})), "12/12");
  EXPECT_TRUE(street_rows(twins, {.directed = true}).findings.all().empty());
  EXPECT_EQ(eastwards_and_back(street_rows({twins[0]})), "7/7");
  EXPECT_EQ(eastwards_and_back(street_rows({twins[0]}, {.directed = true})), "7/0");
}

TEST(Direction, ComesFromEachKindOfField) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("capacity":7,"directed":true)", "7/0"},
      {R"("capacity":7,"directed":0)", "7/7"},
      {R"("capacity":7,"oneway":true)", "7/0"},
      {R"("capacity":7,"oneway":"f")", "7/7"},
      {R"("fclass":"primary","oneway":"T")", "0/1500"},
      {R"("Cap_AB":7,"Cap_BA":5,"Dir":0)", "7/5"},
      {R"("AB_CAPACITY":7,"BA_CAPACITY":5,"DIR":1)", "7/0"},
      {R"("capacity_ab":7,"capacity_ba":5,"direction":-1)", "0/5"},
      {R"("CAP_AB_AM":7,"CAP_BA_AM":5)", "7/5"},
      {R"("highway":"primary","junction":"roundabout","direction":"clockwise")", "1500/0"},
      {R"("highway":"primary","direction":"forward","tags":{"oneway":"no"})", "1500/1500"},
      {R"("Cap_AB":null,"Cap_BA":5)", "0/5"}};
  for (const auto& [fields, expected] : cases)
    EXPECT_EQ(eastwards_and_back(street_rows({fields})), expected) << fields;
}

TEST(Direction, ALogicalFieldOfAShapefileIsNotGeofabriksLetters) {
  const Folder folder;
  const std::string text = layer({feature(R"("capacity":7,"oneway":"T")", "[[0,0],[9,0]]")});
  const std::string path =
      saved_as(folder.write("a.geojson", text), folder / "a.shp", "-lco RESIZE=YES");
  EXPECT_EQ(count_of(planarflow::read(path), "direction_letters"), 1);
  std::string table = contents(folder / "a.dbf");
  constexpr std::size_t type_after_name = 11;
  table[table.find("oneway") + type_after_name] = 'L';
  folder.write("a.dbf", table);
  EXPECT_EQ(eastwards_and_back(planarflow::read(path)), "7/0");
}

TEST(Direction, AFilterChangesNothingInTheRowsThatItKeeps) {
  const ReadOptions only_sevens{.where = "capacity = 7"};
  EXPECT_EQ(eastwards_and_back(street_rows(
                {R"("capacity":7,"oneway":"N")", R"("capacity":1,"oneway":"Y")"}, only_sevens)),
            "7/7");
  EXPECT_EQ(eastwards_and_back(street_rows(
                {R"("capacity":7,"oneway":"N")", R"("capacity":1,"oneway":"FT")"}, only_sevens)),
            "0/0");
  EXPECT_EQ(eastwards_and_back(street_rows({R"("capacity":7)", R"(<"capacity":1)"}, only_sevens)),
            "7/0");
}

TEST(Direction, AFieldThatLooksLikeOneIsNamed) {
  for (const std::string field : {R"("TRAFDIR":"W2E")", R"("Einbahn":1)", R"("code":"TF")",
                                  R"("twoway":false)", R"("FLOW":"OneWay")"}) {
    const Dataset dataset = street_rows({R"("capacity":7,)" + field});
    ASSERT_EQ(count_of(dataset, "unused_directions"), 1) << field;
    EXPECT_TRUE(mentions(field, dataset.findings.all().front().examples.front().text));
  }
  EXPECT_EQ(
      count_of(street_rows({R"("capacity":7,"PREDIR":"N","st_dir":"SW")"}), "unused_directions"),
      0);
}

TEST(Direction, AFieldThatAsksIfARoadIsTwoWayIsReadSo) {
  const ReadOptions named{.fields = {.direction = "two_way"}};
  EXPECT_EQ(eastwards_and_back(street_rows({R"("capacity":7,"two_way":true)"}, named)), "7/7");
  EXPECT_EQ(eastwards_and_back(street_rows({R"("capacity":7,"two_way":0)"}, named)), "7/0");
}

TEST(Direction, WhatMayHaveBeenMeantIsNamed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("capacity":7,"rev_capacity":0)", "unused_capacities"},
      {R"("capacity":7,"AB_Cap":4,"BA_Cap":3)", "unused_capacities"},
      {R"("highway":"trunk","AB_CAP_AM":4,"BA_CAP_AM":3,"AB_CAP_PM":4,"BA_CAP_PM":3)",
       "unused_capacities"},
      {R"("AB_Cap":4,"BA_Cap":3,"Link_Dir":1)", "unused_directions"},
      {R"("capacity":7,"highway":"motorway")", "implied_one_ways"},
      {R"("capacity":7,"access_restrictions":"[]")", "overture_as_lines"}};
  for (const auto& [fields, finding] : cases)
    EXPECT_GT(count_of(street_rows({fields}), finding), 0) << fields;
}

TEST(Direction, GraphmlTakesEachSpellingOfABoolean) {
  const auto edge = [](const std::string& usual, const std::string& directed) {
    return first_edge(read_text(
        "a.graphml", "<graphml><key id='c' for='edge' attr.name='capacity'/><graph edgedefault='" +
                         usual +
                         "'><node id='a'/><node id='b'/><edge source='a' target='b' directed='" +
                         directed + "'><data key='c'>7</data></edge></graph></graphml>"));
  };
  EXPECT_EQ(edge("undirected", "1"), "7/0");
  EXPECT_EQ(edge("undirected", "true"), "7/0");
  EXPECT_EQ(edge("directed", "0"), "7/7");
}

TEST(Direction, ANegativeCostIsNoArcInAnOsm2pgroutingTable) {
  const auto edge = [](const std::string& costs) {
    return first_edge(read_text(
        "ways.csv", "gid,source,target,tag_id,one_way,cost,reverse_cost\n1,a,b,106," + costs + "\n",
        {.fields = {.capacity = "7"}}));
  };
  EXPECT_EQ(edge("0,0.1,0.1"), "7/7");
  EXPECT_EQ(edge("1,0.1,-0.1"), "7/0");
  EXPECT_EQ(edge("-1,-0.1,0.1"), "0/7");
  EXPECT_EQ(first_edge(read_text("a.csv",
                                 "source,target,tag_id,cost,reverse_cost,capacity\na,b,1,1,1,7\n")),
            "7/7");
  EXPECT_EQ(
      first_edge(read_text("a.csv", "source,target,cost,reverse_cost,highway\na,b,1,-1,trunk\n")),
      "2000/0");
  EXPECT_EQ(first_edge(read_text("a.csv", "source,target,cost,reverse_cost,capacity\na,b,1,1,7\n")),
            "7/0");
}

}  // namespace
}  // namespace planarflow::test
