// A sweep gives the values and the errors of `solve`, whichever way it finds them.
#include "planarflow/sweep.hpp"

#include <future>
#include <random>

#include "support/networks.hpp"
#include "support/random_turns.hpp"

namespace planarflow::test {
namespace {

constexpr unsigned sweep_side = 6;
constexpr unsigned sweep_nodes = sweep_side * sweep_side;
constexpr unsigned sweep_roads = 30;

/// A grid whose roads have several edges each, a few of them unlimited. Most have turn rules.
Dataset town_to_sweep(std::mt19937& random) {
  std::string table = "id,name,class,source,target,capacity,reverse_capacity,x1,y1,x2,y2\n";
  unsigned edges = 0;
  const auto join = [&](unsigned from, unsigned to) {
    const unsigned road = edges++ % sweep_roads;
    const std::string capacity = random() % 12 == 0 ? "inf" : std::to_string(random() % 7);
    table += fmt::format("{},Street {},c{},{},{},{},{},{},{},{},{}\n", road, road / 2, road % 8,
                         from, to, capacity, random() % 4, from % sweep_side, from / sweep_side,
                         to % sweep_side, to / sweep_side);
  };
  for (unsigned node = 0; node < sweep_nodes; ++node) {
    if (node % sweep_side > 0) join(node - 1, node);
    if (node >= sweep_side) join(node - sweep_side, node);
  }
  Dataset dataset = read_text("a.csv", table);
  const std::vector<planar::Turn> forbidden = random_turns(dataset.network(), 6, random);
  if (random() % 3 > 0) dataset.turns = planar::TurnRules(dataset.network(), forbidden);
  return dataset;
}

/// Some name nothing, and some cannot be repaired.
Change random_change(std::mt19937& random) {
  const unsigned road = random() % (sweep_roads + 1);
  const unsigned node = random() % sweep_nodes;
  const double x = random() % 14 / 2.0;
  const double y = random() % 14 / 2.0;
  const std::array places{fmt::format("edge:{}", road),
                          fmt::format("edge:{},{}", road, road / 3),
                          fmt::format("road:street {}", road / 2),
                          fmt::format("class:c{}", road % 9),
                          fmt::format("node:{}", node),
                          fmt::format("bbox:{},{},{},{}", x, y, x + 0.7, y + 0.2)};
  const std::string& place = places.at(random() % places.size());
  const std::array amounts{"0", "1", "1", "2", "5", "0.5", "inf", "1e30"};
  if (random() % 20 == 0) return Change::contraflow(place);
  if (random() % 3 > 0) return Change::closing(place);
  return Change::setting(place + "=" + amounts.at(random() % amounts.size()));
}

Question question_to_sweep(std::mt19937& random) {
  const std::array sources{"side:west,0.17", "side:west,0.17", "side:west,0.17", "node:0,6",
                           "node:28",        "node:0,6@2.5",   "node:nowhere"};
  Question question{.from = {TerminalSpec::parse(sources.at(random() % sources.size()))},
                    .to = {TerminalSpec::parse("node:17,23,29,35")},
                    .turns = random() % 5 == 0 ? Turns::ignore : Turns::obey};
  if (random() % 5 == 0) question.given = {random_change(random)};
  if (random() % 5 == 0) question.changes = {random_change(random)};
  if (random() % 10 == 0) question.options.solver = "dinic";
  return question;
}

/// The value as text, or the error.
template <class Ask>
std::string outcome_of(Ask ask) {
  try {
    const Sweep::Value value = ask();
    return planar::format_capacity(value.amount, value.decimals) +
           (value.is_exact ? "" : " or less");
  } catch (const planar::Error& error) {
    return error.what();
  }
}

std::string solved_with(const Dataset& dataset, Question question,
                        std::span<const Change> changes) {
  question.changes.insert(question.changes.end(), changes.begin(), changes.end());
  return outcome_of([&] {
    const Answer answer = solve(dataset, question);
    return Sweep::Value{answer.solution.value, answer.dataset.decimals, answer.is_exact};
  });
}

TEST(Sweep, GivesWhatSolveGives) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const Dataset dataset = town_to_sweep(random);
    const Question question = question_to_sweep(random);
    const Sweep sweep(dataset, question);
    for (int scenario = 0; scenario < 40; ++scenario) {
      std::vector<Change> changes;
      for (unsigned count = random() % 4; count > 0; --count)
        changes.push_back(random_change(random));
      ASSERT_EQ(outcome_of([&] { return sweep.value_with(changes); }),
                solved_with(dataset, question, changes))
          << seed << ", " << scenario;
    }
  }
}

TEST(Sweep, AClosureCanBoundAFlowThatHadNoBound) {
  const Dataset dataset = read_text("a.csv", "id,source,target,capacity\na,s,t,inf\nb,s,t,3\n");
  const Sweep sweep(
      dataset, {.from = {TerminalSpec::parse("node:s")}, .to = {TerminalSpec::parse("node:t")}});
  EXPECT_THROW(sweep.value_with({}), planar::Error);
  EXPECT_EQ(sweep.value_with(std::array{Change::closing("edge:a")}).amount, 3);
}

TEST(Sweep, StartsAgainAfterAnInterruption) {
  const Dataset dataset = read_text("a.csv", "id,source,target,capacity\na,s,t,4\nb,s,t,3\n");
  const Sweep sweep(
      dataset, {.from = {TerminalSpec::parse("node:s")}, .to = {TerminalSpec::parse("node:t")}});
  struct Interrupt {};
  const std::array closure{Change::closing("edge:a")};
  EXPECT_THROW(sweep.value_with(closure, [](std::string_view, double) { throw Interrupt{}; }),
               Interrupt);
  EXPECT_EQ(sweep.value_with(closure).amount, 3);
}

TEST(Sweep, ThreadsMayShareIt) {
  std::mt19937 random(3);
  const Dataset dataset = town_to_sweep(random);
  const Question question{.from = {TerminalSpec::parse("node:0,6,12")},
                          .to = {TerminalSpec::parse("node:23,29,35")}};
  const Sweep sweep(dataset, question);
  std::vector<std::pair<Change, std::future<std::string>>> trials;
  for (int i = 0; i < 24; ++i) {
    const Change change = random_change(random);
    trials.emplace_back(change, std::async(std::launch::async, [&sweep, change] {
                          return outcome_of([&] { return sweep.value_with({&change, 1}); });
                        }));
  }
  for (auto& [change, outcome] : trials)
    EXPECT_EQ(outcome.get(), solved_with(dataset, question, {&change, 1}));
}

}  // namespace
}  // namespace planarflow::test
