// From the words that a command was given to the targets of its options.
#pragma once

#include <span>

#include "cli/command.hpp"

namespace planarflow::cli {

struct GivenOption {
  Option option;
  Words words = {};  ///< One for each time that it was given.
};

/// Every number is read as numbers.hpp says, by the decimal mark among the options. Throws
/// Fault::bad_usage, naming the option.
void store_values(std::span<const GivenOption> options);

/// From "1,2,3", so without grouping. Throws Fault::bad_usage, naming the option, unless each is 0
/// or more.
std::vector<std::int64_t> whole_numbers(std::string_view list, std::string_view option);

}  // namespace planarflow::cli
