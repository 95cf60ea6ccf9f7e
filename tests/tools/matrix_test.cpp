// A matrix with changes, between zones that share nodes, and as a square table.
#include "planarflow/matrix.hpp"

#include <limits>
#include <random>

#include "support/networks.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// Fails the test unless there is a row from each zone to each other.
std::vector<Pair> matrix_rows(const Dataset& dataset, std::vector<Zone> zones,
                              const MatrixOptions& options) {
  const std::size_t pairs = zones.size() * (zones.size() - 1);
  std::vector<Pair> rows;
  matrix(
      dataset, all_pairs(dataset, std::move(zones)),
      [&](const Pair& pair) { rows.push_back(pair); }, options);
  EXPECT_GT(pairs, 0U);
  EXPECT_EQ(rows.size(), pairs);
  return rows;
}

constexpr unsigned ring_nodes = 8;

struct RingArc {
  unsigned tail = 0;
  unsigned head = 0;
  unsigned capacity = 0;
};

/// Tries every set of nodes, each given by its bits.
unsigned least_cut_of(const std::vector<RingArc>& arcs, unsigned sources, unsigned sinks) {
  unsigned least = std::numeric_limits<unsigned>::max();
  for (unsigned side = 0; side < 1U << ring_nodes; ++side) {
    if ((side & sources) != sources || (side & sinks) != 0) continue;
    unsigned cut = 0;
    for (const auto [tail, head, capacity] : arcs)
      cut += (side >> tail & 1U) > (side >> head & 1U) ? capacity : 0;
    least = std::min(least, cut);
  }
  return least;
}

Zone zone_of_bits(unsigned bits) {
  std::string text = "node:";
  for (unsigned node = 0; node < ring_nodes; ++node) {
    if ((bits >> node & 1U) != 0) text += std::to_string(node) + ",";
  }
  text.pop_back();
  return {std::to_string(bits), TerminalSpec::parse(text)};
}

TEST(Matrix, HasTheLeastCutBetweenTheNodesThatOnlyOneZoneHas) {
  std::mt19937 random(7);
  const auto below = [&](unsigned limit) { return static_cast<unsigned>(random() % limit); };
  for (int trial = 0; trial < 30; ++trial) {
    std::vector<RingArc> arcs;
    std::string table = "id,source,target,capacity\n";
    for (unsigned id = 0; id < 3 * ring_nodes; ++id) {
      const unsigned tail = id % ring_nodes;
      arcs.push_back({tail, (tail + 1 + below(ring_nodes - 1)) % ring_nodes, 1 + below(9)});
      table += fmt::format("{},{},{},{}\n", id, tail, arcs.back().head, arcs.back().capacity);
    }
    arcs[0].capacity = 0;
    arcs[1].capacity = 20;
    std::vector<Zone> zones;
    for (const unsigned bits :
         std::set{1 + below(255), 1 + below(255), 1 + below(15), 16 * (1 + below(15))})
      zones.push_back(zone_of_bits(bits));
    const MatrixOptions options{
        .threads = 1 + trial % 3,
        .changes = {Change::closing("edge:0"), Change::setting("edge:1=20")}};
    for (const Pair& pair : matrix_rows(read_text("a.csv", table), zones, options)) {
      const auto from = static_cast<unsigned>(std::stoi(pair.from));
      const auto to = static_cast<unsigned>(std::stoi(pair.to));
      if ((from & ~to) == 0 || (to & ~from) == 0) {
        EXPECT_TRUE(mentions(pair.error, "overlap"));
        continue;
      }
      EXPECT_EQ(pair.value, std::to_string(least_cut_of(arcs, from & ~to, to & ~from)));
      EXPECT_EQ(pair.doubts.empty(), (from & to) == 0);
    }
  }
}

TEST(Matrix, GivesWhatSolveGivesWithTheSameChanges) {
  const Dataset dataset =
      planarflow::read(PLANARFLOW_SOURCE_DIR "/tests/importers/formats/town-v2.pfn");
  std::vector<Zone> zones;
  for (const char* text : {"side:west", "side:east@1700.125", "node:1", "node:4"})
    zones.push_back({text, TerminalSpec::parse(text)});
  const std::vector<Change> junction{Change::setting("node:5=250.5")};
  for (const MatrixOptions& options : std::vector<MatrixOptions>{
           {.changes = {Change::closing("Old Bridge"), Change::setting("edge:3=0.25")}},
           {.changes = {Change::contraflow("all")}},
           {.given = junction},
           {.given = junction,
           .changes = {Change::closing("Mill Bridge"), Change::contraflow("Old Bridge")}}}) {
    for (const Pair& pair : matrix_rows(dataset, zones, options)) {
      const Answer answer = solve(dataset, {.from = {TerminalSpec::parse(pair.from)},
                                            .to = {TerminalSpec::parse(pair.to)},
                                            .given = options.given,
                                            .changes = options.changes});
      EXPECT_EQ(pair.value, answer.dataset.text(answer.solution.value))
          << pair.from << " to " << pair.to;
      EXPECT_EQ(pair.doubts.empty(), answer.is_exact);
    }
  }
}

class MatrixOfAStreet : public testing::Test {
 protected:
  MatrixOfAStreet() {
    folder_.write("a.csv",
                  "id,name,source,target,capacity,reverse_capacity,x1,y1,x2,y2\n"
                  "1,West Road,a,b,5,2,0,0,10,0\n2,East Road,b,c,3,4,10,0,20,0\n");
    folder_.write("zones.csv",
                  "name,wkt\n=West,\"POLYGON ((-1 -1,10 -1,10 1,-1 1,-1 -1))\"\n"
                  "\"East, far\",\"POLYGON ((10 -1,21 -1,21 1,10 1,10 -1))\"\n");
  }

  /// The table that it writes.
  std::string table(const std::string& options, int status = 0) {
    outcome_ = run_expecting(status, folder_, "matrix a.csv -o m.csv --overwrite " + options);
    return contents(folder_ / "m.csv");
  }

  Folder folder_;
  Outcome outcome_;
};

TEST_F(MatrixOfAStreet, NeighboursGetAValueAndAWarning) {
  EXPECT_EQ(table("--zones zones.csv --square"),
            "from,'=West,\"East, far\"\n'=West,,3\n\"East, far\",2,\n");

  EXPECT_TRUE(
      mentions(outcome_.err, "'=West' to 'East, far' and 1 more: the two ends share nodes"));
  EXPECT_TRUE(mentions(run_expecting(1, folder_, "solve a.csv --from node:a,b --to node:b,c").err,
                       "overlap"));
}

TEST(Matrix, WarnsOfPointsThatMissTheNetwork) {
  const Folder folder;
  std::string pairs = "from,to\n";
  for (int row = 0; row < 26; ++row)  // 13 points, each twice; with a limit they go another way.
    pairs += fmt::format("\"9.0{},52.1\",Riverside{}\n", 10 + row / 2, row % 2 == 0 ? "" : "@5");
  folder.write("pairs.csv", pairs);
  const std::string matrix = "matrix '" + town + "' --pairs pairs.csv -o m.csv --overwrite";
  const Outcome outcome = run_ok(folder, matrix + " --threads 1");
  EXPECT_TRUE(mentions(outcome.err, "'9.010,52.1': the nearest node"));
  EXPECT_TRUE(mentions(outcome.err, "'9.019,52.1': the nearest node"));
  EXPECT_TRUE(mentions(outcome.err, "other terminals are doubtful too, in 6 of the pairs"));
  EXPECT_EQ(run_ok(folder, matrix + " --threads 3").err, outcome.err);
}

TEST_F(MatrixOfAStreet, TakesEachKindOfChange) {
  folder_.write("works.csv", "where,capacity\nWest Road,1\n");
  folder_.write("junctions.csv", "node,capacity\nb,2.5\n");
  for (const auto& [change, value] : {std::pair{"--close 'East Road'", "0"},
                                      {"--set 'East Road=4,5'", "4.5"},
                                      {"--contraflow all", "7"},
                                      {"--changes works.csv", "1"},
                                      {"--junctions junctions.csv", "2.5"}}) {
    EXPECT_TRUE(mentions(table(std::string("--zones zones.csv ") + change),
                         fmt::format("'=West,\"East, far\",{},\n", value)));
  }
  table("--zones zones.csv --close 'North Road'", 1);
  EXPECT_TRUE(mentions(outcome_.err, "has no road named"));
  EXPECT_TRUE(mentions(
      run_expecting(1, folder_,
                    "matrix a.csv --zones zones.csv --changes works.csv -o works.csv --overwrite")
          .err,
      "is an input"));
}

TEST_F(MatrixOfAStreet, TheFlowTreeIsOfTheChangedNetwork) {
  folder_.write("a.csv", "id,source,target,capacity\n1,a,b,5\n2,b,c,3\n3,a,c,1\n");
  std::string pairs = "from,to\n";
  for (int i = 0; i < 20; ++i) pairs += "node:a,node:c\n";
  folder_.write("pairs.csv", pairs);
  EXPECT_TRUE(table("--undirected --pairs pairs.csv --close edge:3 --json").ends_with(",3,\n"));
  EXPECT_TRUE(mentions(outcome_.out, "\"from_tree\": 20"));
  EXPECT_TRUE(table("--undirected --pairs pairs.csv --set node:b=2").ends_with(",3,\n"));
}

TEST_F(MatrixOfAStreet, ASquareKeepsTheReasonsOfFailures) {
  folder_.write("three.csv", "name,node\nA,a\nX,x\nC,c\n");
  const std::string square = table("--zones three.csv --square", 1);
  for (const char* part :
       {"from,A,X,C\nA,,\"error: 'node:x'", "\",3\nX,\"error: ", "\nC,2,\"error: "})
    EXPECT_TRUE(mentions(square, part));
  folder_.write("one.csv", "name,node\nA,a\n");
  EXPECT_EQ(table("--zones one.csv --square"), "from,A\nA,\n");
  table("--pairs one.csv --square", 2);
}

}  // namespace
}  // namespace planarflow::test
