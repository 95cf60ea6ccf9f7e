// A run's outputs appear together or not at all, whatever other runs do meanwhile.
#include "output/output_batch.hpp"

#include <csignal>
#include <filesystem>
#include <thread>

#include <unistd.h>

#include "output/layer_writers.hpp"
#include "planarflow/ask.hpp"
#include "support/networks.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// Two results that differ in every layer, and of which only one has routes and changes.
struct Rivals {
  Dataset dataset = planarflow::read(town);
  Result plain = ask("solve", dataset, {{"from", "side:west"}, {"to", "side:east"}});
  Result fuller =
      ask("solve", dataset,
          {{"from", "side:south"}, {"to", "side:north"}, {"routes", "true"}, {"close", "edge:1"}});
};

const Rivals& rivals() {
  static const Rivals results;
  return results;
}

void stage_result(const Result& result, const Destination& destination, OutputBatch& batch) {
  std::vector<std::string> warnings;
  stage_layers(result.layers, *result.dataset, destination, warnings, batch);
}

void stage_text(const std::string& text, const Destination& destination, OutputBatch& batch) {
  batch.add_file(destination, [&](OutputFile& file) { file.write(text); });
}

std::map<std::string, std::string> files_of(const Result& result, const std::string& name) {
  const Folder folder;
  write_layers(result.layers, *result.dataset, {folder / name});
  return files_in(folder);
}

TEST(OutputBatch, OfTwoThatRaceTheSecondIsRefusedOrReplacesTheFirstWhole) {
  for (const std::string name : {"r.csv", "r.shp", "r.geojson", "r.gpkg"}) {
    for (const Existing existing : {Existing::refuse, Existing::overwrite}) {
      const Folder folder;
      const bool is_refused = existing == Existing::refuse;
      {
        OutputBatch slow;
        stage_result(rivals().plain, {folder / name, existing}, slow);
        write_layers(rivals().fuller.layers, *rivals().fuller.dataset, {folder / name, existing});
        EXPECT_TRUE(
            mentions(error_of([&] { slow.commit(); }), is_refused ? "exists already" : "no error"));
      }
      EXPECT_EQ(files_in(folder), files_of(is_refused ? rivals().fuller : rivals().plain, name));
    }
  }
}

TEST(OutputBatch, RunsTakeTurnsInAFolder) {
  constexpr int runs = 4;
  constexpr int rounds = 25;
  const Folder counted;
  const Folder other;
  counted.write("count", "");
  // Each adds a letter to what it finds, so one that cuts in loses another's. Half of them name the
  // folders in the other order.
  const auto count_up = [&](bool other_is_first) {
    for (int round = 0; round < rounds; ++round) {
      OutputBatch batch;
      if (other_is_first) stage_text("", {other / "a", Existing::overwrite}, batch);
      StagedFiles& staged = batch.add({counted / "count", Existing::overwrite});
      staged.survey_later([&] {
        std::ofstream(staged.stage(counted / "count")) << contents(counted / "count") << 'x';
      });
      stage_text("", {other / "a", Existing::overwrite}, batch);
      batch.commit();
    }
  };
  std::vector<std::jthread> threads;
  threads.reserve(runs);
  for (int i = 0; i < runs; ++i) threads.emplace_back(count_up, i % 2 == 0);
  threads.clear();
  EXPECT_EQ(contents(counted / "count").size(), runs * rounds);
  EXPECT_EQ(counted.names(), std::set<std::string>{"count"});
}

TEST(OutputBatch, AFailureAtTheLastStepPutsEverythingBack) {
  const Folder folder;
  write_layers(rivals().fuller.layers, *rivals().fuller.dataset, {folder / "r.shp"});
  std::filesystem::create_symlink("r.dbf", folder / "link.svg");
  const auto before = files_in(folder);
  {
    OutputBatch batch;
    stage_result(rivals().plain, {folder / "r.shp", Existing::overwrite}, batch);
    for (const char* name : {"new.svg", "link.svg"})
      stage_text("a map", {folder / name, Existing::overwrite}, batch);
    batch.add_transaction([&] {
      EXPECT_EQ(contents(folder / "link.svg"), "a map");
      throw planar::Error(planar::Fault::bad_input, "the server is gone");
    });
    EXPECT_EQ(error_of([&] { batch.commit(); }), "the server is gone");
  }
  EXPECT_EQ(files_in(folder), before);
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link.svg"));
}

TEST(OutputBatch, AFileThatAppearsDuringTheCommitIsSpared) {
  const Folder folder;
  {
    OutputBatch batch;
    for (const char* name : {"a", "b"}) stage_text("ours", {folder / name}, batch);
    batch.add({folder / "c"}).survey_later([&] { folder.write("b", "theirs"); });
    EXPECT_TRUE(mentions(error_of([&] { batch.commit(); }), "b: exists already"));
  }
  EXPECT_EQ(files_in(folder), (std::map<std::string, std::string>{{"b", "theirs"}}));
}

TEST(OutputBatch, ARunThatFailsOnOneOutputReplacesNone) {
  const Folder folder;
  folder.write("undrawn.csv", "source,target,capacity\na,b,5\n");
  for (const char* name : {"r.csv", "r.gpkg", "r.svg"}) folder.write(name, "old");
  std::filesystem::create_directory(folder / "s_cut.csv");
  const auto before = files_in(folder);
  const std::string undrawn = "solve undrawn.csv --from node:a --to node:b ";
  for (const std::string& command :
       {undrawn + "-o r.csv --map r.svg", undrawn + "-o r.gpkg --map r.html",
        "solve" + across_the_river + "-o s.csv --map r.svg",
        std::string(
            "experiment --solver dinic --family squaregrid -n 25 -o r.csv --plot r.svg --y k")}) {
    run_expecting(1, folder, command + " --overwrite");
    EXPECT_EQ(files_in(folder), before) << command;
  }
}

TEST(OutputBatch, AKilledRunsFolderIsClearedButNoOther) {
  const Folder folder;
  std::filesystem::create_directory(folder / ".planarflow-backup");
  folder.write(".planarflow-backup/new", "the user's own");
  OutputBatch live;
  stage_text("alive", {folder / "live.csv"}, live);
  std::set<std::string> expected = folder.names();

  const pid_t child = fork();
  if (child == 0) {
    OutputBatch doomed;
    stage_text("half", {folder / "dead.csv"}, doomed);
    doomed.add({folder / "dead.svg"}).survey_later([] { static_cast<void>(std::raise(SIGKILL)); });
    error_of([&] { doomed.commit(); });
    _exit(1);
  }
  ASSERT_EQ(waitpid(child, nullptr, 0), child);
  ASSERT_GT(folder.names().size(), expected.size());

  run_ok(folder, "convert '" + town + "' -o later.pfn");
  expected.insert("later.pfn");
  EXPECT_EQ(folder.names(), expected);
  EXPECT_EQ(contents(folder / ".planarflow-backup/new"), "the user's own");
  live.commit();
  EXPECT_EQ(contents(folder / "live.csv"), "alive");
}

}  // namespace
}  // namespace planarflow::test
