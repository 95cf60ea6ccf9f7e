#pragma once

#include <nlohmann/json.hpp>

#include "support/program.hpp"

namespace planarflow::test {

using Document = nlohmann::json;

/// Whether the bounds hold the value, and are within `gap` or 2% of each other.
inline testing::AssertionResult encloses(const Document& bounds, double value, double gap = 1) {
  const double least = bounds["at_least"];
  const double most = bounds["at_most"];
  if (least <= value && value <= most && most - least <= std::max(gap, 0.02 * std::abs(value)))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << bounds << " does not enclose " << value << " closely";
}

/// 600 vehicles at home. A bridge of 10 a minute leads 2 km east to the school in 5 minutes, so all
/// can be there after 65. A farm lies behind the homes.
class OneBridge : public testing::Test {
 protected:
  explicit OneBridge(std::string question) : question_(std::move(question)) {
    folder_.write("roads.csv",
                  "id,name,source,target,capacity,seconds,x1,y1,x2,y2\n"
                  "1,Bridge,home,school,600,300,500000,5300000,502000,5300000\n"
                  "2,Track,farm,home,6000,60,500000,5301000,500000,5300000\n");
    folder_.write("cars.csv", "node,vehicles\nhome,600\n");
  }

  Outcome asked(const std::string& options, int status = 0) const {
    const bool has_people = options.find("--population") != std::string::npos ||
                            options.find("--groups") != std::string::npos;
    return run_expecting(status, folder_,
                         question_ + " roads.csv --crs EPSG:25832 --to node:school " +
                             (has_people ? "" : "--population cars.csv ") + options);
  }
  Document json(const std::string& options) const {
    return Document::parse(asked(options + " --json").out);
  }
  const Folder& folder() const { return folder_; }

 private:
  std::string question_;
  Folder folder_;
};

}  // namespace planarflow::test
