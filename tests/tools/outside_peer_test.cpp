// The benchmark's protocol for outside programs.
#include "bench/outside_peer.hpp"

#include "support/files.hpp"

namespace planarflow::test {
namespace {

using bench::outside_peer;
using bench::PeerProblem;

/// Its flow of 8 needs the second direction of the edge in the middle.
const PeerProblem diamond{4,
                          {{0, 2, 2, 0}, {0, 3, 9, 0}, {2, 3, 7, 3}, {2, 1, 9, 0}, {3, 1, 3, 0}}};

std::string failure_of(const std::string& command) {
  return error_of([&] { outside_peer("Odd", command).run(diamond, 60); });
}

TEST(OutsidePeers, OurOwnProgramCanBeOne) {
  const auto result = outside_peer("Ours", "'" PLANARFLOW_PROGRAM R"(' solve - --json |
      sed -n 's/^  "value": \(.*\),/\1/p; s/.*"solve": \([^,]*\),.*/\1/p')")
                          .run(diamond, 60);
  ASSERT_TRUE(result);
  EXPECT_EQ(result->value, 8);
  EXPECT_GE(result->seconds, 0);
}

TEST(OutsidePeers, GetTheDocumentedFile) {
  const Folder folder;
  const auto result =
      outside_peer("Copy", "cat >'" + folder / "in" + "'; echo 8 2.5e-1").run(diamond, 60);
  ASSERT_TRUE(result);
  EXPECT_EQ(result->seconds, 0.25);
  EXPECT_EQ(contents(folder / "in"),
            "p max 4 6\nn 1 s\nn 2 t\na 1 3 2\na 1 4 9\na 3 4 7\na 4 3 3\na 3 2 9\na 4 2 3\n");
}

TEST(OutsidePeers, OneThatNeverAnswersIsStopped) {
  EXPECT_FALSE(outside_peer("Slow", "sleep 1000 | cat", 0).run(diamond, 0.01));
}

TEST(OutsidePeers, OneThatFailsOrAnswersNonsenseIsAnError) {
  EXPECT_TRUE(mentions(failure_of("echo 8 0.1; exit 3"), "the peer Odd has failed"));
  for (const char* answer : {"", "8", "8.5", "8 -1", "8 0.1 more", "eight 0.1"})
    EXPECT_TRUE(mentions(failure_of(std::string("echo ") + answer), "must print")) << answer;
}

}  // namespace
}  // namespace planarflow::test
