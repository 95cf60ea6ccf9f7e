// The tables that go with a question: text or a workbook, packed or not. Each is read in the
// `text_format` of the dataset that it goes with, and joins the `files` that are given, or else the
// dataset's. All throw planar::Error.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "planar/capacity.hpp"
#include "planarflow/table.hpp"

namespace planarflow {

/// The columns of a table that gives things a finite number each.
struct Amounts {
  std::vector<std::string> places;  ///< The file and line of each row, for messages.
  std::vector<std::string> ids;
  std::vector<planar::Decimal> numbers;
  Findings findings = {};
};

/// The ids are in the column `key`, or else in `id`.
Amounts read_amounts(const std::string& path, std::string_view key, std::string_view amount,
                     const Dataset& dataset = Dataset());
Amounts read_amounts(const std::string& path, std::string_view key, std::string_view amount,
                     const Dataset& dataset, const InputFiles& files);

/// From the columns `left` and `right`, or from a table with just two.
std::vector<std::pair<std::string, std::string>> read_name_pairs(const std::string& path);
std::vector<std::pair<std::string, std::string>> read_name_pairs(const std::string& path,
                                                                 const TextFormat& format,
                                                                 const InputFiles& files);

/// A table as it stands, for columns that only the caller knows. Its row ids tell the file and line
/// of each row. Its header has one of the `known` columns, which then have exactly those names.
/// Outside a column of names, no cell may name an address, nor any part of one between bars.
Table read_text_table(const std::string& path, std::span<const std::string> known,
                      const Dataset& dataset, Findings& findings, const InputFiles& files);

/// The columns `from` and `to` of a table of any length, in constant memory.
class PairsFile {
 public:
  struct Row {
    std::string from;
    std::string to;
    std::string error;  ///< What is wrong with this row, if anything.
  };

  explicit PairsFile(const std::string& path, const Dataset& dataset = Dataset());
  PairsFile(const std::string& path, const Dataset& dataset, const InputFiles& files);
  ~PairsFile();

  std::optional<Row> next();
  double share_read() const;
  const Findings& findings() const;  ///< In the rows read so far.

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace planarflow
