// Names and points without their form, wherever a terminal or a change is taken.
#include "support/networks.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

class BareNames : public testing::Test {
 protected:
  BareNames() {
    folder_.write("plain.csv",
                  "id,name,source,target,capacity\n7,A=B,1,2,5\n8,\"Rua, 2: Sul\",2,3,4\n");
    folder_.write("west.csv",
                  "id,source,target,capacity,x1,y1,x2,y2\n"
                  "7,1,2,5,-8.61,41.15,-8.62,41.15\n8,2,3,4,-8.62,41.15,-8.63,41.15\n");
  }

  Outcome in_town(const std::string& options, int status = 0) const {
    return run_expecting(status, folder_, "solve '" + town + "' " + options);
  }
  /// Up to the line's end.
  std::string capacity(const std::string& arguments) const {
    const std::string text = run_ok(folder_, "solve " + arguments).out;
    return text.substr(0, text.find('\n'));
  }
  std::string refusal(const std::string& arguments) const {
    return run_expecting(1, folder_, "solve " + arguments).err;
  }

  Folder folder_;
};

TEST_F(BareNames, SelectWhatTheirFormsSelect) {
  const Dataset dataset = planarflow::read(town);
  for (const auto& [bare, full] : {std::pair{"Riverside", "place:Riverside"},
                                   {" old town ", "place:Old Town"},
                                   {"outside:Riverside", "outside:place:Riverside"},
                                   {"9.01,52.001", "point:9.01,52.001"},
                                   {"9.01, 52.001@5", "point:9.01,52.001"},
                                   {"9,01;52,001", "point:9.01,52.001"}}) {
    EXPECT_EQ(select(dataset, bare).nodes, select(dataset, full).nodes) << bare;
  }
}

TEST_F(BareNames, MayHoldAnySign) {
  for (const std::string name : {"Halle (Saale), Hbf", "Bern:Wankdorf", "Rode: Mitte", "Paris 13",
                                 "1010", "A=B", "Work@Home", "St. Gallen", "node", "Inf"}) {
    EXPECT_EQ(std::get<TerminalSpec::Named>(TerminalSpec::parse(name).form).name, name);
    const TerminalSpec limited = TerminalSpec::parse(name + "@500");
    EXPECT_EQ(std::get<TerminalSpec::Named>(limited.form).name, name);
    EXPECT_TRUE(limited.has_limit());
  }
  const std::string ends = "plain.csv --from node:1 --to node:3 ";
  EXPECT_EQ(capacity(ends + "--set A=B=2"), "Capacity: 2");
  EXPECT_EQ(capacity(ends + "--set 'Rua, 2: Sul=3'"), "Capacity: 3");
}

TEST_F(BareNames, AreRoadsInChangesAndPlacesInZones) {
  folder_.write("works.csv", "where,capacity\nOld Bridge,100\n");
  folder_.write("gates.csv", "terminal,rate\nHighfield,700\n");
  const std::string ends = "'" + town + "' --from Riverside --to Highfield ";
  EXPECT_EQ(capacity(ends + "--close 'Old Bridge'"), "Capacity: 2500 veh/h");
  EXPECT_EQ(capacity(ends + "--set 'old bridge=100'"), "Capacity: 2600 veh/h");
  EXPECT_EQ(capacity(ends + "--changes works.csv"), "Capacity: 2600 veh/h");
  EXPECT_EQ(capacity(ends + "--contraflow 'Old Bridge'"),
            capacity(ends + "--contraflow 'road:Old Bridge'"));
  EXPECT_EQ(capacity(ends + "--close outside:Riverside"), "Capacity: 0 veh/h");
  EXPECT_EQ(capacity("'" + town + "' --from Riverside --to file:gates.csv@rate"),
            "Capacity: 700 veh/h");
}

TEST_F(BareNames, PointsMayBeNegativeAndHaveABlank) {
  for (const std::string from : {"--from -8.61,41.15", "--from=-8.61,41.15",
                                 "--from '-8.61, 41.15'", "--from -8.610, 41.150"}) {
    EXPECT_EQ(capacity("--to -8.62,41.15 " + from + " west.csv"), "Capacity: 5") << from;
  }
  EXPECT_EQ(capacity("west.csv --from node:1 --to node:3 --set -8.62,41.15=2"), "Capacity: 2");
}

TEST_F(BareNames, WrongUsageSuggestsTheForm) {
  for (const auto& [terminal, advice] : {std::pair{"plaec:Highfield", "'place:Highfield'"},
                                         {"outsid:Highfield", "'outside:Highfield'"},
                                         {"gates.gpkg@rate", "'file:gates.gpkg@rate'"},
                                         {"1,2,3", "node:ID[,ID...]"},
                                         {"9,01,52,001", "decimal points"},
                                         {"'9.01 52'", "X,Y"},
                                         {"Old Town", "in quotes"}}) {
    const Outcome outcome = in_town(std::string("--from Riverside --to ") + terminal, 2);
    EXPECT_TRUE(mentions(outcome.err, advice));
  }
}

TEST_F(BareNames, AMissingValueIsNotTakenForANameWithBlanks) {
  for (const auto& [words, advice] :
       {std::pair{"--from --to Highfield", "--from needs a value before --to"},
        {"--from Riverside --to -o map.html", "--to needs a value before -o"},
        {"--from Riverside --to Highfield --lane-range --map map.html", "--lane-range needs a"}})
    EXPECT_TRUE(mentions(in_town(words, 2).err, advice));
}

TEST_F(BareNames, AMissSuggestsWhatTheDataHas) {
  for (const auto& [options, advice] : {std::pair{"--to Higfield", "Did you mean Highfield?"},
                                        {"--to 'Old Bridge'", "is a road"},
                                        {"--to 4", "write node:4"},
                                        {"--to town:Highfield", "circle:X,Y,METRES"},
                                        {"--to 52,9", "look swapped"},
                                        {"--to node:4 --close Highfield", "'place:Highfield'"},
                                        {"--to node:4 --close 3", "write edge:3"}}) {
    const Outcome outcome = in_town(std::string("--from node:1 ") + options, 1);
    EXPECT_TRUE(mentions(outcome.err, advice));
  }
  EXPECT_TRUE(mentions(refusal("plain.csv --from 1 --to node:3"), "write node:1"));
  EXPECT_TRUE(mentions(refusal("plain.csv --from 1,2 --to node:3"), "write node:1,2"));
  EXPECT_TRUE(mentions(refusal("plain.csv --from 12 --to node:3"), "Write node:ID"));
}

TEST_F(BareNames, AChangeFarFromItsNodeWarnsInEitherSpelling) {
  for (const std::string change :
       {"--close 9.01,52.1", "--close point:9.01,52.1", "--set point:9.01,52.1=5"}) {
    EXPECT_TRUE(mentions(in_town("--from Riverside --to Highfield " + change).err, "m away"))
        << change;
  }
}

TEST_F(BareNames, EachDoubtfulChangeWarnsOnce) {
  const std::string err = in_town(
                              "--from 9.01,52.1 --to Riverside --set 9.01,52.1=100 "
                              "--close circle:9.3,52.3,10 --close circle:9.4,52.3,10")
                              .err;
  EXPECT_TRUE(mentions(err, "'circle:9.3,52.3,10' and 1 more touch no edge"));
  EXPECT_TRUE(mentions(err, "m away"));
  EXPECT_EQ(err.find("m away"), err.rfind("m away"));
}

TEST_F(BareNames, APointThatCouldBeIdsGetsAWarning) {
  const auto warnings = [&](const std::string& options) {
    return run_ok(folder_, "solve west.csv --to node:3 " + options).err;
  };
  EXPECT_TRUE(mentions(warnings("--from 1,2"), "is taken as a point"));
  EXPECT_TRUE(mentions(warnings("--from node:1 --close 7,8"), "write edge:7,8"));
  EXPECT_FALSE(mentions(warnings("--from point:1,2"), "is taken as"));
  folder_.write("pairs.csv", "from,to\n\"1,2\",node:3\n");
  EXPECT_TRUE(mentions(run_ok(folder_, "matrix west.csv --pairs pairs.csv -o m.csv").err,
                       "taken as a point"));
}

}  // namespace
}  // namespace planarflow::test
