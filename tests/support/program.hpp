#pragma once

#include <string>

#include <sys/wait.h>

#include "support/files.hpp"

namespace planarflow::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs the tool through the shell, in `folder`, after the shell commands `setup`. The caller
/// must check the status. Where it is known beforehand, `run_ok` and `run_expecting` do that.
[[nodiscard]] inline Outcome run(const Folder& folder, const std::string& arguments,
                                 const std::string& setup = "") {
  const Folder streams;
  const std::string command = "cd '" + folder / "" + "' && (" + setup +
                              " '" PLANARFLOW_PROGRAM "' " + arguments + ") >'" + streams / "out" +
                              "' 2>'" + streams / "err" + "'";
  const int status = std::system(command.c_str());
  return {WEXITSTATUS(status), contents(streams / "out"), contents(streams / "err")};
}

/// Runs the tool, and fails the test unless it exits with `status`. That is 1 for bad data, and 2
/// for bad usage.
inline Outcome run_expecting(int status, const Folder& folder, const std::string& arguments,
                             const std::string& setup = "") {
  Outcome outcome = run(folder, arguments, setup);
  EXPECT_EQ(outcome.status, status) << "planarflow " << arguments << "\n" << outcome.err;
  return outcome;
}

/// Runs the tool, and fails the test unless it succeeds.
inline Outcome run_ok(const Folder& folder, const std::string& arguments,
                      const std::string& setup = "") {
  return run_expecting(0, folder, arguments, setup);
}

inline const std::string across_the_river =
    " '" + town + "' --from place:Riverside --to place:Highfield ";

}  // namespace planarflow::test
