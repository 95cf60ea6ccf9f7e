#include "planarflow/travel_times.hpp"

#include <fmt/ranges.h>

#include "geo/geometry.hpp"
#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

double kmh_on_way(const std::string& tags, const ReadOptions& options = {}) {
  const Dataset dataset = read_text(
      "a.osm", osm(osm_node(1, 0, 0) + osm_node(2, 0, 10) + osm_way(1, {1, 2}, tags)), options);
  const double metres = dataset.crs.metres({9, 52}, {9, 52.01});
  return std::round(36 * metres / travel_times(dataset).seconds[planar::Dart{0}]) / 10;
}

TEST(TravelTimes, AWayHasAShareOfItsLimitOrTheSpeedOfItsClass) {
  EXPECT_EQ(kmh_on_way("highway=residential"), 25);
  EXPECT_EQ(kmh_on_way("highway=motorway_link"), 45);
  EXPECT_EQ(kmh_on_way("highway=residential maxspeed=50"), 40);
  EXPECT_EQ(kmh_on_way("highway=primary maxspeed=30mph"), 38.6);
  EXPECT_EQ(kmh_on_way("highway=motorway maxspeed=none"), 90);
}

TEST(TravelTimes, ALimitCountsInEverySpelling) {
  const std::vector<std::pair<std::string, double>> cases{
      {"maxspeed=FR:zone20", 16},
      {"maxspeed=AT:zone:40", 32},
      {"maxspeed=GB:zone20", 25.7},
      {"maxspeed=IT:urban", 40},
      {"maxspeed=ru:urban", 48},
      {"maxspeed=BE-VLG:rural", 56},
      {"maxspeed=BE-WAL:motorway", 96},
      {"maxspeed=GB:nsl_single", 77.2},
      {"maxspeed=walk", 4.8},
      {"maxspeed=10knots", 14.8},
      {"maxspeed=40kph", 32},
      {"maxspeed=none;70;PL:urban", 40},
      {"maxspeed=signals", 65},
      {"maxspeed=DE:motorway", 65},
      {"maxspeed:lanes=90|70", 56},
      {"maxspeed:type=CH:rural", 64},
      {"zone:maxspeed=NL:60", 48},
      {"source:maxspeed=survey2019", 65},
      {"maxspeed=20 source:maxspeed=DE:urban", 16}};
  for (const auto& [tags, kmh] : cases)
    EXPECT_EQ(kmh_on_way("highway=primary " + tags), kmh) << tags;
}

TEST(TravelTimes, ALimitCountsByDirectionWhereverItIsStored) {
  const auto both_kmh = [](const std::string& columns, const std::string& values) {
    const TravelTimes times =
        travel_times(read_text("a.csv", "source,target,highway,metres," + columns +
                                            "\na,b,primary,1000," + values + "\n"));
    return fmt::format("{:.0f}/{:.0f}", 3600 / times.seconds[planar::Dart{0}],
                       3600 / times.seconds[planar::Dart{1}]);
  };
  EXPECT_EQ(both_kmh("maxspeed,maxspeed_backward", "50,25"), "40/20");
  EXPECT_EQ(both_kmh("maxspeed_f", "50"), "40/65");
  EXPECT_EQ(both_kmh("tags", "{'maxspeed:backward': '50'}"), "65/40");
  EXPECT_EQ(both_kmh("limit_kmh,back_limit", "50,0"), "40/65");
  EXPECT_EQ(both_kmh("osmid,reversed,maxspeed:forward", "7,True,50"), "65/40");
}

TEST(TravelTimes, OnlyALimitThatCannotBeReadGetsAWarning) {
  const auto warnings = [](const std::string& tags) {
    const Dataset dataset = read_text("a.osm", osm(osm_node(1, 0, 0) + osm_node(2, 0, 10) +
                                                   osm_way(1, {1, 2}, "highway=primary " + tags)));
    return fmt::to_string(fmt::join(travel_times(dataset).warnings, ""));
  };
  EXPECT_TRUE(mentions(warnings("maxspeed=brisk"), "way 1: maxspeed=brisk"));
  EXPECT_TRUE(mentions(warnings("maxspeed:backward=DE:brisk"), "maxspeed"));
  for (const std::string tags : {"maxspeed=none", "maxspeed=0", "source:maxspeed=sign"})
    EXPECT_EQ(warnings(tags), "") << tags;
}

TEST(TravelTimes, AProfileMayHaveItsOwnSpeedsOrNone) {
  const Folder folder;
  const auto with = [&](const std::string& rest) {
    return ReadOptions{
        .profile = folder.write("own.toml", "unit = 'veh/h'\nclass_key = 'highway'\n" + rest)};
  };
  const std::string own =
      "[classes]\nprimary = { rate = 9, kmh = 7 }\n[speed]\nshare_of_limit = 0.5";
  EXPECT_EQ(kmh_on_way("highway=primary", with(own)), 7);
  EXPECT_EQ(kmh_on_way("highway=primary maxspeed=50", with(own)), 25);
  EXPECT_EQ(kmh_on_way("highway=primary maxspeed=CZ:urban", with(own)), 25);
  EXPECT_EQ(kmh_on_way("highway=primary maxspeed=CZ:urban", with(own + "\nnamed.CZ.urban = 44")),
            22);
  EXPECT_EQ(kmh_on_way("highway=primary", with("[classes]\nprimary = { rate = 9 }")), 65);
}

TEST(TravelTimes, ATablePrefersItsTimeToItsSpeed) {
  const Dataset dataset = read_text("a.csv",
                                    "source,target,capacity,seconds,metres,speed_kmh\n"
                                    "a,b,1,7,1000,36\nb,c,1,,1000,36\nc,d,1,,1000,\n");
  const TravelTimes times = travel_times(dataset, 18);
  EXPECT_EQ(std::vector(times.seconds.begin(), times.seconds.end()),
            (std::vector<double>{7, 7, 100, 100, 200, 200}));
  EXPECT_EQ(times.from_data, 2);
  EXPECT_TRUE(mentions(error_of([&] { travel_times(dataset); }), "--speed KMH"));
}

/// Both times of a table's one edge and its warnings, or the error.
std::string times_in(const std::string& columns, const std::string& values,
                     const ReadOptions& options = {}) {
  const Dataset dataset = read_text(
      "a.csv", "source,target,capacity,class," + columns + "\na,b,1,residential," + values + "\n",
      options);
  EXPECT_TRUE(dataset.findings.all().empty());
  std::string text;
  const std::string error = error_of([&] {
    const TravelTimes times = travel_times(dataset);
    text = fmt::format("{:.0f}; {}", fmt::join(times.seconds, " "), fmt::join(times.warnings, " "));
  });
  return text.empty() ? error : text;
}

TEST(TravelTimes, EachDirectionMayHaveItsOwn) {
  EXPECT_EQ(times_in("cost_s,reverse_cost_s", "60,1800"), "60 1800; ");
  EXPECT_EQ(times_in("cost_s,reverse_cost_s", "-72,72"), "72 72; ");
  EXPECT_EQ(times_in("length_km,speed_ab (km/h),speed_ba (km/h)", "1,60,10"), "60 360; ");
  EXPECT_EQ(times_in("AB_time (min),BA_time (min)", "1,2"), "60 120; ");
  EXPECT_EQ(times_in("minutes", "3"), "180 180; ");
}

TEST(TravelTimes, NoValueIsDroppedInSilence) {
  for (const char* seconds : {"\"1,200\"", "10 min", "-600"})
    EXPECT_TRUE(
        mentions(times_in("metres,seconds", fmt::format("1000,{}", seconds)), "line 2, seconds"));
  EXPECT_TRUE(mentions(times_in("metres,kmh", "1000,fast"), "144 144; lengths or speeds are no"));
  EXPECT_TRUE(mentions(times_in("metres,travel_time", "1000,9"), "144 144; a column of times"));
  EXPECT_TRUE(mentions(times_in("travel_time", "9"), "'travel_time'"));
  EXPECT_TRUE(mentions(times_in("metres,x1,y1,x2,y2", "328,0,0,100,0", {.crs = "EPSG:25832"}),
                       "times those of its lines"));
  const Dataset daily = read_text("a.csv", "source,target,capacity (veh/day),seconds\na,b,1,1\n");
  EXPECT_TRUE(mentions(travel_times(daily).warnings.at(0), "counts per hour here"));
}

TEST(TravelTimes, AnUnusedFieldOfSpeedsIsNamed) {
  for (const std::string field : {"POSTED_SPD", "limit_mph", "Geschwindigkeit", "fftime"})
    EXPECT_TRUE(mentions(times_in("metres," + field, "1000,9"), "is not used ('" + field));
  EXPECT_TRUE(mentions(times_in("metres,kmh,reverse_speed", "1000,36,9"), "'reverse_speed'"));
  EXPECT_EQ(times_in("metres,kmh,speed_limit", "1000,36,50"), "100 100; ");
  EXPECT_EQ(times_in("metres,walk_speed", "1000,5"), "144 144; ");
}

TEST(TravelTimes, LengthsAreOnTheGroundInAnyProjection) {
  const Polyline degrees{{24, 64}, {24.2, 64}, {24.2, 64.1}, {24.2, 41}};
  for (const char* crs : {"ESRI:54009", "EPSG:6933", "ESRI:54008", "EPSG:3857", "EPSG:4087"}) {
    Shapes shapes{.points = degrees};
    ASSERT_TRUE(Reprojection("EPSG:4326", {crs}, "").apply(shapes));
    std::string rows = "source,target,capacity,x1,y1,x2,y2\n";
    for (std::size_t i = 1; i < degrees.size(); ++i) {
      const auto [from, to] = std::pair(shapes.points[i - 1], shapes.points[i]);
      rows += fmt::format("{},{},1,{},{},{},{}\n", i - 1, i, from.x, from.y, to.x, to.y);
    }
    const TravelTimes times = travel_times(read_text("a.csv", rows, {.crs = crs}), 3.6);
    EXPECT_NEAR(times.seconds[planar::Dart{0}], 9786, 5) << crs;
    EXPECT_NEAR(times.seconds[planar::Dart{2}], 11'148, 5) << crs;
  }
}

TEST(TravelTimes, DegreesAreNeverTakenForMetres) {
  const Dataset dataset = read_text(
      "a.csv", "source,target,capacity,x1,y1,x2,y2\na,b,1,9,52,9.1,52\n", {.crs = "none"});
  EXPECT_TRUE(mentions(error_of([&] { travel_times(dataset, 30); }), "could be degrees"));
}

}  // namespace
}  // namespace planarflow::test
