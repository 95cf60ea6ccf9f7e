// Streets in the report of `critical`, and roads that gain only together.
#include <bit>
#include <random>

#include "planarflow/answer.hpp"
#include "support/networks.hpp"
#include "support/osm_road.hpp"
#include "support/program.hpp"
#include "support/random_turns.hpp"

namespace planarflow::test {
namespace {

constexpr unsigned tied_edges = 12;

/// A grid of 3 by 3 with capacities of 1 and 2, whose cuts often tie.
Dataset tied_grid(std::mt19937& random, unsigned roads) {
  std::string table = "id,source,target,capacity,reverse_capacity\n";
  unsigned edge = 0;
  const auto join = [&](unsigned from, unsigned to) {
    const unsigned capacity = 1 + random() % 4 / 3;
    table += fmt::format("{},{},{},{},{}\n", edge++ % roads, from, to, capacity, random() % 2);
  };
  for (unsigned node = 0; node < 9; ++node) {
    if (node % 3 > 0) join(node - 1, node);
    if (node >= 3) join(node - 3, node);
  }
  return read_text("a.csv", table);
}

/// What `solve` adds with the roads of these bits unlimited.
planar::Capacity gain_with(const Dataset& dataset, Question question, unsigned roads) {
  for (unsigned road = 0; road < tied_edges; ++road) {
    if ((roads >> road & 1U) != 0)
      question.changes.push_back(Change::setting(fmt::format("edge:{}=inf", road)));
  }
  try {
    const Answer answer = solve(dataset, question);
    return answer.solution.value - answer.value_before.value_or(answer.solution.value);
  } catch (const planar::Error& error) {
    EXPECT_EQ(error.fault(), planar::Fault::unbounded) << error.what();
    return planar::unlimited;
  }
}

unsigned bits_of(const Dataset& dataset, const std::vector<RankedRoad>& roads) {
  unsigned bits = 0;
  for (const RankedRoad& road : roads)
    bits |= 1U << std::stoul(std::string(dataset.id(road.edges.front())));
  return bits;
}

const Question corner_to_corner{{TerminalSpec::parse("node:0")}, {TerminalSpec::parse("node:8")}};

TEST(WideningTogether, TakesTheFewestEdges) {
  std::mt19937 random(1);
  for (int ties = 0; ties < 8;) {
    const Dataset dataset = tied_grid(random, tied_edges);
    const Ranking ranking = critical(dataset, corner_to_corner);
    ASSERT_NE(ranking.widen.empty(), ranking.widen_together.empty());
    if (!ranking.widen.empty()) continue;
    ++ties;
    const unsigned found = bits_of(dataset, ranking.widen_together);
    EXPECT_EQ(ranking.widen_together.front().gain, gain_with(dataset, corner_to_corner, found));
    for (unsigned roads = 0; roads < 1U << tied_edges; ++roads) {
      if (std::popcount(roads) != std::popcount(found) - 1) continue;
      EXPECT_EQ(gain_with(dataset, corner_to_corner, roads), 0);
    }
  }
}

TEST(WideningTogether, GainsAndHasNoRoadToSpareUnderRulesAndLimits) {
  std::mt19937 random(2);
  int sets = 0;
  for (int trial = 0; trial < 90; ++trial) {
    const unsigned roads = 9 + trial % 4;
    Dataset dataset = tied_grid(random, roads);
    Question question = corner_to_corner;
    if (trial % 3 == 0)
      dataset.turns =
          planar::TurnRules(dataset.network(), random_turns(dataset.network(), 5, random));
    if (trial % 3 == 1)
      question.given = {Change::setting(fmt::format("node:{}=1", 1 + random() % 7))};
    if (trial % 3 == 2)
      question.from.front().limit = planar::parse_decimal(std::to_string(2 + random() % 2));
    const Ranking ranking = critical(dataset, question);
    if (!ranking.widen.empty()) continue;
    const unsigned found = bits_of(dataset, ranking.widen_together);
    EXPECT_EQ(found != 0, gain_with(dataset, question, (1U << roads) - 1) > 0) << trial;
    if (found == 0) continue;
    ++sets;
    EXPECT_EQ(ranking.widen_together.front().gain, gain_with(dataset, question, found)) << trial;
    for (unsigned rest = found; rest != 0; rest &= rest - 1)
      EXPECT_EQ(gain_with(dataset, question, found & ~(1U << std::countr_zero(rest))), 0) << trial;
  }
  EXPECT_GT(sets, 20);
}

TEST(RankedStreets, HaveOneRowForAllTheirWaysButNotForANamesakeFarAway) {
  const Folder folder;
  const std::string high = "highway=tertiary name=High";
  const std::string link = "highway=primary name=Link";
  folder.write("a.osm", osm(osm_road({high, high, high, link, link, high}, 10)));
  const std::string question = "critical a.osm --from node:1 --to node:7";
  const std::string text = run_ok(folder, question + " -o r.csv").out;
  EXPECT_TRUE(mentions(text,
                       "  High  tertiary   600  1 and 2 more\n"
                       "  Link  primary    600  4 and 1 more\n"
                       "  High  tertiary   600  6\n"));
  EXPECT_TRUE(mentions(text, "Widening 4 sections together gains up to 900 veh/h."));
  EXPECT_TRUE(mentions(contents(folder / "r_widen_together.csv"), "6,High,tertiary,900"));
  EXPECT_TRUE(mentions(run_ok(folder, question + " --json").out,
                       R"({"id": "3", "name": "High", "loss": 600)"));
}

}  // namespace
}  // namespace planarflow::test
