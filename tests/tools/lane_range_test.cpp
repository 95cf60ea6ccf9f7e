// The range of a value under assumed lanes, against the same roads with those lanes tagged.
#include <random>

#include "planarflow/evacuation.hpp"
#include "support/networks.hpp"
#include "support/osm_road.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// A grid of mixed roads. Those without a count get no tag, or that of a lane fewer or more.
Dataset grid_with_lanes(unsigned seed, std::size_t variant) {
  struct Kind {
    const char* tags;
    std::array<const char*, 3> lanes;
  };
  constexpr std::array<Kind, 6> kinds{
      {{"highway=residential", {"", "lanes=1", "lanes=4"}},
       {"highway=primary", {"", "lanes=1", "lanes=4"}},
       {"highway=secondary oneway=yes", {"", "lanes=1", "lanes=2"}},
       {"highway=motorway", {"", "lanes=1", "lanes=3"}},
       {"highway=secondary lanes=3", {"", "", ""}},
       {"highway=tertiary lanes:forward=2", {"", "lanes:backward=0.5", "lanes:backward=2"}}}};
  constexpr long side = 4;
  std::mt19937 random(seed);
  std::string nodes;
  std::string ways;
  long way = 0;
  const auto join = [&](long from, long to) {
    const Kind& kind = kinds.at(random() % kinds.size());
    ways +=
        osm_way(++way, {from + 1, to + 1}, fmt::format("{} {}", kind.tags, kind.lanes.at(variant)));
  };
  for (long node = 0; node < side * side; ++node) {
    const long row = node / side;
    nodes += osm_node(node + 1, static_cast<double>(node % side), static_cast<double>(row));
    if (node % side > 0) join(node - 1, node);
    if (row > 0) join(node - side, node);
  }
  return read_text("a.osm", osm(nodes + ways));
}

TEST(LaneRange, IsWhatTaggingTheLanesGives) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    Question question{{TerminalSpec::parse("node:1,5,9,13")},
                      {TerminalSpec::parse("node:4,8,12,16")}};
    if (seed % 3 == 1)
      question.changes = {Change::setting("edge:2,9=700"), Change::setting("node:6=900")};
    if (seed % 3 == 2) question.changes = {Change::contraflow("all")};
    question.lane_range = true;
    const Answer answer = solve(grid_with_lanes(seed, 0), question);
    const LaneRange range = answer.lane_range.value_or(LaneRange());
    EXPECT_EQ(range.one_fewer, solve(grid_with_lanes(seed, 1), question).solution.value) << seed;
    EXPECT_EQ(range.one_more, solve(grid_with_lanes(seed, 2), question).solution.value) << seed;
    EXPECT_EQ(range.worth_checking.empty(), range.one_fewer == range.one_more) << seed;
    for (const planar::Dart dart : range.worth_checking)
      EXPECT_TRUE(answer.dataset.assumed(dart)) << seed;
  }
}

TEST(LaneRange, OfAnEvacuationIsWhatTaggingTheLanesGives) {
  int moved = 0;
  for (unsigned seed = 0; seed < 9; ++seed) {
    Question question{{TerminalSpec::parse("node:1,2,5,6,9,10,13,14")},
                      {TerminalSpec::parse("node:4,8,12,16")}};
    if (seed % 3 == 1) question.changes = {Change::setting("edge:2,9=700")};
    if (seed % 3 == 2) question.changes = {Change::contraflow("all")};
    question.lane_range = true;
    const auto evacuated = [&](std::size_t variant) {
      const Dataset dataset = grid_with_lanes(seed, variant);
      return evacuate(dataset, question, spread_vehicles(4000, dataset, question.from));
    };
    const Evacuation evacuation = evacuated(0);
    const ClearanceRange range = evacuation.lane_range.value_or(ClearanceRange());
    EXPECT_TRUE(range.one_fewer.meets(evacuated(1).times.all)) << seed;
    EXPECT_TRUE(range.one_more.meets(evacuated(2).times.all)) << seed;
    EXPECT_EQ(range.worth_checking.empty(), range.one_fewer.meets(range.one_more)) << seed;
    for (const planar::Dart dart : range.worth_checking)
      EXPECT_TRUE(evacuation.dataset.assumed(dart)) << seed;
    moved += range.worth_checking.empty() ? 0 : 1;
  }
  EXPECT_GT(moved, 4);
}

TEST(LaneRange, OfAnEvacuationIsInItsReportAndItsFigure) {
  const Folder folder;
  folder.write(
      "a.osm",
      osm(osm_road({"highway=secondary lanes=2 name=Known", "highway=secondary name=Guessed"})));
  folder.write("cars.csv", "node,vehicles\n1,1000\n");
  const std::string evacuate = "evacuate a.osm --population cars.csv --to node:3";
  const std::string text = run_ok(folder, evacuate + " -o a.svg").out;
  EXPECT_TRUE(mentions(text, "the time would be 120 to 12"));  // At 500 an hour, and the drive.
  EXPECT_TRUE(mentions(text, "with one more, it would stay."));
  for (const std::string& words : {text, contents(folder / "a.svg")})
    EXPECT_TRUE(mentions(words, "Worth checking: the lanes of Guessed [id 2]."));
  EXPECT_FALSE(mentions(run_ok(folder, evacuate + " --lane-range no").out, "Worth checking"));
  EXPECT_FALSE(mentions(run_ok(folder, evacuate + " --json").out, "lane_range"));
  EXPECT_TRUE(mentions(run_ok(folder, evacuate + " --json --lane-range yes").out, "\"one_fewer\""));
}

TEST(LaneRange, BlamesTheRoadOfTheLastToArriveAndNotTheLongestQueue) {
  const Folder folder;
  folder.write("a.osm",
               osm(osm_node(1, 0, 0) + osm_node(2, 1, 0) + osm_node(3, 200, 0) + osm_node(4, 1, 1) +
                   osm_way(1, {4, 2}, "highway=residential name=Near") +
                   osm_way(2, {3, 2}, "highway=residential name=Far") +
                   osm_way(3, {2, 1}, "highway=residential lanes=8")));
  folder.write("cars.csv", "node,vehicles\n4,300\n3,250\n");
  EXPECT_TRUE(mentions(run_ok(folder, "evacuate a.osm --population cars.csv --to node:1").out,
                       "Worth checking: the lanes of Far [id 2]."));
}

TEST(Assumptions, TellOfOneCapacityForAllEdges) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity\na,b,5\nb,c,3\n");
  const std::string solve = "solve a.csv --from node:a --to node:c";
  EXPECT_FALSE(mentions(run_ok(folder, solve).out, "the same"));
  EXPECT_TRUE(
      mentions(run_ok(folder, solve + " --capacity 7").out, "Every open edge has the same: 7."));
}

TEST(LaneRange, FindsAnAssumedRoadBehindATaggedCut) {
  const Folder folder;
  folder.write(
      "a.osm",
      osm(osm_road({"highway=secondary lanes=2 name=Known", "highway=secondary name=Guessed"})));
  const std::string solve = "solve a.osm --from node:1 --to node:3";
  const std::string text = run_ok(folder, solve).out;
  EXPECT_TRUE(mentions(text, "the value would fall to 500 veh/h; with one more, it would stay."));
  EXPECT_TRUE(mentions(text, "Worth checking: the lanes of Guessed [id 2]."));
  EXPECT_TRUE(mentions(run_ok(folder, solve + " --lane-range no").out,
                       "but a road with an assumed one may be narrower"));
  EXPECT_TRUE(mentions(run_ok(folder, solve + " --set Guessed=1000").out,
                       "All capacities are as the data"));
}

TEST(LaneRange, IsLeftOutWhereOtherLanesWouldOverflow) {
  const Folder folder;
  folder.write("a.osm", osm(osm_road({"highway=primary", "highway=secondary"})));
  const Outcome outcome =
      run_ok(folder, "solve a.osm --from node:1 --to node:3 --set edge:1=2305843009213692000");
  EXPECT_TRUE(mentions(outcome.out, "Capacity: 1000 veh/h"));
  EXPECT_TRUE(mentions(outcome.err, "there is no range for assumed lanes"));
}

TEST(LaneRange, FollowsTheProfileIntoAPreparedFile) {
  const Folder folder;
  folder.write("a.osm", osm(osm_road({"highway=motorway oneway=yes"})));
  folder.write("wide.toml",
               "class_key = 'highway'\n[classes]\nmotorway = { rate = 100, lanes = 4 }\n");
  run_ok(folder, "convert a.osm --profile wide.toml -o a.pfn");
  const std::string json =
      run_ok(folder, "solve a.pfn --from node:1 --to node:2 --json --lane-range yes").out;
  EXPECT_TRUE(mentions(json, R"("one_fewer": 300)"));
  EXPECT_TRUE(mentions(json, R"("one_more": 500)"));
}

}  // namespace
}  // namespace planarflow::test
