// libFuzzer's entry to the parsers of this project. PLANARFLOW_FUZZ names one by its extension.
#include <cstdlib>

#include "common/passwords.hpp"
#include "planar/planarity.hpp"
#include "planarflow/read.hpp"
#include "planarflow/terminals.hpp"
#include "profile/profile.hpp"
#include "support/pfn_seal.hpp"
#include "text/memory_file.hpp"

namespace planarflow {
namespace {

void parse(const std::string& kind, std::string bytes) {
  if (kind == "toml") {
    parse_profile(bytes, "fuzz");
  } else if (kind == "terminal") {
    TerminalSpec::parse(without_passwords(bytes));
  } else {
    if (kind == "pfn") test::seal(bytes);
    const bool repair = kind == "csv" && bytes.ends_with(' ');
    const MemoryFile file(std::move(bytes), "." + kind);
    const Dataset dataset = planarflow::read(
        file.path(), {.snap_metres = repair ? 1.0 : 0.0, .join_crossings = repair});
    if (!dataset.drawing().empty()) planarization(dataset.prepared);
  }
}

}  // namespace
}  // namespace planarflow

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const char* const kind = std::getenv("PLANARFLOW_FUZZ");
  try {
    planarflow::parse(kind == nullptr ? "csv" : kind, {data, size});
  } catch (const planar::Error&) {  // A refusal is the right answer to most inputs.
  }
  return 0;
}
