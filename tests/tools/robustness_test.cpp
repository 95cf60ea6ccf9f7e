// The program under too little memory, and with text that could steer a terminal.
#include <csignal>

#include <fmt/format.h>

#include "support/program.hpp"

namespace planarflow::test {
namespace {

TEST(Memory, IsNotTakenForAStreamPastTheLimit) {
  const Folder folder;
  const Outcome outcome = run_expecting(1, folder, "info - <hole", "truncate -s 17G hole &&");
  EXPECT_TRUE(mentions(outcome.err, "standard input: is past the limit of 16 GB"));
}

TEST(Memory, WhenItRunsOutTheErrorSaysSo) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "The sanitizer's shadow memory fits under no limit";
#endif
  const Folder folder;
  std::string table = "source,target,capacity,x1,y1,x2,y2\n";
  for (int node = 0; node < 100'000; ++node)
    table += fmt::format("{0},{1},1,{0},0,{1},0\n", node, node + 1);
  folder.write("path.csv", table);
  const auto limited = [&](const std::string& command, int megabytes) {
    return run(folder, command, fmt::format("ulimit -v {};", 1024 * megabytes));
  };
  // Where Clp comes with OpenBLAS, that takes its buffers while the program is being loaded.
  const auto was_loaded = [](const Outcome& outcome) {
    return outcome.status != 127 && !mentions(outcome.err, "OpenBLAS");
  };
  int least = 50;  // Below that the system cannot even load the program.
  while (!was_loaded(limited("--version", least))) least += 10;
  for (const std::string& command :
       {"solve" + across_the_river + "-o a.gpkg --overwrite --threads 2",
        std::string("info path.csv --threads 2")}) {
    int failures = 0;
    int errors = 0;
    for (Outcome outcome; (outcome = limited(command, least + 7 * failures)).status != 0;
         ++failures) {
      // A library may abort where it cannot allocate, and the shell then gives 128 and the signal.
      ASSERT_TRUE(outcome.status > 128 ||
                  (outcome.status == 1 && mentions(outcome.err, "out of memory")))
          << outcome.status << outcome.err;
      errors += outcome.status == 1 ? 1 : 0;
      ASSERT_LT(failures, 200);
    }
    EXPECT_GT(errors, 0);
  }
}

TEST(Memory, ACrashUnderALimitIsNotTakenForALackOfIt) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "The sanitizer's shadow memory fits under no limit";
#endif
  // Opening the pipe for writing waits until the program has opened it, and so is running.
  const Outcome outcome = run_expecting(128 + SIGSEGV, Folder(),
                                        "info pipe.csv & exec 3>pipe.csv; kill -SEGV $!; wait $!",
                                        "mkfifo pipe.csv; ulimit -c 0; ulimit -v 4000000;");
  EXPECT_FALSE(mentions(outcome.err, "memory"));
}

TEST(Text, NeverSteersATerminalOrBreaksAFigure) {
  const Folder folder;
  const std::string name =
      "a\xC2\x9B"
      "2J\x1B[1m\xEF\xBF\xBF";
  folder.write(
      name + ".csv",
      fmt::format("id,source,target,capacity,name,class,x1,y1,x2,y2\n{0},{0},t,1,{0},{0},0,0,9,0\n",
                  name));
  folder.write("bad.csv", fmt::format("source,target,capacity\na,b,{}\n", name));
  std::string all;
  const auto add = [&](int status, const std::string& command) {
    const Outcome outcome =
        run_expecting(status, folder, fmt::format(fmt::runtime(command), "'" + name + "'"));
    all += outcome.out + outcome.err;
  };
  for (const char* command :
       {"solve {0}.csv --from node:{0} --to node:t --map a.svg -o {0}.gpkg",
        "info {0}.csv --map b.svg", "critical {0}.csv --from node:{0} --to node:t --json",
        "connectivity {0}.csv", "solve {0}.csv --from node:{0} --to node:t --close edge:{0}"})
    add(0, command);
  add(1, "info bad.csv");
  add(2, "{0}");
  EXPECT_TRUE(mentions(all, R"("a\u009b2J\u001b[1m\uffff")"));
  all += contents(folder / "a.svg") + contents(folder / "b.svg");
  EXPECT_TRUE(mentions(all, "</svg>"));
  for (const std::string_view bytes : {"\xC2\x9B", "\x1B", "\xEF\xBF\xBF"})
    EXPECT_EQ(all.find(bytes), std::string::npos);
}

}  // namespace
}  // namespace planarflow::test
