#pragma once

#include <nlohmann/json.hpp>

#include "support/program.hpp"

namespace planarflow::test {

/// What a run that must succeed prints with --json.
inline nlohmann::json json_of(const Folder& folder, const std::string& arguments) {
  return nlohmann::json::parse(run_ok(folder, arguments + " --json").out);
}

}  // namespace planarflow::test
