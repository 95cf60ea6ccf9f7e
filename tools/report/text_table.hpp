#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "planarflow/dataset.hpp"

namespace planarflow {

/// Aligned columns for a terminal. A column without any text is left out.
class TextTable {
 public:
  enum class Align { left, right };
  struct Heading {
    std::string text;
    Align align = Align::left;
  };

  explicit TextTable(std::vector<Heading> headings) : headings_(std::move(headings)) {}

  void add_row(const std::vector<std::string_view>& cells);
  std::string render(std::string_view indent = "  ") const;

 private:
  std::vector<Heading> headings_;
  std::vector<std::vector<std::string>> rows_;
};

/// "1 node", "2 nodes".
std::string counted(std::size_t count, std::string_view noun);

/// "A", "A and B", "A, B, C and 4 more".
std::string in_words(std::vector<std::string> items, std::size_t most);

/// Each on a line of its own.
std::string as_lines(const std::vector<std::string>& sentences);

/// For the start of a line.
std::string capitalized(std::string text);

/// "3100 veh/h".
std::string with_unit(const Dataset& dataset, planar::Capacity amount);

/// A whole percentage that is 0% or 100% only if that is exact.
std::string percentage(double part, double whole);

}  // namespace planarflow
