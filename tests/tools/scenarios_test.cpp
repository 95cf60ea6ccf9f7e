// `--scenarios`: many runs, and one table.
#include "tools/one_bridge.hpp"

namespace planarflow::test {
namespace {

class Scenarios : public OneBridge {
 protected:
  Scenarios() : OneBridge("evacuate") {}

  Outcome with_table(const std::string& text, int status, const std::string& more = "") const {
    folder().write("cases.csv", text);
    return asked("--scenarios cases.csv " + more, status);
  }
};

TEST_F(Scenarios, EachRowIsWhatItsOwnRunGives) {
  const Document rows =
      Document::parse(with_table("name,from,depart,close,set\n"
                                 "Calm: all,,,,\n"
                                 "Slow,node:home,rayleigh:60,,\n"
                                 "Fire,\"bbox:499000,5299000,500500,5300500\",,edge:1@35 | Track,\n"
                                 "Rain,,,,Bridge=300\n",
                                 0, "--depart 10 --json")
                          .out)["scenarios"];
  const std::vector<std::string> alone{"--depart 10", "--from node:home --depart rayleigh:60",
                                       "--depart 10 --close edge:1@35 --close Track",
                                       "--depart 10 --set Bridge=300"};
  ASSERT_EQ(rows.size(), alone.size());
  for (std::size_t row = 0; row < alone.size(); ++row) {
    const Document expected = json(alone[row]);
    for (const char* key : {"clearance", "clearance_90", "safe", "spare"})
      EXPECT_EQ(rows[row][key], expected[key]) << alone[row] << ": " << key;
  }
}

TEST_F(Scenarios, ARowThatFailsLosesNoOther) {
  const Outcome outcome = with_table("name,close\n=1+1,Track\nTypo,Brigde\n", 1, "-o table.csv");
  EXPECT_TRUE(mentions(outcome.err, "1 of 2 scenarios"));
  EXPECT_TRUE(mentions(outcome.out, "100% safe"));
  const std::string table = contents(folder() / "table.csv");
  EXPECT_TRUE(mentions(table, "'=1+1,Track,600"));
  EXPECT_TRUE(mentions(table, "no road named"));
}

TEST_F(Scenarios, RefusesWhatNoRowCanMean) {
  EXPECT_TRUE(mentions(with_table("name,hazzard\nA,fire.asc\n", 1).err, "Did you mean hazard"));
  EXPECT_TRUE(mentions(with_table("name,depart\nA,5\n", 2, "--map a.html").err, "one table"));
  for (const char* row : {"hazard\nA,PG:dbname=x", "from\nA,node:home | file:PG:dbname=x"})
    EXPECT_TRUE(mentions(with_table(std::string("name,") + row, 1).err, "names an address"));
}

TEST_F(Scenarios, ServeTheSimulationToo) {
  folder().write("cases.csv", "name,informed,clock,deadline\nA,0,,\nB,1,10:00,10:35\n");
  const Document rows = Document::parse(
      run_ok(folder(),
             "simulate roads.csv --to node:school --population cars.csv --scenarios "
             "cases.csv --json")
          .out)["scenarios"];
  EXPECT_EQ(rows[0]["caught"], 0);
  EXPECT_NEAR(rows[1]["caught"].get<double>(), 300, 1);
  EXPECT_TRUE(encloses(rows[1]["best_case"]["caught"], 300));
}

}  // namespace
}  // namespace planarflow::test
