#pragma once

#include <functional>
#include <string>
#include <vector>

namespace planarflow::bench {

struct WholeRun {
  double seconds = 0;
  double megabytes = 0;  ///< At its peak.
};

/// Runs `planarflow` once, quietly. Throws if it fails.
WholeRun run_program(const std::vector<std::string>& arguments);

/// The seconds of the quickest of some runs, which is the one least disturbed by other processes.
double quickest(int repeats, const std::function<void()>& work);

/// The same for a line of the shell, whose output is dropped. Throws if it fails.
double time_command(const std::string& command, int repeats = 5);

}  // namespace planarflow::bench
