#include "planar/certificate.hpp"

#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "flow/certificate_checker.hpp"
#include "libplanar/random_networks.hpp"

namespace planar::test {
namespace {

constexpr Dart dart(std::uint32_t edge) {
  return forward_dart(Edge{edge});
}

/// A diamond from node 0 to node 3, with a correct solution for each test to damage.
class Certificate : public testing::Test {
 protected:
  testing::AssertionResult is_rejected_with(std::string_view words) const {
    const std::string violation = find_violation(network, terminals, solution).value_or("accepted");
    return testing::AssertionResult(violation.find(words) != std::string::npos) << violation;
  }

  Network network{4, std::vector<EdgeSpec>{{Node{0}, Node{1}, 3},
                                           {Node{1}, Node{3}, 2},
                                           {Node{0}, Node{2}, 3},
                                           {Node{2}, Node{3}, unlimited}}};
  Terminals terminals{{Node{0}}, {Node{3}}};
  Solution solution{.value = 5,
                    .flow = {{dart(0), 2}, {dart(1), 2}, {dart(2), 3}, {dart(3), 3}},
                    .cut = {dart(1), dart(2)}};
};

TEST_F(Certificate, AcceptsACorrectSolution) {
  EXPECT_EQ(find_violation(network, terminals, solution), std::nullopt);
}

TEST_F(Certificate, RejectsAFlowAboveCapacity) {
  solution.flow[0].amount = solution.flow[1].amount = 3;
  EXPECT_TRUE(is_rejected_with("edge 1 is outside its capacity"));
}

TEST_F(Certificate, RejectsANegativeFlow) {
  solution.flow[0] = {reverse(dart(0)), -2};
  EXPECT_TRUE(is_rejected_with("outside its capacity"));
}

TEST_F(Certificate, RejectsAFlowThatWouldOverflow) {
  solution.flow[3].amount = unlimited;
  EXPECT_TRUE(is_rejected_with("outside its capacity"));
}

TEST_F(Certificate, RejectsALeak) {
  solution.flow[3].amount = 2;
  EXPECT_TRUE(is_rejected_with("not conserved at node 2"));
}

TEST_F(Certificate, RejectsAnEdgeWithTwoFlows) {
  solution.flow.push_back({dart(1), 1});
  EXPECT_TRUE(is_rejected_with("two flows"));
}

TEST_F(Certificate, RejectsAWrongValue) {
  solution.value = 6;
  EXPECT_TRUE(is_rejected_with("not the value"));
}

TEST_F(Certificate, RejectsACutThatIsNotMinimum) {
  solution.cut = {dart(0), dart(2)};
  EXPECT_TRUE(is_rejected_with("capacity differs"));
}

TEST_F(Certificate, RejectsACutOfTheRightCapacityThatDoesNotSeparate) {
  solution.cut = {dart(0), dart(1)};
  EXPECT_TRUE(is_rejected_with("avoids the cut"));
}

// Half of the cuts have one dart replaced by another, which nearly always makes them leak.
TEST(CutChecks, GiveTheSameVerdictWithContractedClusters) {
  std::array<std::size_t, 2> verdicts{};
  std::array<std::size_t, 2> work{};
  for (std::uint64_t seed = 0; seed < cases(200); ++seed) {
    Dice dice(seed);
    const PreparedNetwork prepared =
        random_network(dice.one_in(4) ? Requirement::any_network : Requirement::drawing,
                       20 + dice.below(600), Capacities::tiny, dice);
    const Network& network = prepared.network();
    const StrongClusters clusters(network);
    CutChecker stepping(network);
    CutChecker striding(network);
    striding.use(clusters);
    for (const Role side : {Role::inner, Role::source, Role::sink}) {
      const Terminals terminals = random_terminals(network, dice);
      const NodeSet sources(network, terminals.sources);
      const NodeSet sinks(network, terminals.sinks);
      Solution offered = solve(prepared, terminals);
      if (!offered.cut.empty() && dice.one_in(2))
        offered.cut[dice.below(offered.cut.size())] = id_at<Dart>(dice.below(network.dart_count()));
      offered.value = 0;
      for (const Dart dart : offered.cut) offered.value += network.capacity(dart);
      const auto violation = stepping.find_violation(sources, sinks, offered, side);
      ASSERT_EQ(striding.find_violation(sources, sinks, offered, side), violation) << seed;
      ++verdicts.at(violation ? 1 : 0);
      work[0] += stepping.work();
      work[1] += striding.work();
    }
  }
  EXPECT_GT(std::ranges::min(verdicts), cases(200) / 2);
  EXPECT_LT(work[1], work[0]);
}

TEST_F(Certificate, GivesOneVerdictFromEitherSide) {
  CertificateChecker checker(network);
  const NodeSet sources(network, terminals.sources);
  const NodeSet sinks(network, terminals.sinks);
  Solution leaky = solution;
  leaky.cut = {dart(0), dart(1)};
  for (const Role side : {Role::source, Role::sink}) {
    EXPECT_FALSE(checker.find_violation(sources, sinks, solution, side));
    EXPECT_TRUE(checker.find_violation(sources, sinks, leaky, side));
  }
}

TEST_F(Certificate, RejectsARepeatedCutEdge) {
  solution.cut.push_back(dart(1));
  EXPECT_TRUE(is_rejected_with("twice"));
}

TEST_F(Certificate, RejectsTheEmptySolution) {
  solution = {};
  EXPECT_TRUE(is_rejected_with("avoids the cut"));
}

TEST_F(Certificate, RejectsIdsOutOfRange) {
  solution.cut.push_back(dart(4));
  EXPECT_TRUE(is_rejected_with("no edge"));
  solution.flow.push_back({dart(4), 1});
  EXPECT_TRUE(is_rejected_with("a flow is on no edge"));
  terminals.sinks.push_back(Node{4});
  EXPECT_TRUE(is_rejected_with("no node"));
}

TEST(CertificateOnRandomNetworks, RejectsAnyChangeToOneFlowOrCutEntry) {
  int with_flow = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Dice dice(seed);
    const auto prepared = random_network(Requirement::any_network, 30, Capacities::varied, dice);
    const Terminals terminals = random_terminals(prepared.network(), dice);
    const Solution correct = solve(prepared, terminals);
    with_flow += correct.flow.empty() || correct.cut.empty() ? 0 : 1;
    for (std::size_t i = 0; i < correct.flow.size(); ++i) {
      Solution damaged = correct;
      damaged.flow[i].amount += dice.one_in(2) ? 1 : -1;
      EXPECT_TRUE(find_violation(prepared.network(), terminals, damaged)) << "seed " << seed;
    }
    for (const Dart entry : correct.cut) {
      Solution damaged = correct;
      std::erase(damaged.cut, entry);
      EXPECT_TRUE(find_violation(prepared.network(), terminals, damaged)) << "seed " << seed;
    }
  }
  EXPECT_GT(with_flow, 50);
}

}  // namespace
}  // namespace planar::test
