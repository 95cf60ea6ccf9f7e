// Restrictions, switches, signals and normal running, from tags to values.
#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

/// The arms of the crossroads that can be reached from one, such as "23".
std::string arms_from(const Dataset& dataset, int arm = 1) {
  std::string arms;
  for (const int other : {1, 2, 3, 4}) {
    if (other != arm &&
        value(dataset, fmt::format("node:{}", arm), fmt::format("node:{}", other)) != "0")
      arms += std::to_string(other);
  }
  return arms;
}

Dataset restricted(const std::string& members, const std::string& tags,
                   const ReadOptions& options = {}) {
  return read_text(
      "a.osm", osm(osm_crossroads("highway=secondary") + osm_relation(9, members, tags)), options);
}

const std::string left_turn = "from:w1 via:n5 to:w4";

TEST(Restrictions, ApplyToCarsOrAreCountedWithAReason) {
  struct Case {
    std::string tags;
    std::string arms;
    std::string counted_as;
  };
  const std::vector<Case> all{
      {"restriction=no_left_turn", "23", "with a via node"},
      {"restriction=only_left_turn", "4", "with a via node"},
      {"restriction=no_entry", "23", "with a via node"},
      {"restriction:motorcar=no_left_turn", "23", "with a via node"},
      {"restriction:vehicle=only_left_turn restriction:motor_vehicle=no_left_turn", "23",
       "with a via node"},
      {"restriction=no_left_turn except=psv;bicycle", "23", "with a via node"},
      {"restriction=no_left_turn restriction:conditional=none@(Su)", "23", "with a via node"},
      {"restriction=no_left_turn except=psv;motorcar", "234", "other vehicles"},
      {"restriction=no_left_turn restriction:motorcar=none", "234", "other vehicles"},
      {"restriction=no_left_turn except=psv,motorcar", "234", "other vehicles"},
      {"restriction:hgv=no_left_turn", "234", "other vehicles"},
      {"restriction=no_left_turn_on_red", "234", "red light"},
      {"restriction:conditional=no_left_turn@(07:00-09:00)", "234", "at times"},
      {"restriction=no_left_turn hour_on=07:00", "234", "at times"},
      {"restriction=give_way", "234", "unknown kind"}};
  for (const auto& [tags, arms, counted_as] : all) {
    const Dataset dataset = restricted(left_turn, "type=restriction " + tags);
    EXPECT_EQ(arms_from(dataset), arms) << tags;
    EXPECT_EQ(arms_from(dataset, 4), "123") << tags;
    ASSERT_EQ(dataset.turn_rule_counts.size(), 1) << tags;
    EXPECT_TRUE(mentions(dataset.turn_rule_counts.front().kind, counted_as)) << tags;
  }
  EXPECT_EQ(arms_from(restricted(left_turn, "type=restriction:hgv restriction=no_left_turn")),
            "234");
  EXPECT_EQ(arms_from(restricted(left_turn, "type=restriction:motorcar restriction=no_left_turn")),
            "23");
}

TEST(Restrictions, TakeSeveralMembersAndPassOverBrokenOnes) {
  const auto with = [](const std::string& members, const std::string& kind) {
    return restricted(members, "type=restriction restriction=" + kind);
  };
  EXPECT_EQ(arms_from(with("from:w1 via:n5 to:w2 to:w4", "no_exit")), "3");
  EXPECT_EQ(arms_from(with("from:w1 from:w2 via:n5 to:w4", "no_entry"), 2), "13");
  for (const char* members : {"from:w1 via:n5", "from:w1 via:n5 to:w77", "from:w1 via:n77 to:w4",
                              "from:w1 to:w4", "from:w1 via:n1 to:w4"}) {
    const Dataset dataset = with(members, "only_left_turn");
    EXPECT_TRUE(dataset.turns.empty()) << members;
    EXPECT_FALSE(dataset.turn_rule_counts.front().obeyed) << members;
  }
  const Dataset over_a_dead_end = with("from:w1 via:w2 to:w4", "no_u_turn");
  EXPECT_TRUE(over_a_dead_end.forbidden_sequences.empty());
  EXPECT_EQ(over_a_dead_end.turn_rule_counts.front().kind, "restrictions with a via way");
}

TEST(Restrictions, MayLeadOverSeveralWaysInAnyOrderAndDirection) {
  std::string xml;
  for (const long node : {1, 2, 3, 4, 5, 6}) xml += osm_node(node, static_cast<double>(node), 0);
  const Dataset dataset = read_text(
      "a.osm",
      osm(xml + osm_node(7, 3, 1) + osm_way(1, {1, 2}, "highway=primary") +
          osm_way(2, {4, 3, 2}, "highway=primary") + osm_way(3, {4, 5}, "highway=primary") +
          osm_way(4, {6, 5}, "highway=primary") + osm_way(5, {3, 7}, "highway=primary") +
          osm_relation(9, "from:w1 via:w3 via:w2 to:w4",
                       "type=restriction restriction=no_straight_on")));
  ASSERT_EQ(dataset.forbidden_sequences.size(), 1);
  std::string nodes;
  for (const planar::Dart dart : dataset.forbidden_sequences.front().darts)
    nodes += dataset.id(dataset.network().head(dart));
  EXPECT_EQ(nodes, "23456");
}

TEST(Restrictions, ThatStandInTheFileTwiceCountAsTheLast) {
  const std::string xml =
      osm_crossroads("highway=secondary") +
      osm_relation(9, left_turn, "type=restriction restriction=only_left_turn") +
      osm_relation(9, left_turn, "type=restriction restriction=no_left_turn");
  EXPECT_EQ(arms_from(read_text("a.osm", osm(xml))), "23");
}

TEST(Restrictions, OnAWayThatPassesThroughForbidOnlyTheTurnOfThatShape) {
  const auto with = [](const std::string& members, const std::string& kind) {
    return read_text("a.osm",
                     osm(osm_crossroads_nodes() + osm_way(1, {1, 5, 2}, "highway=primary") +
                         osm_way(3, {3, 5, 4}, "highway=primary") +
                         osm_relation(9, members, "type=restriction restriction=" + kind)));
  };
  EXPECT_EQ(arms_from(with("from:w1 via:n5 to:w3", "no_left_turn")), "23");
  EXPECT_EQ(arms_from(with("from:w1 via:n5 to:w3", "no_left_turn"), 2), "14");
  EXPECT_EQ(arms_from(with("from:w1 via:n5 to:w1", "only_straight_on")), "2");
  EXPECT_EQ(arms_from(with("from:w1 via:n5 to:w1", "no_u_turn")), "234");
}

TEST(Restrictions, HoldInAProfileThatSaysNothingOfTurns) {
  const Folder folder;
  const auto arms_with = [&](const std::string& more, const std::string& tags) {
    const std::string profile =
        folder.write("p.toml", "class_key = 'highway'\n[classes]\nsecondary = {rate = 1}\n" + more);
    return arms_from(restricted(left_turn, "type=restriction " + tags, {.profile = profile}));
  };
  EXPECT_EQ(arms_with("", "restriction=no_left_turn"), "23");
  EXPECT_EQ(arms_with("[access]\nkeys = ['hgv', 'access']\n", "restriction:hgv=no_left_turn"),
            "23");
  EXPECT_EQ(arms_with("[access]\nkeys = ['foot', 'access']\n", "restriction=no_left_turn"), "234");
  EXPECT_EQ(arms_with("[turns]\n", "restriction=no_left_turn"), "234");
}

/// From node 1 to the switch 2, and on to 3 straight ahead and to 4, which lies `north` of that.
std::string switch_with(double north) {
  return osm(osm_node(1, -1, 0) + osm_node(2, 0, 0) + osm_node(3, 1, 0) + osm_node(4, 1, north) +
             osm_way(1, {1, 2, 3}, "railway=rail") + osm_way(2, {2, 4}, "railway=rail"));
}

// At 52 degrees north, one step east is as long as 0.616 steps north. So 60 degrees are at 1.07.
TEST(Switches, AllowSixtyDegreesOnTheGround) {
  const ReadOptions rail{.profile = "rail"};
  EXPECT_EQ(both_ways(read_text("a.osm", switch_with(1.0), rail), "1", "4"), "3/3");
  EXPECT_EQ(both_ways(read_text("a.osm", switch_with(1.1), rail), "1", "4"), "0/0");
  EXPECT_EQ(both_ways(read_text("a.osm", switch_with(0.1), rail), "3", "4"), "0/0");
  EXPECT_EQ(
      both_ways(read_text("a.osm", switch_with(0.1), {.profile = "rail", .turns = Turns::ignore}),
                "3", "4"),
      "3/3");
}

TEST(Switches, HoldInTablesAlsoWithARowForEachDirection) {
  const std::string once = "a,s,3,-9,0,0,0\ns,b,3,0,0,9,0\ns,c,3,0,0,9,1\n";
  const std::string back = "s,a,3,0,0,-9,0\nb,s,3,9,0,0,0\nc,s,3,9,1,0,0\n";
  const std::string fields = "source,target,capacity,x1,y1,x2,y2\n";
  for (const Dataset& dataset :
       {read_text("a.csv", fields + once, {.profile = "rail", .undirected = true}),
        read_text("a.csv", fields + once + back, {.profile = "rail"})}) {
    EXPECT_EQ(both_ways(dataset, "a", "c"), "3/3");
    EXPECT_EQ(both_ways(dataset, "b", "c"), "0/0");
  }
}

TEST(NormalRunning, KeepsATrackToItsDirection) {
  const auto track = [](const std::string& tags, const std::string& profile = "rail-normal") {
    const std::string xml =
        osm_node(1, 0, 0) + osm_node(2, 1, 0) + osm_way(1, {1, 2}, "railway=rail " + tags);
    return both_ways(read_text("a.osm", osm(xml), {.profile = profile}), "1", "2");
  };
  EXPECT_EQ(track("railway:preferred_direction=forward", "rail"), "3/3");
  EXPECT_EQ(track("railway:preferred_direction=forward"), "3/0");
  EXPECT_EQ(track("railway:preferred_direction=backward"), "0/3");
  EXPECT_EQ(track("railway:preferred_direction=both"), "3/3");
  EXPECT_EQ(track("tracks=2", "rail"), "6/6");
  EXPECT_EQ(track("tracks=2"), "3/3");
}

TEST(Signals, SlowTheLanesThatTheyFace) {
  const auto road = [](const std::string& way, const std::string& signal = "") {
    const std::string xml = osm_node(1, 0, 0) +
                            osm_node(2, 1, 0, "highway=traffic_signals " + signal) +
                            osm_node(3, 2, 0) + osm_way(1, {1, 2, 3}, way);
    return both_ways(read_text("a.osm", osm(xml), {.profile = "car-signals"}), "1", "3");
  };
  EXPECT_EQ(road("highway=trunk lanes=4"), "1920/1920");
  EXPECT_EQ(road("highway=secondary lanes=3 lanes:forward=2"), "1580/790");
  EXPECT_EQ(road("highway=residential"), "600/600");
  EXPECT_EQ(road("highway=primary", "traffic_signals:direction=forward"), "960/1500");
  EXPECT_EQ(road("highway=primary", "traffic_signals:direction=backward"), "1500/960");
  EXPECT_EQ(road("highway=primary", "traffic_signals:direction=both"), "960/960");
}

TEST(Roundabouts, SlowTheLanesThatEnterThemAndNoOthers) {
  const std::string xml = osm_crossroads_nodes() + osm_way(1, {1, 5}, "highway=trunk") +
                          osm_way(2, {5, 3, 2, 4, 5}, "highway=trunk junction=roundabout") +
                          osm_node(6, 2, 0) + osm_way(3, {2, 6}, "highway=trunk oneway=yes");
  const Dataset dataset = read_text("a.osm", osm(xml), {.profile = "car-signals"});
  EXPECT_EQ(both_ways(dataset, "1", "2"), "1380/2000");
  EXPECT_EQ(value(dataset, "node:5", "node:6"), "2000");
}

TEST(Terminals, SelectTheEndsOfAClassOrAllOutside) {
  const Dataset dataset =
      read_text("a.csv", "source,target,capacity,class\na,b,1,Primary\nb,c,1,minor\nc,d,1,minor\n");
  const auto ids = [&](std::string_view terminal) {
    std::string all;
    for (const planar::Node node : select(dataset, terminal).nodes) all += dataset.id(node);
    return all;
  };
  EXPECT_EQ(ids("class:primary"), "ab");
  EXPECT_EQ(ids("outside:class:primary@5"), "cd");
  EXPECT_EQ(ids("outside:outside:node:a"), "a");
  EXPECT_TRUE(mentions(select(dataset, "class:minor,trunk").warnings.front(), "'trunk'"));
  EXPECT_TRUE(mentions(error_of([&] { ids("class:trunk"); }), "minor, primary"));
  EXPECT_TRUE(mentions(error_of([&] { ids("outside:node:a,b,c,d"); }), "no node lies outside"));
  EXPECT_TRUE(mentions(error_of([&] { ids("outside:"); }), "malformed"));
}

}  // namespace
}  // namespace planarflow::test
