// The small tables that go with a question. All throw planar::Error.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "planar/capacity.hpp"

namespace planarflow {

/// The columns of a table that gives things a finite number each.
struct Amounts {
  std::vector<std::string> places;  ///< The file and line of each row, for messages.
  std::vector<std::string> ids;
  std::vector<planar::Decimal> numbers;
};

/// The ids are in the column `key`, or else in `id`.
Amounts read_amounts(const std::string& path, std::string_view key, std::string_view amount);

/// From the columns `left` and `right`, or from a table with just two.
std::vector<std::pair<std::string, std::string>> read_name_pairs(const std::string& path);

/// The columns `from` and `to` of a table of any length, in constant memory.
class PairsFile {
 public:
  struct Row {
    std::string from;
    std::string to;
    std::string error;  ///< What is wrong with this row, if anything.
  };

  explicit PairsFile(const std::string& path);
  ~PairsFile();

  std::optional<Row> next();
  double share_read() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace planarflow
