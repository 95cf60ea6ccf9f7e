// Numbers in options and in the text of terminals.
#include "planarflow/numbers.hpp"
#include "support/networks.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

TEST(OptionNumbers, TheMarkDecidesOnlyWhatHasTwoReadings) {
  using enum DecimalMark;
  for (const DecimalMark mark : {detect, point, comma}) {
    for (const auto& [text, plain] : {std::pair{"2,5", "2.5"},
                                      {"1.5", "1.5"},
                                      {"0.125", "0.125"},
                                      {"1234,567", "1234.567"},
                                      {"1.200,5", "1200.5"},
                                      {"1,200,000", "1200000"},
                                      {"9 000", "9000"},
                                      {"2.125e0", "2.125e0"}}) {
      EXPECT_EQ(typed_number(text, mark, "here"), plain);
    }
    for (const char* text : {"", "1,2,3", "12 km", "1.20.000", "nan"})
      EXPECT_EQ(typed_number(text, mark, "here"), std::nullopt) << text;
  }
  EXPECT_EQ(typed_number("9.000", comma, "here"), "9000");
  EXPECT_EQ(typed_number("9.000", point, "here"), "9.000");
  EXPECT_EQ(typed_number("1,200", comma, "here"), "1.200");
  EXPECT_EQ(typed_number("1,200", point, "here"), "1200");
  for (const auto& [text, question] : {std::pair{"9.000", "9000 or 9?"},
                                       {"1,200", "1200 or 1.2?"},
                                       {"2.125", "2125 or 2.1250?"}}) {
    EXPECT_TRUE(
        mentions(error_of([typed = text] { typed_number(typed, detect, "here"); }), question));
  }
}

TEST(OptionNumbers, ACommaThatCouldGroupIsAQuestion) {
  const Folder folder;
  const auto expect_question = [&](const std::string& arguments) {
    const Outcome outcome = run_expecting(2, folder, arguments);
    EXPECT_TRUE(mentions(outcome.err, "--decimal-mark")) << arguments;
  };
  for (const std::string number : {"9,000", "1,200"}) {
    for (const char* option : {"--demand ", "--snap ", "--capacity ", "--threads ",
                               "--set edge:1=", "--to Highfield@", "--to circle:9';'52';'"})
      expect_question("solve a.csv " + (option + number));
    for (const char* option : {"--vehicles ", "--people-per-vehicle ", "--reach ", "--speed ",
                               "--pockets ", "--budget "})
      expect_question("evacuate a.csv " + (option + number));
    expect_question("generate squaregrid -o a.pfn -n " + number);
    expect_question("experiment --time-limit " + number);
  }
}

TEST(OptionNumbers, APointThatCouldGroupIsTheDecimalPointWithAWarning) {
  const Folder folder;
  folder.write("a.csv", "id,source,target,capacity,class,x1,y1,x2,y2\n1,s,t,5000,lane,0,0,900,0\n");
  folder.write("line.csv", "capacity,wkt\n7,\"LINESTRING (0 0,900 0)\"\n");
  folder.write("changes.csv", "where,capacity\n\"circle:0,0,2.750\",\n");
  for (const auto& [options, figure] :
       {std::pair{"a.csv --to node:t --set edge:1=2.750", "\"value\": 2.75,"},
        {"a.csv --to node:t --set class:lane=2.750", "\"value\": 2.75,"},
        {"a.csv --to node:t --set node:t=2.750", "\"value\": 2.75,"},
        {"a.csv --to node:t@2.750", "\"value\": 2.75,"},
        {"a.csv --to outside:node:s@2.750", "\"value\": 2.75,"},
        {"a.csv --to node:t --capacity 2.750", "\"value\": 2.75,"},
        {"a.csv --to node:t --demand 2.750", "\"demand\": 2.75,"},
        {"a.csv --to circle:900,0,2.750", "\"value\": 5000,"},
        {"a.csv --to 'circle:900;0;2.750'", "\"value\": 5000,"},
        {"a.csv --to node:t --changes changes.csv", "\"value\": 0,"},
        {"line.csv --to side:east --crs EPSG:25832 --snap 2.750", "\"value\": 7,"}}) {
    const std::string command = std::string("solve --json --from point:0,0 ") + options;
    const std::string doubtful = run_ok(folder, command).out;
    EXPECT_TRUE(mentions(doubtful, figure));
    EXPECT_TRUE(mentions(doubtful, " is 2.75, not 2750)"));
    EXPECT_FALSE(mentions(run_ok(folder, command + " --decimal-mark point").err, "thousands"));
  }
  for (const std::string& command :
       {"evacuate" + across_the_river + "--vehicles 20.000", "info '" + town + "' --threads 2.000",
        std::string("generate squaregrid -n 25.000 -o a.pfn"),
        std::string("experiment --solver dinic --family squaregrid -n 25 --time-limit 30.000")}) {
    EXPECT_TRUE(mentions(run_ok(folder, command).err, "read as the decimal point"));
  }
}

TEST(OptionNumbers, MayBeHexadecimalOrPaddedWithZeros) {
  const Folder folder;
  EXPECT_TRUE(mentions(
      run_ok(folder, "solve" + across_the_river + "--json --threads 0x2 --demand 0x1.8p4").out,
      "\"demand\": 24,"));
  const Outcome padded = run_ok(folder, "zero-one --rows 002,001 --columns 2,1");
  EXPECT_EQ(padded.out, run_ok(folder, "zero-one --rows 2,1 --columns 2,1").out);
  EXPECT_TRUE(mentions(padded.err, "separating two numbers (2,001 in --rows)"));
}

TEST(OptionNumbers, FollowTheDecimalMarkWhereverItStands) {
  const Folder folder;
  folder.write("a.csv", "id,source,target,capacity,x1,y1,x2,y2\n1,s,t,5000,9.52,1,1009,1\n");
  const auto solved = [&](const std::string& options, int status = 0) {
    const Outcome outcome =
        run_expecting(status, folder, "solve a.csv --from 9.520,1.000 --json " + options);
    return outcome.out + outcome.err;
  };
  for (const auto& [mark, value] : {std::pair{"comma", "1200,"}, {"point", "1.2,"}}) {
    const std::string last = std::string(" --decimal-mark ") + mark;
    EXPECT_TRUE(
        mentions(solved("--to node:t --demand 1.200" + last), std::string("\"demand\": ") + value));
    for (const std::string options :
         {"--to node:t --set edge:1=1.200", "--to node:t@1.200", "--to node:t --capacity 1.200"})
      EXPECT_TRUE(mentions(solved(options + last), std::string("\"value\": ") + value));
  }
  EXPECT_TRUE(mentions(solved("--to node:t --capacity 2,5"), "\"value\": 2.5,"));
  EXPECT_TRUE(mentions(solved("--to side:east,0,5@0.5 --decimal-mark comma"), "\"value\": 0.5,"));
  EXPECT_TRUE(
      mentions(solved("--to 'circle:2000;1;1.000' --decimal-mark comma"), "\"value\": 5000,"));
  EXPECT_TRUE(mentions(solved("--to circle:2000,1,1.000 --decimal-mark comma", 1), "is empty"));
  EXPECT_TRUE(mentions(solved("--to circle:2000,1,1.000", 1), "is empty"));
}

TEST(OptionNumbers, InTheTerminalsOfATableFollowItToo) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity\ns,t,5000\n");
  folder.write("pairs.csv", "from,to\nnode:s,node:t@1.200\n");
  folder.write("zones.csv", "name,terminal\nS,node:s\nT,node:t@1.200\n");
  for (const std::string table : {"--pairs pairs.csv", "--zones zones.csv"}) {
    const std::string command = "matrix a.csv --overwrite -o m.csv " + table;
    EXPECT_TRUE(mentions(run_ok(folder, command).err, "read as the decimal point"));
    EXPECT_TRUE(mentions(contents(folder / "m.csv"), ",1.2,\n"));
    run_ok(folder, command + " --decimal-mark comma");
    EXPECT_TRUE(mentions(contents(folder / "m.csv"), ",1200,\n"));
  }
}

TEST(OptionNumbers, AProgramsTextHasAPoint) {
  const planar::Decimal limit =
      TerminalSpec::parse("node:t@2.125").limit.value_or(planar::Decimal{});
  EXPECT_EQ(limit.digits, 2125U);
  EXPECT_EQ(limit.exponent, -3);
  EXPECT_EQ(TerminalSpec::parse("node:t@2.125").findings.all().size(), 1U);
  EXPECT_EQ(TerminalSpec::parse("node:t@2,125").limit.value_or(planar::Decimal{}).exponent, 0);
}

TEST(OptionNumbers, WhatIsNoSuchNumberIsRefused) {
  for (const auto& [arguments, complaint] :
       {std::pair{"solve a.csv --demand 9000veh", "--demand: '9000veh' is not a number"},
        {"solve a.csv --snap 1e999", "out of range"},
        {"solve a.csv --threads 2,5", "--threads takes a whole number"},
        {"evacuate a.csv --budget 3000000000", "--budget takes a whole number"},
        {"solve a.csv --snap 0x", "is not a number"}}) {
    const Outcome outcome = run_expecting(2, Folder(), arguments);
    EXPECT_TRUE(mentions(outcome.err, complaint));
  }
}

}  // namespace
}  // namespace planarflow::test
