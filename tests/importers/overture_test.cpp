#include "planarflow/travel_times.hpp"
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

/// A primary road through the connectors p, q and r, and at q a street to s and a footway to r.
std::string segments(const std::string& rules) {
  const auto segment = [](const std::string& id, const std::string& road_class,
                          const std::string& connectors, const std::string& line) {
    return feature(
        fmt::format(R"("id":"{}","class":"{}","connectors":{})", id, road_class, connectors), line);
  };
  return layer(
      {segment(
           "main", "primary",
           R"([{"connector_id":"p","at":0},{"connector_id":"q","at":0.5},{"connector_id":"r","at":1}])" +
               rules,
           "[[0,0],[100,0]]"),
       segment("side", "residential",
               R"([{"connector_id":"q","at":0},{"connector_id":"s","at":1}])", "[[50,0],[50,50]]"),
       segment("path", "footway", R"([{"connector_id":"q","at":0},{"connector_id":"r","at":1}])",
               "[[50,0],[75,9],[100,0]]")});
}

TEST(Overture, JoinsAtConnectorsAndRatesByClass) {
  const Dataset dataset = read_text("a.geojson", segments(R"(,"names":{"primary":"High Street"})"));
  EXPECT_EQ(both_ways(dataset, "q", "r"), "1500/1500");
  EXPECT_EQ(both_ways(dataset, "p", "s"), "600/600");
  EXPECT_EQ(dataset.name(planar::Edge{0}), "High Street");
}

TEST(Overture, AccessRulesForCarsCloseADirectionOrAStretch) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"access_type":"denied","when":{"heading":"backward"}})", "1500/0"},
      {R"({"access_type":"denied","when":{"heading":"forward","mode":["motor_vehicle"]}})",
       "0/1500"},
      {R"({"access_type":"denied","when":{"mode":["hgv","bicycle"]}})", "1500/1500"},
      {R"({"access_type":"denied","when":{"during":"Su"}})", "1500/1500"},
      {R"({"access_type":"denied","between":[0.1,0.2]})", "0/0"},
      {R"({"access_type":"denied","between":[0.5,1]})", "1500/1500"},
      {R"({"access_type":"denied"},{"access_type":"allowed","when":{"mode":["car"]}})",
       "1500/1500"},
      {R"({"access_type":"denied"},{"access_type":"allowed","when":{"mode":["bus"]}})", "0/0"},
      {R"({"access_type":"allowed","when":{"recognized":["as_private"]}})", "0/0"}};
  for (const auto& [rules, expected] : cases)
    EXPECT_EQ(
        both_ways(read_text("a.geojson", segments(R"(,"access_restrictions":[)" + rules + "]")),
                  "p", "q"),
        expected)
        << rules;
}

TEST(Overture, ALimitHoldsForItsStretchHeadingAndMode) {
  const auto limit = [](int value, const std::string& rest = "", const std::string& unit = "km/h") {
    return fmt::format(R"({{"max_speed":{{"value":{},"unit":"{}"}}{}}})", value, unit, rest);
  };
  const auto times_under = [](const std::string& rules) {
    return travel_times(read_text("a.geojson", segments(R"(,"speed_limits":[)" + rules + "]"),
                                  {.crs = "EPSG:25832"}));
  };
  // The first edge has 50 m, which take 5 s under a limit of 45 and 2.77 s under none.
  const std::vector<std::pair<std::string, std::string>> cases{
      {limit(45), "5.0 5.0"},
      {limit(45) + "," + limit(9, R"(,"between":[0.4,0.8])"), "9.0 9.0"},
      {limit(9, R"(,"between":[0,0.1])"), "7.2 7.2"},
      {limit(45) + "," + limit(90, R"(,"when":{"heading":"backward"})"), "5.0 2.5"},
      {limit(45, R"(,"when":{"heading":"forward"})"), "5.0 2.8"},
      {limit(45) + "," + limit(9, R"(,"when":{"mode":["hgv"]})"), "5.0 5.0"},
      {limit(20, "", "mph"), "7.0 7.0"}};
  for (const auto& [rules, expected] : cases) {
    const TravelTimes times = times_under(rules);
    EXPECT_EQ(fmt::format("{:.1f} {:.1f}", times.seconds[planar::Dart{0}],
                          times.seconds[planar::Dart{1}]),
              expected)
        << rules;
  }
  EXPECT_TRUE(mentions(times_under(limit(20, "", "furlongs")).warnings.at(0), "speed_limits"));
}

TEST(Overture, TheFlagsOfRoadsAndRailsMayBothHaveAColumn) {
  for (const std::string flags :
       {R"(,"road_flags":null,"rail_flags":[{"values":["is_disused"],"between":[0,0.3]}])",
        R"(,"rail_flags":[],"road_flags":[{"values":["is_abandoned"],"between":[0,0.3]}])"}) {
    const Dataset dataset = read_text("a.geojson", segments(flags));
    EXPECT_EQ(both_ways(dataset, "p", "q") + " " + both_ways(dataset, "q", "r"), "0/0 1500/1500");
  }
}

TEST(Overture, AProhibitedTransitionHoldsForItsHeadingInEveryFormat) {
  const Folder folder;
  const std::string path = folder.write(
      "a.geojson",
      segments(
          R"(,"prohibited_transitions":[{"sequence":[{"connector_id":"q","segment_id":"side"}],"final_heading":"forward","when":{"heading":"forward"}}])"));
  for (const std::string& file : {path, saved_as(path, folder / "a.gpkg")}) {
    EXPECT_EQ(both_ways(planarflow::read(file), "p", "s"), "0/600");
    EXPECT_EQ(both_ways(planarflow::read(file), "r", "s"), "600/600");
  }
}

TEST(Overture, ParquetNamesTheMissingDriver) {
  GDALAllRegister();
  if (GDALGetDriverByName("Parquet") != nullptr) GTEST_SKIP() << "This GDAL has the driver";
  const std::string message = read_error("a.parquet", std::string("PAR1\x15\0\0\0\0PAR1", 13));
  EXPECT_TRUE(mentions(message, "no Parquet driver"));
  EXPECT_TRUE(mentions(message, "conda package"));
}

}  // namespace
}  // namespace planarflow::test
