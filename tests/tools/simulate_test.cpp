// `simulate`, as a user asks for it.
#include "tools/one_bridge.hpp"

namespace planarflow::test {
namespace {

class Simulate : public OneBridge {
 protected:
  Simulate() : OneBridge("simulate") {}
};

TEST_F(Simulate, OneQueueTakesWhatIsProvedAndIsNeverCalledVerified) {
  const Document result = json("");
  EXPECT_NEAR(result["minutes"].get<double>(), 65, 0.2);
  EXPECT_NEAR(result["minutes_90"].get<double>(), 59, 0.2);
  EXPECT_TRUE(encloses(result["best_case"]["clearance"], 65));
  EXPECT_EQ(result["safe"], 600);
  EXPECT_EQ(result["curve"].back()["vehicles"], 600);
  EXPECT_EQ(result["queues"][0]["name"], "Bridge");
  EXPECT_FALSE(result.contains("verified"));
  EXPECT_FALSE(mentions(asked("").out, "Verified"));
}

TEST_F(Simulate, AccountsForThoseWhoAreCaught) {
  const Document result = json("--close Bridge@35 -o out.csv");
  EXPECT_NEAR(result["safe"].get<double>(), 300, 1);
  EXPECT_EQ(result["safe"].get<int>() + result["caught"].get<int>(), 600);
  EXPECT_TRUE(mentions(contents(folder() / "out_not_safe.csv"), "caught"));
}

TEST_F(Simulate, ACapacityThatReturnsEndsTheWait) {
  for (const std::string low : {"0", "1"})
    EXPECT_NEAR(json("--set Bridge=" + low + "@10 --set Bridge=600@30")["minutes"].get<double>(),
                85, 0.5);
}

// Nobody takes the slower road unless the news tells them of the queue.
TEST_F(Simulate, NamesTheExitThatStaysIdle) {
  folder().write("roads.csv",
                 "id,name,source,target,capacity,seconds,x1,y1,x2,y2\n"
                 "1,Bridge,home,school,600,300,500000,5300000,502000,5300000\n"
                 "2,Detour,home,school,600,360,500000,5300000,502000,5300000\n");
  EXPECT_NEAR(json("--informed 0")["minutes"].get<double>(), 65, 0.2);
  EXPECT_LT(json("--informed 1 --depart 20")["minutes"].get<double>(), 45);
  const std::string text = asked("--informed 0").out;
  const std::size_t row = text.find("Detour");
  EXPECT_TRUE(mentions(text.substr(row, text.find('\n', row) - row), "send more"));
}

TEST_F(Simulate, RefusesSharesAndRunsThatAreNone) {
  EXPECT_TRUE(mentions(asked("--informed 50", 2).err, "from 0 to 1"));
  EXPECT_TRUE(mentions(asked("--runs 0", 2).err, "above 0"));
}

TEST_F(Simulate, NamesStayTextForSumo) {
  folder().write("roads.csv",
                 "id,name,source,target,capacity,seconds,x1,y1,x2,y2\n"
                 "1,<A & B>,home,school,600,300,500000,5300000,502000,5300000\n");
  asked("-o case.sumocfg");
  const std::string network = contents(folder() / "case.net.xml");
  EXPECT_TRUE(mentions(network, "&#60;A &#38; B&#62;"));
  EXPECT_TRUE(mentions(asked("-o case.sumocfg", 1).err, "--overwrite"));
}

TEST(SimulateATown, ASeedGivesTheSameOnAnyNumberOfThreads) {
  const Folder folder;
  const auto runs = [&](const std::string& options) {
    return Document::parse(run_ok(folder, "simulate" + across_the_river +
                                              "--vehicles 2000 --depart 20 --json " + options)
                               .out)["runs"];
  };
  const Document three = runs("--runs 3 --threads 2");
  EXPECT_EQ(three, runs("--runs 3 --threads 1"));
  EXPECT_EQ(three[2], runs("--seed 3")[0]);
  EXPECT_NE(three[0]["minutes"], three[1]["minutes"]);
}

// The flats' queue is part of the one for Mill Bridge at first, and stands by itself later.
TEST(SimulateATown, ListsAQueueThatOutlastsALongerOne) {
  const Folder folder;
  const Document queues =
      Document::parse(run_ok(folder, "simulate" + across_the_river +
                                         "--population '" PLANARFLOW_SOURCE_DIR
                                         "/samples/people.csv' --people-per-vehicle 2 --json")
                          .out)["queues"];
  EXPECT_EQ(queues[0]["name"], "Mill Bridge");
  EXPECT_EQ(queues[1]["name"], "Meadow Road");
}

}  // namespace
}  // namespace planarflow::test
