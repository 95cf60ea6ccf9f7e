// What is made from the commands' descriptions: the help, the manual page and completion.
#include <regex>

#include "support/program.hpp"

namespace planarflow::test {
namespace {

bool stand_in_order(const std::string& text, std::initializer_list<std::string_view> parts) {
  std::size_t at = 0;
  for (const std::string_view part : parts) at = text.find(part, at);
  return at != std::string::npos;
}

TEST(Help, HasThePlannersCommandsFirstAndResearchLast) {
  EXPECT_TRUE(stand_in_order(run_ok(Folder(), "--help").out,
                             {"Planning:\n  solve", "  matrix", "Data:\n  info", "  zero-one",
                              "Research:\n  solvers", "  experiment"}));
  EXPECT_TRUE(stand_in_order(run_ok(Folder(), "manual").out,
                             {".SH PLANNING\n.SS planarflow \\&solve", ".SH DATA", ".SH RESEARCH",
                              ".SS planarflow \\&experiment"}));
  EXPECT_TRUE(
      stand_in_order(run_ok(Folder(), "matrix -h").out,
                     {"Usage: planarflow matrix INPUT", "--square", "--close", "Examples"}));
}

class Completion : public testing::Test {
 protected:
  Completion() {
    run_ok(folder_, "completion > .script");
    for (const char* name : {"a.osm.pbf", "a.CSV", "a.gpkg", "a.html", "a.toml", "a.tif", "a.doc"})
      folder_.write(name, "");
    std::filesystem::create_directory(folder_ / "dir");
    folder_.write("dir/my zones.shp", "");
  }

  /// What bash offers at the end of the line, sorted. It breaks the words as bash does.
  std::string offered(const std::string& arguments) const {
    const std::string line = "planarflow " + arguments;
    const std::regex piece(R"([:=]+|(\\ |[^ :=])+)");
    std::string words;
    for (std::sregex_iterator word(line.begin(), line.end(), piece), end; word != end; ++word)
      words += " '" + word->str() + "'";
    if (line.ends_with(' ')) words += " ''";
    folder_.write(".try", "source .script; COMP_LINE='" + line + "'; COMP_WORDS=(" + words + R"()
        COMP_POINT=${#COMP_LINE} COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _planarflow "$1" "${COMP_WORDS[-1]#[:=]}" "${COMP_WORDS[-2]}"
        printf '%s\n' "${COMPREPLY[@]}" | LC_ALL=C sort | paste -s -d ' ' | tr -d '\n')");
    const Outcome outcome = run_ok(folder_, "", "bash .try");
    return outcome.out + outcome.err;
  }

  Folder folder_;
};

TEST_F(Completion, KnowsEachCommandsOwnOptions) {
  EXPECT_EQ(offered("ex"), "exits experiment");
  EXPECT_EQ(offered("matrix a.pfn --s"), "--set --snap --solver --source --square");
  EXPECT_EQ(offered("info a.pfn --s"), "--snap --source");
  EXPECT_EQ(offered("solvers "), "--help --json --markdown");
  EXPECT_EQ(offered("profile car "), "--help");
}

TEST_F(Completion, KnowsTheirValues) {
  EXPECT_EQ(offered("solve --cut "), "sink source");
  EXPECT_EQ(offered("solve --cut="), "sink source");
  EXPECT_EQ(offered("solve --decimal-mark=c"), "comma");
  EXPECT_EQ(offered("solve --profile "),
            "a.toml car car-evacuation car-signals dir rail rail-normal");
  EXPECT_EQ(offered("generate -n 100 squareg"), "squaregrid");
  EXPECT_EQ(offered("matrix --solver pseu"), "pseudoflow");
  EXPECT_EQ(offered("solve --solver guided:b"), "budget=");
  EXPECT_EQ(offered("solve --solver=guided:budget=5,core=o"), "outer");
  EXPECT_EQ(offered("solve --demand "), "");
  std::istringstream profiles(offered("profile "));
  int count = 0;
  for (std::string name; profiles >> name; ++count) run_ok(folder_, "profile " + name);
  EXPECT_EQ(count, 5);
}

TEST_F(Completion, KnowsTheFormsOfTerminals) {
  EXPECT_EQ(offered("solve --from p"), "place: point:");
  EXPECT_EQ(offered("solve --from r"), "");
  EXPECT_EQ(offered("solve --close r"), "road:");
  EXPECT_EQ(offered("solve --contraflow a"), "all");
  EXPECT_EQ(offered("solve --from side:"), "east north south west");
  EXPECT_EQ(offered("solve --from place:Old --to=outside:side:w"), "west");
  EXPECT_EQ(offered("solve --from node:"), "");
  EXPECT_EQ(offered("solve --from node: --ro"), "--routes");
}

TEST_F(Completion, OffersOnlyFilesThatFit) {
  EXPECT_EQ(offered("solve --from side:west --json a"), "a.CSV a.gpkg a.osm.pbf");
  EXPECT_EQ(offered("solve a.gpkg a"), "");
  EXPECT_EQ(offered("solve --map "), "a.html dir");
  EXPECT_EQ(offered("solve -o a"), "a.CSV a.gpkg a.html");
  EXPECT_EQ(offered("matrix --output=a"), "a.CSV");
  EXPECT_EQ(offered("evacuate --population a"), "a.CSV a.gpkg a.tif");
  EXPECT_EQ(offered("solve --to file:"), "a.CSV a.gpkg dir");
  EXPECT_EQ(offered("solve --to file:dir/my\\ z"), "dir/my zones.shp");
}

}  // namespace
}  // namespace planarflow::test
