// Numbers as people write them: 1200.5, 1200,5, 1,200.5, 1.200,5 or 1 200,5.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "planarflow/input_files.hpp"

namespace planarflow {

/// The decimal mark that the text proves to be in use, or `detect` if it proves none.
DecimalMark evident_decimal_mark(std::string_view text);

/// Whether the text has two readings, as 1,200 and 1.200 have.
bool is_ambiguous_number(std::string_view text);

/// The text with a decimal point and no grouping, given that `mark` is not `detect`.
/// Nothing if the digits are not grouped in threes.
std::optional<std::string> with_decimal_point(std::string_view text, DecimalMark mark);

/// The same by the mark that the text proves, or by `if_ambiguous` where it has two readings.
/// Nothing if that is `detect`, and an empty text if the digits are not grouped in threes.
std::optional<std::string> plain_spelling(std::string_view text, DecimalMark if_ambiguous);

}  // namespace planarflow
