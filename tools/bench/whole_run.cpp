#include "whole_run.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "common/vocabulary.hpp"
#include "stopwatch.hpp"

namespace planarflow::bench {

// A child of this process would count this one's memory as its own, so GNU time stands between.
WholeRun run_program(const std::vector<std::string>& arguments) {
  std::string command = "/usr/bin/time -f '%e %M' '" PLANARFLOW_PROGRAM "'";
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const std::string variable = fmt::format("BENCH_ARGUMENT_{}", index);
    setenv(variable.c_str(), arguments[index].c_str(), 1);
    command += fmt::format(" \"${}\"", variable);
  }
  std::FILE* const output = popen((command + " --quiet 2>&1 >/dev/null").c_str(), "r");
  WholeRun run;
  const bool has_figures =
      output != nullptr && std::fscanf(output, "%lf %lf", &run.seconds, &run.megabytes) == 2;
  if (output == nullptr || pclose(output) != 0 || !has_figures)
    fail("this has failed: planarflow {}", fmt::join(arguments, " "));
  run.megabytes /= 1024;
  return run;
}

double quickest(int repeats, const std::function<void()>& work) {
  double least = HUGE_VAL;
  for (int run = 0; run < repeats; ++run) {
    const planar::Stopwatch stopwatch;
    work();
    least = std::min(least, stopwatch.seconds());
  }
  return least;
}

double time_command(const std::string& command, int repeats) {
  return quickest(repeats, [&] {
    if (std::system((command + " >/dev/null").c_str()) != 0) fail("this has failed: {}", command);
  });
}

}  // namespace planarflow::bench
