// OpenStreetMap's tags, as other programs store them.
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

std::string tagged_line(const std::string& fields) {
  return layer({feature(fields, "[[0,0],[9,0]]")});
}

TEST(StoredTags, CountInEveryForm) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("highway":"primary","lanes":"3","lanes.forward":"2")", "3000/1500"},
      {R"("highway":"primary","lanes":3,"lanes_backward":2)", "1500/3000"},
      {R"("highway":"primary","lanes":3,"lanes_forw":2)", "3000/1500"},
      {R"("highway":"primary","lanes":"NA","oneway":"NaN")", "1500/1500"},
      {R"("highway":"primary","oneway":true,"lanes":2.0)", "3000/0"},
      {R"("highway":"primary","tags":{"lanes":"4"})", "3000/3000"},
      {R"("highway":"primary","tags":"{'oneway': 'yes'}")", "1500/0"},
      {R"("highway":"primary","other_tags":"\"oneway\"=>\"-1\",\"lanes\"=>\"2\"")", "0/3000"},
      {R"x("tags":"{name='s-Weg (Nord), Ost, highway=trunk, oneway=yes}")x", "2000/0"},
      {R"("tags":"{highway=trunk, 'lanes:forward'='2', lanes=3}")", "4000/2000"},
      {R"x("tags":"[('highway', 'trunk'), ('lanes', '4')]")x", "4000/4000"},
      {R"("tags":[["highway","trunk"],["oneway","yes"]])", "2000/0"},
      {R"("highway":["primary","residential"],"lanes":["4","2"])", "600/600"},
      {R"x("highway":"(2:trunk,primary)","oneway":"[False, True]")x", "1500/0"},
      {R"x("highway":"c(\"trunk\", \"primary\")")x", "1500/1500"}};
  for (const auto& [fields, expected] : cases) {
    const Dataset dataset = read_text("a.geojson", tagged_line(fields));
    EXPECT_EQ(first_edge(dataset), expected) << fields;
    EXPECT_TRUE(dataset.findings.all().empty()) << fields;
  }
}

TEST(StoredTags, CloseARoadInEveryForm) {
  for (const std::string access :
       {R"("motor.vehicle":"no")", R"("motor_vehi":"no")", R"("mtr_vhc":"no")", R"("access":false)",
        R"("access":"no","motorcar":"<Null>")", R"("access":["yes","private"])",
        R"("tags":{"motorcar":"no"})"}) {
    EXPECT_TRUE(mentions(read_error("a.geojson", tagged_line(R"("highway":"primary",)" + access)),
                         "leaves out all"))
        << access;
  }
}

TEST(StoredTags, ThatCannotCountAreReported) {
  const Folder folder;
  const std::string source =
      folder.write("a.geojson", tagged_line(R"("highway":"trunk","other_tags":"\"note\"=>\")" +
                                            std::string(300, 'x') + R"(\",\"oneway\"=>\"yes\"")"));
  EXPECT_EQ(count_of(planarflow::read(source), "cut_tags"), 0);
  EXPECT_EQ(count_of(planarflow::read(saved_as(source, folder / "a.shp")), "cut_tags"), 1);
  const std::string with_bollard = layer({feature(R"("highway":"trunk")", "[[0,0],[4,0],[9,0]]"),
                                          feature(R"("barrier":"bollard")", "[4,0]", "Point")});
  EXPECT_EQ(count_of(read_text("a.geojson", with_bollard), "barriers_not_read"), 1);
}

TEST(StoredTags, SurviveEachFormat) {
  const Folder folder;
  const std::string source = folder.write(
      "a.geojson",
      tagged_line(R"("highway":["trunk","primary"],"lanes":3,"lanes:forward":2,"oneway":false)"));
  for (const std::string name : {"a.shp", "a.gpkg", "a.sqlite"})
    EXPECT_EQ(first_edge(planarflow::read(
                  saved_as(source, folder / name, "-fieldTypeToString StringList"))),
              "3000/1500")
        << name;
}

TEST(StoredTags, OfAListOfWaysTheNarrowestAndTheRoughestCount) {
  const auto street = [](const std::string& columns, const std::string& values) {
    return first_edge(read_text(
        "a.csv", "source,target,highway,oneway," + columns + "\na,b,primary,yes," + values + "\n"));
  };
  EXPECT_EQ(street("turn_lanes", "\"['left|through;right|right', 'left|through;right']\""),
            "3000/0");
  EXPECT_EQ(street("lanes,busway_rig", "3,\"['no', 'lane']\""), "3000/0");
  EXPECT_TRUE(mentions(error_of([&] { street("smoothness", "\"['good', 'impassable']\""); }),
                       "leaves out all"));
}

}  // namespace
}  // namespace planarflow::test
