#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

/// Without the blanks at its ends, no-break spaces included.
std::string_view trimmed(std::string_view text);

std::string ascii_lowercase(std::string_view text);

/// The trimmed pieces between separators; one more than there are separators.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Removes the first line from `text` and returns it, without its end.
std::string_view take_line(std::string_view& text);

/// Removes the first run of non-blanks from `text` and returns it; empty if there is none.
std::string_view take_word(std::string_view& text);

/// The whole text as a finite number with a decimal point, or nothing.
std::optional<double> parse_double(std::string_view text);
std::optional<std::int64_t> parse_integer(std::string_view text);

/// A value from the input as it should stand in a message: on one line, and short.
std::string shortened(std::string_view text);
std::string in_quotes(std::string_view text);

/// The text with control characters replaced, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// Lets a spreadsheet take the text for text: an apostrophe goes before anything that could start a
/// formula. `without_formula_guard` undoes exactly that.
std::string with_formula_guard(std::string_view text);
std::string_view without_formula_guard(std::string_view text);

}  // namespace planarflow
