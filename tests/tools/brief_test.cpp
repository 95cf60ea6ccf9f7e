// What a brief must say to be handed on without its run.
#include "common/strings.hpp"
#include "core/result/words.hpp"
#include "support/osm_text.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

const std::string in_march_2024 = "SOURCE_DATE_EPOCH=1709294400";

/// The figure's lines of text, each followed by a blank.
std::string words_of(const std::string& figure) {
  std::string words;
  for (std::size_t end = figure.find("</text>"); end != std::string::npos;
       end = figure.find("</text>", end + 1)) {
    const std::size_t start = figure.rfind('>', end) + 1;
    words += figure.substr(start, end - start) + " ";
  }
  return words;
}

TEST(Brief, HasItsDateTheDatasAndItsCommand) {
  const Folder folder;
  const std::string road =
      osm_node(1, 0, 0) + osm_node(2, 1, 0) + osm_way(7, {1, 2}, "highway=primary");
  folder.write("dated.osm",
               "<osm version='0.6' timestamp='2019-07-04T20:00:00Z'>" + road + "</osm>");
  folder.write("overpass.osm", osm("<meta osm_base='2019-07-04T20:00:00Z'/>" + road));
  folder.write("overpass.json",
               R"({"osm3s": {"timestamp_osm_base": "2019-07-04T20:00:00Z"}, "elements": [
      {"type": "node", "id": 1, "lon": 9, "lat": 52}, {"type": "node", "id": 2, "lon": 9.1, "lat": 52},
      {"type": "way", "id": 7, "nodes": [1, 2], "tags": {"highway": "primary"}}]})");
  folder.write("undated.osm", osm(road));
  run_ok(folder, "convert dated.osm -o dated.pfn");
  for (const std::string file :
       {"dated.osm", "overpass.osm", "overpass.json", "dated.pfn", "undated.osm"}) {
    run_ok(
        folder,
        "solve '" + folder / file + "' --from node:1 --to node:2 --threads 1 -o a.svg --overwrite",
        in_march_2024);
    const std::string words = words_of(contents(folder / "a.svg"));
    EXPECT_TRUE(
        mentions(words, "on 2024-03-01 from " + file +
                            (file == "undated.osm" ? " (undated)" : " (data of 2019-07-04)")));
    EXPECT_TRUE(words.ends_with("planarflow solve " + file + " --from node:1 --to node:2 "))
        << words;
  }
  run_ok(folder, "solve undated.osm --from node:1 --to node:2 -o b.svg",
         "touch -d '2020-05-06 12:00Z' undated.osm; unset SOURCE_DATE_EPOCH;");
  EXPECT_TRUE(mentions(words_of(contents(folder / "b.svg")), "the file is of 2020-05-06"));
}

TEST(Brief, HasItsDigitsInGroupsWhereTheReportHasNot) {
  const Folder folder;
  folder.write(
      "a.csv",
      "id,name,source,target,capacity,x1,y1,x2,y2\n55555,Route 1001,s,t,1234567.5,0,0,9,9\n");
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.csv --from node:s --to node:t -o a.svg").out,
                       "Capacity: 1234567.5"));
  const std::string words = words_of(contents(folder / "a.svg"));
  EXPECT_TRUE(mentions(words, "Capacity: 1,234,567.5"));
  EXPECT_TRUE(mentions(words, "Route 1001"));
  EXPECT_FALSE(mentions(words, "55,555"));
  for (const auto& [plain, grouped] :
       {std::pair("999", "999"), {"-100000", "-100,000"}, {"0.12345", "0.12345"}, {"inf", "inf"}})
    EXPECT_EQ(in_groups(plain), grouped);
}

TEST(Brief, OfAnEvacuationHasItsSheltersAndAScaleOnItsCurve) {
  const Folder folder;
  folder.write("shelters.csv",
               "name,longitude,latitude,room\nHall,9.0101,52.0101,400\nGym,9.012,52,5000\n");
  run_ok(folder, "evacuate '" + town +
                     "' --from Riverside --vehicles 3200 --to file:shelters.csv@room -o a.svg");
  const std::string words = words_of(contents(folder / "a.svg"));
  for (const char* part :
       {"Gym 2,800 of 5,000", "Hall 400 of 400 full", "0 1,000 2,000 3,000 minutes 90%"})
    EXPECT_TRUE(mentions(words, part));
}

TEST(Page, AsksOnlyTheTileSourceThatItWasGiven) {
  const Folder folder;
  const std::string question = "solve" + across_the_river + "-o a.html --overwrite ";
  run_ok(folder, question + "--tiles 'https://{s}.tiles.test:8443/{z}/{x}/{y}.png?key=1'");
  const std::string page = contents(folder / "a.html");
  EXPECT_TRUE(mentions(page, "img-src data: https://*.tiles.test:8443\">"));
  EXPECT_FALSE(contains(page, "tile.openstreetmap.org"));
  for (const std::string address : {"tiles.test/{z}/{x}/{y}", "https://tiles.test/1/2/3.png",
                                    "https://a; script-src */{z}/{x}/{y}"})
    EXPECT_TRUE(mentions(run_expecting(2, folder, question + "--tiles '" + address + "'").err,
                         "--tiles takes"));
}

}  // namespace
}  // namespace planarflow::test
