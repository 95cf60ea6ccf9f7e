#include <memory>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "planarflow/read.hpp"

namespace planarflow::cli {

Command profile_command() {
  const auto name = std::make_shared<std::string>();
  return {
      "profile",
      "Print a built-in profile, to edit a copy",
      {{"Input",
        {{"NAME", name.get(), "", "car, car-signals, rail or rail-normal", {profile_names()}}}}},
      "Example:\n  planarflow profile car > mine.toml\n"
      "  planarflow info samples/town.osm --profile mine.toml",
      [name] {
        print_result(built_in_profile(*name));
        return exit_success;
      }};
}

}  // namespace planarflow::cli
