// What the manual and the help of each release showed must keep working. A release adds a script to
// the folder `released`, and none of those there is ever changed.
#include <filesystem>

#include "support/program.hpp"

namespace planarflow::test {
namespace {

void expect_script_works(const std::string& name) {
  const Folder folder;
  std::filesystem::create_directory_symlink(PLANARFLOW_SOURCE_DIR "/samples", folder / "samples");
  const std::string command = "cd '" + folder / "" +
                              "' && PATH=\"$(dirname '" PLANARFLOW_PROGRAM
                              "'):$PATH\" bash -ex '" PLANARFLOW_SOURCE_DIR
                              "/tests/tools/released/" +
                              name + "' >/dev/null 2>trace";
  EXPECT_EQ(std::system(command.c_str()), 0) << contents(folder / "trace");
}

TEST(ReleasedCommands, OfTheFirstRelease) {
  expect_script_works("first.sh");
}

TEST(ReleasedCommands, OfTheSecondRelease) {
  expect_script_works("second.sh");
}

}  // namespace
}  // namespace planarflow::test
